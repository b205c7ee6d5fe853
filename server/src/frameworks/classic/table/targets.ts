/** A route for each action that an entry can lead to. */
import { ANY_METHOD, type Access, type Demand, type Handler, type Route } from '../../../routing/route';
import { parametersOf } from '../../../templates/tree';
import { uniqueBy } from '../../../text/keyed';
import { listOf } from '../../../text/prose';
import { accessOfAction, isActionDeprecated } from '../access';
import type { Action } from '../controllers/controller';
import { controllersFor } from '../controllers/lookup';
import type { Need } from '../controllers/parameters';
import type { ClassicContext, ClassicRoute, Entry, StartUpContext } from '../model';

const SAMPLES: readonly (readonly [RegExp, string])[] = [
  [/^guid$/i, '0f8fad5b-d9cb-469f-a165-70867728950e'],
  [/^bool/i, 'true'],
  [/^date/i, '2024-05-17'],
  [/^(string|uri|char)$/i, 'abc'],
];

/** The parts of a route that need its action's parameters, or the start-up code around it. */
class LazyParts {
  private found?: { readonly demands?: Demand[] };

  constructor(
    private readonly context: StartUpContext,
    readonly entry: Entry,
    readonly action: Action,
  ) {}

  get demands(): Route['demands'] {
    return (this.found ??= { demands: demandsOf(this.entry, this.action) }).demands;
  }

  get access(): () => Access {
    const { context, entry, action } = this;
    const values = new Map(Object.entries({ controller: action.controller.name, action: action.name }));
    return () => accessOfAction(context, action, entry.direct ? entry.route.path : pathWith(entry, values));
  }

  get isDeprecated(): () => boolean {
    return () => isActionDeprecated(this.action);
  }

  get listings(): Route['listings'] {
    return this.entry.route.listings;
  }

  get notes(): Route['notes'] {
    return notesOf(this.entry, this.action);
  }
}

export function addTargets(context: ClassicContext, entry: Entry, isStandard: (action: Action) => boolean): void {
  const { registration, defaults } = entry;
  const { framework } = registration;
  const mayBe = (key: string, name: string): boolean => {
    const fallback = defaults.get(key);
    if (
      key === 'action' &&
      framework === 'webapi' &&
      (fallback ? fallback.optional || fallback.text === null : !hasParameter(entry, key))
    )
      return true;
    if (!hasParameter(entry, key)) return fallback?.text?.toLowerCase() === name.toLowerCase();
    return entry.route.constraints.get(key)?.every((constraint) => constraint.accepts(name) !== false) ?? true;
  };
  const names = hasParameter(entry, 'controller')
    ? uniqueBy(context.controllers, ({ name }) => name.toLowerCase()).map(({ name }) => name)
    : [defaults.get('controller')?.text ?? ''];
  for (const name of names.filter((each) => mayBe('controller', each))) {
    for (const controller of controllersFor(context, registration, name)) {
      const actions = controller.actions.filter(
        (action) => isStandard(action) && (mayBe('action', action.name) || action.nameSelectors.length > 0),
      );
      entry.targets.set(
        controller,
        actions.map((action) => targetRoute(context, entry, action, context.selectors[framework][0]?.cause)),
      );
    }
  }
}

/** `chooser` is code that takes the choice out of the framework's hands. It completes "depends on …". */
export function targetRoute(
  context: StartUpContext,
  entry: Entry,
  action: Action,
  chooser: string | undefined,
): ClassicRoute {
  const { route } = entry;
  const { controller } = action;
  // A route on the class is meant for no one action, so its values are not held against their parameters.
  const isShared = entry.direct?.isOfController === true && controller.actions.length > 1;
  const handler = isShared
    ? (Object.create(action.handler, { binding: { value: undefined } }) as Handler)
    : action.handler;
  const [outside] = entry.checks.filter(({ name }) => !hasParameter(entry, name.toLowerCase()) && entry.direct);
  const requiredValues = new Map([
    ['controller', controller.name],
    ['action', action.name],
  ]);
  const [selector] = [...action.selectors, ...action.nameSelectors];

  // Left out, an optional `{action}` lets the request choose any action, and so this one.
  const mayLackName = controller.framework === 'webapi' && entry.defaults.get('action')?.optional === 'webapi';
  return Object.assign(new LazyParts(context, entry, action), {
    framework: route.framework,
    methods: sharedMethods(route.methods, action.methods),
    template: route.template,
    path: entry.direct ? route.path : pathWith(entry, requiredValues),
    written: route.written,
    at: entry.direct && !entry.direct.isOfController ? route.at : handler.at,
    handler,
    constraints: route.constraints,
    requiredValues,
    defaults: mayLackName ? new Map([...(route.defaults ?? []), ['action', action.name]]) : route.defaults,
    name: route.name,
    conventional: route.conventional,
    conditions:
      action.conditions.length > 0 ? [...new Set([...route.conditions, ...action.conditions])] : route.conditions,
    unserved: route.unserved,
    unresolved: route.unresolved,
    guard:
      route.guard ??
      chooser ??
      (selector && `the selector [${selector.syntax.type.name}]`) ??
      (outside && `the constraint '${outside.constraint.label}'`),
  });
}

