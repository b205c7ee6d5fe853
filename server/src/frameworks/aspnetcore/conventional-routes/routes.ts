/** A route for each action that a pattern leads to. */
import { ANY_METHOD } from '../../../routing/route';
import { acceptsAll, type Constraint } from '../../../templates/constraints/constraint';
import { parametersOf, type Template } from '../../../templates/tree';
import { hasUnknown } from '../../../text/unknown';
import { actionRoute, descriptorsOf, requiredValuesOf, type Descriptor } from '../controllers/action-routes';
import { ODATA_BASE, type Controller } from '../controllers/controller';
import { optionsOf } from '../endpoint-options';
import type { CoreContext, CoreRoute, Pattern } from '../model';
import { pathOf } from '../placement';
import { isStandIn, type Mount } from '../startup/host';

/** An action descriptor, with the value of every key that some action has: `area` is empty outside areas. */
interface Target {
  readonly descriptor: Descriptor;
  readonly values: ReadonlyMap<string, string>;
}

/** For each pattern, those to one controller. `keys` are the route values that any action has. */
export function conventionalRoutes(
  context: CoreContext,
  controller: Controller,
  patterns: readonly Pattern[],
  keys: readonly string[],
): CoreRoute[][] {
  // OData gives its controllers routes of its own, which takes them from the patterns.
  const targets = patterns.length > 0 && controller.outsider !== ODATA_BASE ? targetsOf(controller, keys) : [];
  return patterns.map((pattern, index) => {
    const { mapping, isReadable } = pattern;
    const reached = targets.filter((target) => leadsTo(pattern, target));
    if (reached.length === 0 || valuelessKey(pattern)) return [];
    const shared = context.mounts.find(({ group }) => group === mapping.group)?.conventions ?? [];
    const mount = { ...mapping, conventions: [...shared, ...mapping.conventions] };
    return reached
      .flatMap((target) => routeOf(context, pattern, mount, target, index + 1) ?? [])
      .map((route) => (isReadable ? route : { ...route, guard: 'defaults or constraints that cannot be read' }));
  });
}

/** A key that has a constraint and can never have a value. The framework's constraints refuse every request then. */
export function valuelessKey(pattern: Pattern): string | undefined {
  return [...pattern.constraints].find(
    ([key, constraints]) =>
      isPlain(pattern) &&
      !hasParameter(pattern, key) &&
      !pattern.defaults.has(key) &&
      constraints.some((constraint) => constraint.accepts('') === false),
  )?.[0];
}

export function hasParameter({ placement }: Pattern, key: string): boolean {
  return parametersOf(placement.template).some(({ name }) => name.toLowerCase() === key);
}

/** Whether all that decides which actions it leads to can be read. */
export function isPlain(pattern: Pattern): boolean {
  const { isReadable, mapping, placement, defaults } = pattern;
  const texts = [placement.path, ...['controller', 'action', 'area'].map((key) => defaults.get(key)?.value ?? '')];
  return isReadable && !isStandIn(mapping.group) && !texts.some(hasUnknown);
}

function targetsOf({ actions }: Controller, keys: readonly string[]): Target[] {
  const blank = keys.map((key) => [key, ''] as const);
  return actions
    .flatMap(descriptorsOf)
    .filter(({ written }) => written.length === 0)
    .map((descriptor) => ({ descriptor, values: new Map([...blank, ...requiredValuesOf(descriptor.action)]) }));
}

/** Each value must come from a parameter or equal a default. A key that the action lacks must have neither. */
function leadsTo(pattern: Pattern, { values }: Target): boolean {
  const isForOneArea = /Area/.test(pattern.mapping.call.name);
  return [...values].every(([key, value]) => {
    const isDefault = (pattern.defaults.get(key)?.value ?? '').toLowerCase() === value.toLowerCase();
    const isParameter = hasParameter(pattern, key);
    if (value === '') return isDefault && !isParameter;
    if (!isDefault && (!isParameter || (key === 'area' && isForOneArea))) return false;
    return acceptsAll(pattern.constraints.get(key) ?? [], value) !== false;
  });
}

function routeOf(
  context: CoreContext,
  pattern: Pattern,
  mount: Mount,
  { descriptor, values }: Target,
  order: number,
): CoreRoute | undefined {
  const route = actionRoute(context, descriptor, mount, pattern.placement);
  const methods = pattern.methods?.filter((method) =>
    route.methods.some((own) => own === method || own === ANY_METHOD),
  );
  if (methods?.length === 0) return undefined;
  const spelt = route.requiredValues ?? values;
  const defaults = [...pattern.defaults].flatMap(([key, { value }]): [string, string][] => {
    const isOwn = value.toLowerCase() === values.get(key)?.toLowerCase();
    return value === '' && !hasParameter(pattern, key) ? [] : [[key, isOwn ? (spelt.get(key) ?? value) : value]];
  });
  const { constraints, unread } = constraintsFor(pattern, values);
  return Object.assign(route, {
    pattern,
    listings: pattern.listings,
    methods: methods ?? route.methods,
    path: pathWith(pattern, spelt),
    constraints,
    defaults: new Map(defaults),
    // Patterns may share a name.
    name: pattern.name && { ...pattern.name, sharedBy: '' },
    guard: route.guard ?? (unread && `the constraint '${unread.label}'`),
    order: optionsOf(route.conventions).order ?? order,
  } satisfies Partial<CoreRoute>);
}

/** Those on the action's own values are settled here, and so is `exists`, which no other value can satisfy. */
function constraintsFor(
  pattern: Pattern,
  values: ReadonlyMap<string, string>,
): { constraints: Map<string, readonly Constraint[]>; unread?: Constraint } {
  const constraints = new Map<string, readonly Constraint[]>();
  let unread: Constraint | undefined;
  for (const [key, all] of pattern.constraints) {
    const value = values.get(key);
    const open = all.filter(({ label }) => label !== 'exists');
    if (value !== undefined) unread ??= open.find((constraint) => constraint.accepts(value) === undefined);
    else if (!hasParameter(pattern, key)) unread ??= all[0];
    else
      constraints.set(key, open.length === all.length ? all : all.map((each) => ({ ...each, accepts: () => false })));
  }
  return { constraints, unread };
}

/** `{controller=Home}/{action=Index}/{id?}` is shown as `/Orders/Edit/{id?}`. */
function pathWith({ placement, mapping }: Pattern, values: ReadonlyMap<string, string>): string {
  const fill = (template: Template): string =>
    parametersOf(template).reduceRight((text, { name, start, end }) => {
      const value = values.get(name.toLowerCase());
      return value ? text.slice(0, start) + value + text.slice(end) : text;
    }, template.text.value);
  return pathOf(fill(placement.template)).slice(mapping.group.branch?.base?.value.length ?? 0) || '/';
}
