/** Makes the route table from what start-up code registers. */
import type { CheckedTemplate } from '../../../routing/application';
import type { Route } from '../../../routing/route';
import { groupBy } from '../../../text/keyed';
import { isReplaced } from '../../declared-routes';
import type { Action } from '../controllers/actions';
import { FLAVORS, type ClassicContext, type ClassicRoute, type Entry, type Flavor } from '../model';
import { tablesOf, type Registration } from '../startup/registrations';
import { attributeEntries } from './attribute-routes';
import { declaredEntries } from './declared-routes';
import { patternEntry } from './patterns';
import { addTargets, isWorthListing } from './targets';

export interface EntrySet {
  readonly entries: readonly Entry[];
  readonly templates: readonly CheckedTemplate[];
}

export const MAPPING_CALLS: Readonly<Record<Flavor, string>> = {
  webapi: 'MapHttpAttributeRoutes',
  mvc5: 'MapMvcAttributeRoutes',
};

export function buildTable(context: ClassicContext): EntrySet & { readonly routes: ClassicRoute[] } {
  const made = tablesOf(context.startUp).flatMap(({ registrations }) => registrations);
  const registrations = [...FLAVORS.flatMap((flavor) => standIn(context, flavor, made)), ...made];
  const read = registrations.map((registration) =>
    registration.kind === 'attributes'
      ? isRepeated(registration)
        ? { entries: [], templates: [] }
        : attributeEntries(context, registration)
      : patternEntry(context, registration),
  );
  const sets = [...declaredEntries(context), ...read];
  const entries = sets.flatMap((set) => set.entries);
  const standard = standardActions(read.flatMap((set) => set.entries));
  for (const entry of entries) if (entry.registration.kind === 'pattern') addTargets(context, entry, standard);
  const routes = entries.flatMap(({ targets }) =>
    [...targets.values()].flatMap((peers) =>
      peers.filter((route) => isWorthListing(route, peers) && !isReplaced(context, route)),
    ),
  );
  return { entries, routes, templates: sets.flatMap((set) => set.templates) };
}

/** Names must differ within a table, which the two frameworks may share. */
export function namedRoutes(entries: readonly Entry[]): Route[][] {
  const named = entries.filter(({ route }) => route.name);
  // A method that start-up code is not seen to call may be given any table.
  const tableOf = ({ registration: { table, batch } }: Entry): unknown => (batch?.isLoose ? batch.name : table);
  return [...groupBy(named, tableOf).values()].map((peers) => peers.map(({ route }) => route));
}

/** A second mapping call in one table adds no route that the first has not. */
export function isRepeated(registration: Registration): boolean {
  const { table, framework } = registration;
  const first = table.registrations.find((other) => other.kind === 'attributes' && other.framework === framework);
  return first !== undefined && first !== registration && first.call?.conditions.length === 0 && !first.batch?.unserved;
}

/** Attribute routes that nothing is seen to map are unserved, or else taken to be mapped by code out of sight. */
function standIn({ startUp }: ClassicContext, framework: Flavor, made: readonly Registration[]): Registration[] {
  if (made.some((other) => other.kind === 'attributes' && other.framework === framework)) return [];
  const table =
    framework === 'webapi' && !startUp.hosted.isConfigured ? (startUp.own[0] ?? startUp.hosted) : startUp.hosted;
  const mayBeMapped =
    !startUp.isInSight ||
    startUp.escapes.some((name) => /^(Configure|Register|Init\w*|Setup|Map\w*Attribute\w*)$/.test(name));
  const isSetUp = framework === 'webapi' ? table.isConfigured : made.some((other) => other.framework === framework);
  const unserved = mayBeMapped || !isSetUp ? undefined : `Start-up code never calls ${MAPPING_CALLS[framework]}.`;
  return [
    {
      kind: 'attributes',
      framework,
      table,
      batch: { name: framework, isLoose: true, unserved },
      dataTokens: new Map(),
    },
  ];
}

/** An action that has an attribute route is out of the reach of patterns, and so is all of a controller that has one. */
function standardActions(entries: readonly Entry[]): (action: Action) => boolean {
  const taken = new Set<unknown>();
  for (const { direct, route, targets } of entries) {
    if (!direct || route.unserved !== undefined) continue;
    const { controller } = direct;
    if (direct.isOfController) taken.add(controller);
    // Web API leaves an inherited action to patterns all the same.
    for (const { action } of targets.get(controller) ?? [])
      if (controller.framework === 'mvc5' || action.method.owner === controller.type) taken.add(action);
  }
  return (action) => !taken.has(action) && !taken.has(action.controller);
}
