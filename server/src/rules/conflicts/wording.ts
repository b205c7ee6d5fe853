/** How conflict messages name the other route. */
import { methodsText, type Route } from '../../routing/route';
import type { Finding } from '../rule';

/** By its handler, unless that does not tell it from `beside`. */
export function routeTitle(route: Route, beside: Route): string {
  const { name } = route.handler;
  if (name.endsWith('.lambda')) return `'${route.path}'`;
  if (name !== beside.handler.name) return name;
  return route.handler.at.start === beside.handler.at.start ? `its other route '${route.path}'` : `its overload`;
}

export function relatedRoute({ at, methods, path, handler }: Route): NonNullable<Finding['related']>[number] {
  return { at, message: `${methodsText(methods)} ${path} in ${handler.name}` };
}
