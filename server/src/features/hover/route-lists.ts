/** Many routes in Markdown: those under a prefix, and the actions that a conventional pattern reaches. */
import { examplesOf } from '../../routing/requests/examples';
import type { Route } from '../../routing/route';
import { groupBy, remember, uniqueBy } from '../../text/keyed';
import { countOf } from '../../text/prose';
import { linked, paragraphs, plain, type LinkTo } from './markdown';
import { headingOf } from './route-description';
import type { ServedRoute } from '../templates/template-uses';

const MOST_ROWS = 20;
const MOST_IN_ROW = 10;

const reached = new WeakMap<Route, boolean>();

export function listRoutes(served: readonly ServedRoute[], linkTo?: LinkTo): string {
  const rows = shortened(served, MOST_ROWS, ({ route }) => headingOf(route, linkTo));
  return `Part of ${countOf(served.length, 'route')}:\n\n${bulleted(rows)}`;
}

/** An action counts when the router sends some request to it through this pattern. Many are listed by controller. */
export function listActions(served: readonly ServedRoute[], linkTo?: LinkTo): string {
  const isReached = ({ application, route }: ServedRoute): boolean =>
    remember(reached, route, () => examplesOf(application.router, route).length > 0);
  const routes = served.filter(isReached).map(({ route }) => route);
  const actions = uniqueBy(routes, ({ handler }) => `${handler.at.file} ${handler.at.start}`);
  const rows =
    routes.length <= MOST_ROWS ? routes.map((route) => headingOf(route, linkTo)) : byController(actions, linkTo);
  const lost = uniqueBy(
    served.filter((each) => !isReached(each)),
    ({ route }) => route.handler.name,
  );
  const names = shortened(lost, MOST_IN_ROW, ({ route: { handler } }) => linked(handler.name, handler.at, linkTo));
  return paragraphs(
    routes.length > 0 ? `Reaches ${countOf(actions.length, 'action')}:` : 'Reaches no action.',
    bulleted(rows),
    lost.length > 0 ? `No request was found that goes through this pattern to ${names.join(', ')}.` : '',
  );
}

function byController(routes: readonly Route[], linkTo?: LinkTo): string[] {
  const split = ({ handler: { name } }: Route): [string, string] => [
    name.slice(0, name.lastIndexOf('.')),
    name.slice(name.lastIndexOf('.') + 1),
  ];
  return shortened([...groupBy(routes, (route) => split(route)[0])], 2 * MOST_ROWS, ([controller, own]) => {
    const names = shortened(
      uniqueBy(own, (route) => split(route)[1]),
      MOST_IN_ROW,
      (route) => linked(split(route)[1], route.handler.at, linkTo),
    );
    return `**${plain(controller)}**: ${names.join(', ')}`;
  });
}

function shortened<T>(items: readonly T[], most: number, show: (item: T) => string): string[] {
  return items.length > most
    ? [...items.slice(0, most - 1).map(show), `and ${items.length - most + 1} more`]
    : items.map(show);
}

function bulleted(rows: readonly string[]): string {
  return rows.map((row) => `- ${row}`).join('\n');
}
