/** The full routes above each handler. */
import { statusOf, type Route } from '../../routing/route';
import { groupBy, uniqueBy } from '../../text/keyed';
import { spanKey, startOf, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { titleOf } from './route-title';
import { routesHandledIn, type ServedRoute } from '../templates/template-uses';

export interface CodeLens extends ServedRoute {
  readonly at: Span;
  readonly title: string;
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

function labelOf(route: Route): string {
  const status = statusOf(route);
  return status ? `${titleOf(route)} (${status})` : titleOf(route);
}
