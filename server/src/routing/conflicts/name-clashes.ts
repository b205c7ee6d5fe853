/** Finds the routes of one table that may not have the same name. */
import { groupBy } from '../../text/keyed';
import { coexist, type Route, type RouteName } from '../route';
import { isComparable } from './ties';

export interface Named {
  readonly route: Route;
  readonly name: RouteName;
}

/** Each route whose name is taken, with one that has it too. */
export function nameClashes(table: readonly Route[]): (Named & { readonly other: Named })[] {
  const named = table.flatMap((route) => (route.name && isComparable(route) ? [{ route, name: route.name }] : []));
  return [...groupBy(named, ({ name }) => name.text.toLowerCase()).values()].flatMap((group) =>
    group.flatMap((entry) => {
      const other = group.find((peer) => clash(entry, peer));
      return other ? [{ ...entry, other }] : [];
    }),
  );
}

/** Names of attribute routes are compared without case. Where a minimal endpoint has one of the two, case counts. */
function clash(a: Named, b: Named): boolean {
  if (a.route === b.route || !coexist(a.route, b.route)) return false;
  const areShareable = a.name.sharedBy !== undefined && b.name.sharedBy !== undefined;
  return areShareable ? a.name.sharedBy !== b.name.sharedBy : a.name.text === b.name.text;
}
