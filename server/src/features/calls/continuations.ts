/** The ways in which routes go on after the segments of a call's URL that are typed so far. */
import type { ClientCall } from '../../routing/calls/call';
import { mayFill, prefixLength, unknownPrefixLength, withinBase, type CalledUrl } from '../../routing/calls/called-url';
import { listeningAt } from '../../routing/resolve-request';
import { allowsMethod, type Route } from '../../routing/route';
import { isRoutable, shapesOf, type Slot } from '../../routing/shapes/shapes';
import { hasUnknown } from '../../text/unknown';
import type { Workspace } from '../../workspace/workspace';
import { targetsOf } from './call-at';

export interface Continuation {
  readonly route: Route;
  readonly slots: readonly Slot[];
  /** How many segments the base URL must hold for it. */
  readonly assumed: number;
}

const MOST_NEIGHBOURS = 5;

/** Of the paths that a base URL may have, the one that the file's other calls need is tried first, then the shortest. */
export function continuationsOf(workspace: Workspace, call: ClientCall, typed: CalledUrl): Continuation[] {
  const search = (base: readonly string[]): Continuation[] =>
    listeningAt(workspace.applications.all(), typed.host).flatMap((application) => {
      const segments = [...base, ...withinBase(application, typed).segments];
      return application.routes.flatMap((route) =>
        isRoutable(route) && (!call.method || allowsMethod(route, call.method))
          ? (continuationOf(route, segments, typed.hasBase) ?? [])
          : [],
      );
    });
  const learnt = typed.hasBase ? basePathIn(workspace, call) : [];
  const likely = learnt.length > 0 ? search(learnt) : [];
  const found = likely.length > 0 ? likely : search([]);
  const least = found.reduce((lowest, { assumed }) => Math.min(lowest, assumed), Infinity);
  return found.filter(({ assumed }) => assumed === least);
}

function continuationOf(route: Route, segments: readonly string[], hasBase: boolean): Continuation | undefined {
  const slots = shapesOf(route)[0]?.slots ?? [];
  const open = unknownPrefixLength(slots);
  const most = Math.max(open, hasBase && segments.length > 0 ? prefixLength(slots) - 1 : 0);
  for (let skipped = open; skipped <= most && skipped + segments.length < slots.length; skipped++) {
    const fits = (text: string, index: number): boolean => {
      const slot = slots[skipped + index];
      return slot !== undefined && mayFill(route, slot, text) && !(slot.kind === 'literal' && hasUnknown(text));
    };
    if (segments.every(fits)) return { route, slots: slots.slice(skipped + segments.length), assumed: skipped - open };
  }
  return undefined;
}

function basePathIn(workspace: Workspace, { at }: ClientCall): string[] {
  const others = workspace.applications.calls.inFile(at.file).filter((other) => other.at.start !== at.start);
  const [target] = others.slice(0, MOST_NEIGHBOURS).flatMap((other) => targetsOf(workspace, other));
  const slots = target?.shape.slots.slice(0, target.skipped) ?? [];
  const literals = slots.flatMap((slot) => (slot.kind === 'literal' && !hasUnknown(slot.text) ? [slot.text] : []));
  return literals.length === slots.length ? literals : [];
}
