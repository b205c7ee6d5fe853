/** Routes that an exported file cannot hold, and the line that says so. */
import { methodsText, type Route } from '../../routing/route';
import { isRoutable } from '../../routing/shapes/shapes';
import { hasUnknown } from '../../text/unknown';
import { routeLine, type Origin } from '../places';

/** Why no URL can be given for the route, where that is so. */
export function whyUnusable(route: Route): string | undefined {
  if (route.unserved !== undefined) return 'nothing registers it';
  if (!isRoutable(route)) return 'its template is not valid';
  return hasUnknown(route.path) ? 'a part of it is unknown, which "values" in routesense.json can give' : undefined;
}

export function leftOut(origin: Origin, route: Route, why: string, methods: readonly string[] = route.methods): string {
  return `${routeLine(origin, route)}: Left out ${methodsText(methods, ',')} ${route.path}: ${why}.`;
}
