/** Ties among routes that one unknown treats alike: the actions of a controller, or the endpoints of a group. */
import { findTies, type Tie } from '../../../routing/conflicts/ties';
import { groupBy, once } from '../../../text/keyed';
import { routerOf } from '../conventional-routes/use-mvc';
import type { CoreRoute } from '../model';
import { UNFOLLOWED } from '../placement';
import { groupsOf } from '../startup/host';
import type { CheckContext } from './context';

export function tiesUnderUnknowns({ context, routes }: CheckContext): Tie[] {
  // A convention may make up a template for an action that has none, so only written ones are compared.
  const open = routes.filter(
    ({ unresolved, guard, written, conventional }) =>
      unresolved !== undefined && guard === UNFOLLOWED && !conventional && written.at(-1)?.isPrefix === false,
  );
  const roots = once(
    () => new Map(context.host.endpoints.map(({ template, group }) => [template, groupsOf(group)[0]])),
  );
  const ownerOf = (route: CoreRoute): unknown => {
    const own = route.written.at(-1);
    return route.action?.controller ?? (own && roots().get(own)) ?? route;
  };
  return [...groupBy(open, ownerOf).values()].flatMap((alike) => {
    const settled = alike.map((route) => ({ ...route, unresolved: undefined, guard: undefined }));
    return alike.length > 1 ? [...findTies(routerOf(settled, context), settled).usual.values()] : [];
  });
}
