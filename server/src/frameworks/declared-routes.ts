/** Which routes those of `routesense.json` replace. */
import type { Route } from '../routing/route';
import type { Declarations } from './framework';

/** A declaration takes the place of what could not be read of its handler's routes. */
export function isReplaced(
  { declarations }: { readonly declarations: Declarations },
  { handler, unresolved, unserved }: Route,
): boolean {
  return (unresolved ?? unserved) !== undefined && declarations.routes.some((route) => route.handler === handler.name);
}
