/** Ties among routes that one unknown treats alike: the actions of a controller, the endpoints of a group, or all of a branch. */
import { findTies, type Tie } from '../../../routing/conflicts/ties';
import { ANY_METHOD } from '../../../routing/route';
import { groupBy, once } from '../../../text/keyed';
import { constraintGuard } from '../controllers/action-routes';
import { routerOf } from '../conventional-routes/use-mvc';
import { lastMatchingCall, optionsOf, UNREADABLE_OPTION } from '../endpoint-options';
import type { CoreRoute } from '../model';
import { branchGuard, UNFOLLOWED } from '../placement';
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
  const branched = routes.filter(
    ({ guard, branch, unresolved }) => guard !== undefined && guard === branchGuard(branch) && unresolved === undefined,
  );
  const sets = [
    groupBy(open, ownerOf),
    groupBy(branched, ({ branch }) => branch),
    groupBy(routes.filter(hasUnreadOptions), ({ conventions }) => lastMatchingCall(conventions)),
  ];
  return sets
    .flatMap((set) => [...set.values()])
    .flatMap((alike) => {
      const settled = alike.map((route) => ({ ...route, unresolved: undefined, guard: undefined }));
      return alike.length > 1 ? [...findTies(routerOf(settled, context), settled).usual.values()] : [];
    });
}

/** Those of its mapping calls, where nothing of its own is unread as well. */
function hasUnreadOptions({ guard, unresolved, methods, conventions, action, delegate }: CoreRoute): boolean {
  if (guard !== UNREADABLE_OPTION || unresolved !== undefined || methods.includes(ANY_METHOD)) return false;
  const attributes = action
    ? [...action.attributes, ...action.controller.attributes].map(({ syntax }) => syntax)
    : (delegate?.code.attributes ?? []);
  const isOwnSure =
    !action?.selectors.some(({ isUnsure }) => isUnsure) &&
    !attributes.some(({ type }) => /Host|Consumes/.test(type.name));
  return (
    isOwnSure &&
    optionsOf(conventions).isUnsure &&
    constraintGuard(action ? [...action.attributes, ...action.controller.attributes] : []) === undefined
  );
}
