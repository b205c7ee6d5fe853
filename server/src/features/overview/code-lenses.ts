/** The full routes above each handler, and the number of its callers. */
import { statusOf, type Route } from '../../routing/route';
import { groupBy, uniqueBy } from '../../text/keyed';
import { countOf } from '../../text/prose';
import { spanKey, startOf, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { callersOf } from '../calls/callers';
import { titleOf } from './route-title';
import { routesHandledIn, type ServedRoute } from '../templates/template-uses';

export interface CodeLens extends ServedRoute {
  readonly at: Span;
  readonly title: string;
}

export interface CallerLens {
  readonly at: Span;
  readonly title: string;
  readonly callers: readonly Span[];
}

const MOST_LENSES = 3;

/** One for each route. A handler with more routes than fit on a line gets the first few and a count. */
export function codeLensesIn(workspace: Workspace, file: string): CodeLens[] {
  const handlers = groupBy(routesHandledIn(workspace, file), ({ route }) => spanKey(route.handler.declaration));
  return [...handlers.values()]
    .flatMap((served) => {
      const lenses = uniqueBy(
        served.map((each) => ({ ...each, at: startOf(each.route.handler.declaration), title: labelOf(each.route) })),
        ({ title }) => title,
      );
      const hidden = lenses.length - MOST_LENSES;
      return lenses
        .slice(0, MOST_LENSES)
        .map((lens, index) =>
          hidden > 0 && index === MOST_LENSES - 1 ? { ...lens, title: `${lens.title} and ${hidden} more` } : lens,
        );
    })
    .sort((a, b) => a.at.start - b.at.start);
}

/** A handler without callers gets none: they may well be outside the workspace. */
export function callerLensesIn(workspace: Workspace, file: string): CallerLens[] {
  const handlers = groupBy(routesHandledIn(workspace, file), ({ route }) => spanKey(route.handler.declaration));
  return [...handlers.values()].flatMap((served) => {
    const callers = callersOf(workspace, served);
    const at = startOf(served[0].route.handler.declaration);
    return callers.length > 0 ? [{ at, title: countOf(callers.length, 'caller'), callers }] : [];
  });
}

function labelOf(route: Route): string {
  const status = statusOf(route);
  return status ? `${titleOf(route)} (${status})` : titleOf(route);
}
