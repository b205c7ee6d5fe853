/** What the routes of an action share, whether an attribute or a pattern gives their template. */
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { flatValues } from '../../../languages/csharp/evaluation/values';
import { inlineConstraints } from '../../../routing/inline-constraints';
import { ANY_METHOD, type WrittenTemplate } from '../../../routing/route';
import { declaredByAction, withAccess } from '../access';
import { demandsOf } from '../demands';
import { optionsOf, UNREADABLE_OPTION } from '../endpoint-options';
import { ASPNET_CORE, type CoreContext, type CoreRoute, type Placement } from '../model';
import { guardOf } from '../placement';
import { conventionsOf, type Mount } from '../startup/host';
import { spellValues } from '../transformers';
import { ODATA_BASE, type Action, type Selector } from './controller';
import { ROOTED } from './templates';

/** A selector of an action, joined with one of its controller's. */
export interface Descriptor {
  readonly action: Action;
  readonly own: Selector;
  readonly outer?: Selector;
  /** Empty when the action is left to conventional routes. */
  readonly written: readonly WrittenTemplate[];
}

export function descriptorsOf(action: Action): Descriptor[] {
  const { selectors } = action.controller;
  const descriptors: Descriptor[] = [];
  for (const own of action.selectors) {
    for (const outer of selectors.length === 0 || ROOTED.test(own.template?.text.value ?? '')
      ? [undefined]
      : selectors) {
      const written: WrittenTemplate[] = [];
      if (outer?.template) written.push({ text: outer.template.text, at: outer.template.at, isPrefix: true });
      if (own.template) written.push({ text: own.template.text, at: own.template.at, isPrefix: false });
      descriptors.push({ action, own, outer, written });
    }
  }
  return descriptors;
}

/** The values by which links and patterns name an action. */
export function requiredValuesOf({ controller, name, routeValues }: Action): Map<string, string> {
  const values = new Map<string, string>().set('controller', controller.name).set('action', name);
  for (const own of [controller.routeValues, routeValues]) own.forEach((value, key) => values.set(key, value));
  return values;
}

export function actionRoute(
  context: CoreContext,
  descriptor: Descriptor,
  mount: Mount,
  placement: Placement,
): CoreRoute {
  const { action, own, outer } = descriptor;
  const { controller, handler } = action;
  const attributes = [...action.attributes, ...controller.attributes];
  const conventions = conventionsOf(mount);
  const options = optionsOf(conventions);
  const hosts = options.hosts ?? stringsOf(attributes, 'HostAttribute');
  const contentTypes = stringsOf(attributes, 'ConsumesAttribute');
  const isUnsure = own.isUnsure || outer?.isUnsure || options.isUnsure || !hosts || !contentTypes;
  const methods = own.methods.length > 0 ? own.methods : (outer?.methods ?? []);
  const { template, requiredValues } = spellValues(context, placement.template, requiredValuesOf(action));
  const unresolved =
    placement.unresolved ?? (action.unresolved ?? controller.unresolved)?.reason ?? hiddenPrefix(descriptor);
  // V8 builds an object this large slowly from spreads, so its keys are written out and callers assign to it.
  const route: CoreRoute = {
    framework: ASPNET_CORE,
    template,
    requiredValues,
    path: placement.path,
    written: placement.written,
    unserved: placement.unserved,
    branch: placement.branch,
    notes: placement.notes,
    methods: methods.length > 0 ? methods : [ANY_METHOD],
    at: own.template?.at ?? own.at ?? handler.at,
    handler,
    constraints: inlineConstraints(placement.template, context.constraints),
    demands: demandsOf(hosts ?? [], contentTypes ?? []),
    conventional: descriptor.written.length === 0,
    conditions: [
      ...new Set([
        ...mount.conditions,
        ...own.conditions,
        ...(outer?.conditions ?? []),
        ...controller.machine.compilation.conditionsAt(handler.at),
        ...controller.conditions,
        ...action.conditions,
      ]),
    ],
    unresolved,
    guard: isUnsure
      ? UNREADABLE_OPTION
      : (placement.guard ?? own.guard ?? outer?.guard ?? constraintGuard(attributes) ?? guardOf(unresolved)),
    order: options.order ?? own.order ?? outer?.order ?? 0,
    hosts: hosts ?? [],
    contentTypes: contentTypes ?? [],
    conventions,
    action,
  };
  return withAccess(context, route, () => declaredByAction(action));
}

function hiddenPrefix({ action, own, outer }: Descriptor): string | undefined {
  const { outsider } = action.controller;
  if (outsider === ODATA_BASE && !own.template) return 'OData gives it its routes, by conventions of its own.';
  if (!outsider || outer?.template || ROOTED.test(own.template?.text.value ?? '')) return undefined;
  return `${outsider} is outside the workspace, and may give the controller a route prefix.`;
}

export function constraintGuard(attributes: readonly AttributeValue[]): string | undefined {
  const contracts = ['IActionConstraint', 'IActionConstraintFactory', 'ActionMethodSelectorAttribute'];
  const constraint = attributes.find((attribute) => contracts.some(attribute.is));
  return constraint && `the action constraint [${constraint.syntax.type.name}]`;
}

/** The arguments of the nearest attribute of this name; nothing if one of them cannot be read. */
export function stringsOf(attributes: readonly AttributeValue[], name: string): string[] | undefined {
  const given = attributes.find((attribute) => attribute.is(name))?.baseArguments();
  if (!given) return [];
  const values = flatValues(given)
    .filter(({ kind }) => kind !== 'type')
    .map(knownString);
  return values.every((value) => value !== undefined) ? values : undefined;
}
