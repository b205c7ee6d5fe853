/** Finds routes for the Routes view and the URL picker: by words, by a URL, and by the place of their handler. */
import type { Application } from '../../routing/application';
import { parseTypedRequest } from '../../routing/request';
import { statusOf, type Route } from '../../routing/route';
import { touches, type Position } from '../../text/span';
import { titleOf } from '../overview/route-title';
import type { ServedRoute } from '../templates/template-uses';

/** A test for whether the route's methods, path, handler and status hold every word, in any case. */
export function hasWords(text: string): (route: Route) => boolean {
  const { method = '', url, host } = parseTypedRequest(text);
  const words = (host ? `${method} ${url}` : text).toLowerCase().split(/\s+/);
  return (route) => {
    const line = `${titleOf(route)} ${route.handler.name} ${statusOf(route) ?? ''}`.toLowerCase();
    return words.every((word) => line.includes(word));
  };
}

export function routesWhere(applications: readonly Application[], test: (route: Route) => boolean): ServedRoute[] {
  return applications.flatMap((application) =>
    application.routes.filter(test).map((route) => ({ application, route })),
  );
}

/** The routes that are declared at the place, or whose handler holds it. */
export function routesDeclaredAt(applications: readonly Application[], position: Position): ServedRoute[] {
  const declared = routesWhere(
    applications,
    ({ at, handler }) => touches(at, position) || touches(handler.at, position),
  );
  return declared.length > 0
    ? declared
    : routesWhere(applications, ({ handler }) => touches(handler.declaration, position));
}
