/** Compares the behaviour of two revisions of a workspace. */
import type { Application } from '../../routing/application';
import { examplesOf } from '../../routing/requests/examples';
import type { Route } from '../../routing/route';
import { isRoutable } from '../../routing/shapes/shapes';
import { once, remember } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import type { Workspace } from '../../workspace/workspace';
import type { ServedRoute } from '../templates/template-uses';
import { brokenCallers, mayBreakCallers, placesBrokenBy } from './broken-callers';
import { CHANGE_KINDS, type Difference, type Pair, type RouteChange } from './change';
import { compareHandlers } from './handler-changes';
import { compareRouting } from './routing-changes';
import { pairApplications } from './same-applications';

const doubtedRoutes = new WeakMap<Application, ReadonlyMap<Route, string>>();

/** Breaking changes come first. */
export function changesBetween(workspaces: Pair<Workspace>): RouteChange[] {
  const texts = {
    before: (path: string): string => workspaces.before.lines(path).text,
    after: (path: string): string => workspaces.after.lines(path).text,
  };
  // An editor may have further folders open, of which the older revision knows nothing.
  const isCompared = ({ folder }: Application): boolean =>
    workspaces.before.sources.roots.some((root) => isWithin(root, folder) || isWithin(folder, root));
  const pairs = pairApplications({
    before: workspaces.before.applications.all(),
    after: workspaces.after.applications.all().filter(isCompared),
  });
  const comparisons = pairs.flatMap(
    (applications) =>
      workspaces.after.guard(`Comparing ${applications.after.name}`, () => {
        const comparison = compareRouting(applications, texts);
        const ofHandlers = comparison.continued.flatMap(({ before, after }) =>
          compareHandlers({
            before: { application: applications.before, route: before },
            after: { application: applications.after, route: after },
          }),
        );
        return { ...comparison, differences: [...startChange(applications), ...comparison.differences, ...ofHandlers] };
      }) ?? [],
  );
  const isSameHandler = (routes: Pair<Route>): boolean => comparisons.some((each) => each.isSameHandler(routes));
  const broken = once(() => brokenCallers(workspaces, pairs, isSameHandler));
  const callersOf = (difference: Difference): RouteChange['callers'] =>
    mayBreakCallers(difference) ? placesBrokenBy(difference, broken()) : [];
  return comparisons
    .flatMap(({ differences }) => differences)
    .map((difference): RouteChange => {
      const doubt = doubtAbout(difference.after) ?? doubtAbout(difference.before);
      return {
        ...difference,
        doubt: doubt ?? difference.doubt,
        isBreaking: difference.isBreaking && !doubt,
        callers: callersOf(difference),
      };
    })
    .sort(
      (a, b) =>
        Number(b.isBreaking) - Number(a.isBreaking) || CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind),
    );
}

/** An application that fails as a whole loses every route. One of them stands for all. */
function startChange({ before, after }: Pair<Application>): Difference[] {
  if (Boolean(before.failure) === Boolean(after.failure)) return [];
  const application = after.failure ? before : after;
  for (const route of application.routes.filter(isRoutable)) {
    const witness = examplesOf(application.router, route).find(({ isCertain }) => isCertain)?.request;
    if (!witness) continue;
    const served = { application, route };
    const message = after.failure
      ? `Every request to ${after.name} now fails. ${after.failure}`
      : `Requests to ${after.name} no longer all fail.`;
    const side = after.failure
      ? ({ kind: 'removed', before: served } as const)
      : ({ kind: 'added', after: served } as const);
    return [{ ...side, witness, message, isBreaking: Boolean(after.failure) }];
  }
  return [];
}

/** The message of the gap that reaches the route, if one does. */
function doubtAbout(served: ServedRoute | undefined): string | undefined {
  if (!served) return undefined;
  const { application, route } = served;
  const doubts = remember(doubtedRoutes, application, () => {
    const open = application.gaps().filter(({ isDeclared }) => !isDeclared);
    return new Map(open.flatMap(({ reach: { routes = [] }, message }) => routes.map((each) => [each, message])));
  });
  return doubts.get(route);
}
