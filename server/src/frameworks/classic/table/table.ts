/** Makes the route table from what start-up code registers. */
import type { Route } from '../../../routing/route';
import { groupBy } from '../../../text/keyed';
import { isReplaced } from '../../declared-routes';
import type { Action } from '../controllers/controller';
import type { ClassicContext, ClassicRoute, Entry, EntrySet } from '../model';
import { attributeEntries } from './attribute-routes';
import { declaredEntries } from './declared-routes';
import type { Place } from './mappings';
import { reflectedEntries } from './reflected-routes';
import { addTargets, isWorthListing } from './targets';

export function buildTable(
  context: ClassicContext,
  places: readonly Place[],
): EntrySet & { readonly routes: ClassicRoute[] } {
  const read = places.map((place, index): EntrySet =>
    place.mapping
      ? attributeEntries(context, place.mapping, index)
      : { entries: place.entries.map((entry) => ({ ...entry, targets: new Map() })), templates: place.templates },
  );
  const sets = [
    ...declaredEntries(context),
    ...reflectedEntries(
      context,
      read.flatMap((set) => set.entries),
    ),
    ...read,
  ];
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