export function hasParameter({ route }: Entry, key: string): boolean {
  return parametersOf(route.template).some(({ name }) => name.toLowerCase() === key);
}

/** On `api/members/{id}`, `GetAll()` always loses to `Get(id)`, and is no route of the application. */
export function isWorthListing(route: ClassicRoute, peers: readonly ClassicRoute[]): boolean {
  const { entry, action, methods } = route;
  if (methods.length === 0) return false;
  if (entry.direct || route.framework !== 'webapi' || peers.length < 2 || hasParameter(entry, 'action')) return true;
  const own = action.needs().values.map(({ key }) => key);
  const isAtHand = ({ key }: Need): boolean =>
    own.includes(key) ||
    (entry.defaults.has(key) ? entry.defaults.get(key)?.optional !== 'webapi' : hasParameter(entry, key));
  return !methods.every((method) =>
    peers.some((peer) => {
      const { values } = peer.action.needs();
      return (
        peer.methods.includes(method) &&
        peer.conditions.length <= route.conditions.length &&
        values.length > own.length &&
        values.every(isAtHand)
      );
    }),
  );
}

function sharedMethods(a: readonly string[], b: readonly string[]): readonly string[] {
  if (a.includes(ANY_METHOD)) return b;
  return b.includes(ANY_METHOD) ? a : a.filter((method) => b.includes(method));
}

/** Web API does not choose an action until the query string has the values that the route lacks. */
function demandsOf(entry: Entry, action: Action): Demand[] | undefined {
  const lacking = action.controller.framework === 'webapi' ? queryNeeds(entry, action) : [];
  const sampleOf = ({ type }: Need): string => SAMPLES.find(([pattern]) => pattern.test(type))?.[1] ?? '1';
  return lacking.length > 0
    ? [{ query: Object.fromEntries(lacking.map((need) => [need.name, sampleOf(need)])) }]
    : undefined;
}

function queryNeeds(entry: Entry, action: Action): Need[] {
  const isGiven = (key: string): boolean =>
    key !== 'controller' &&
    key !== 'action' &&
    (hasParameter(entry, key) || (entry.defaults.has(key) && entry.defaults.get(key)?.optional !== 'webapi'));
  return action.needs().values.filter(({ key }) => !isGiven(key));
}

/** `{controller}/{action}/{id}` is shown as `/Orders/Edit/{id?}`. */
function pathWith({ route: { template } }: Entry, values: ReadonlyMap<string, string>): string {
  const filled = parametersOf(template).reduceRight((text, { name, start, end, isOptional, isCatchAll }) => {
    const value = values.get(name.toLowerCase()) ?? (isOptional && !isCatchAll ? `{${name}?}` : undefined);
    return value === undefined ? text : text.slice(0, start) + value + text.slice(end);
  }, template.text.value);
  return `/${filled}`;
}

function notesOf(entry: Entry, action: Action): string[] {
  if (action.controller.framework !== 'webapi') return [];
  const names = queryNeeds(entry, action).map(({ name }) => `'${name}'`);
  return [
    ...(action.verbSource === 'default'
      ? ['It answers POST, since it has no verb attribute and its name starts with no verb.']
      : []),
    ...(names.length > 0 ? [`It is chosen only if the query string has ${listOf(names)}.`] : []),
  ];
}
