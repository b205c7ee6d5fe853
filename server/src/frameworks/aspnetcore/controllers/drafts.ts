/** Changes controllers without touching the originals, which their stages keep. */
import type { Action, Controller } from './controller';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export interface ControllerDraft extends Writable<Controller> {
  readonly routeValues: Map<string, string>;
  actions: readonly ActionDraft[];
}

export interface ActionDraft extends Writable<Action> {
  readonly controller: ControllerDraft;
  readonly routeValues: Map<string, string>;
}

export type Draft = ControllerDraft | ActionDraft;

/** `change` gets a draft of each, and gives those that are left. One that it has not changed stays the same object. */
export function revised(
  controllers: readonly Controller[],
  change: (drafts: readonly ControllerDraft[]) => readonly ControllerDraft[],
): Controller[] {
  const originals = new Map(controllers.map((controller) => [draftOf(controller), controller]));
  return change([...originals.keys()]).map((draft) => {
    const original = originals.get(draft);
    return original && isUnchanged(draft, original) ? original : draft;
  });
}

export function draftOf(controller: Controller): ControllerDraft {
  const draft: ControllerDraft = { ...controller, routeValues: new Map(controller.routeValues), actions: [] };
  draft.actions = controller.actions.map((action) => ({
    ...action,
    controller: draft,
    routeValues: new Map(action.routeValues),
  }));
  return draft;
}

function isUnchanged(draft: Controller, original: Controller): boolean {
  return (
    hasSameRouting(draft, original) &&
    draft.actions.length === original.actions.length &&
    draft.actions.every((action, index) => {
      const before = original.actions[index];
      return (
        before?.method === action.method &&
        action.transformToken === before.transformToken &&
        hasSameRouting(action, before)
      );
    })
  );
}

function hasSameRouting(a: Controller | Action, b: Controller | Action): boolean {
  return (
    a.name === b.name &&
    a.selectors === b.selectors &&
    a.conditions === b.conditions &&
    a.unresolved === b.unresolved &&
    a.routeValues.size === b.routeValues.size &&
    [...a.routeValues].every(([key, value]) => b.routeValues.get(key) === value)
  );
}
