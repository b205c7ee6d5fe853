/** What people call a route. */
import type { Route } from '../../routing/route';
import { titleOf } from '../overview/route-title';

/** Its handler's name. A lambda has none, so it goes by the name of its route, or else by `GET /orders/{id}`. */
export function labelOfRoute(route: Route): string {
  const { handler, name } = route;
  return handler.isAnonymous ? (name?.text ?? titleOf(route)) : handler.name;
}
