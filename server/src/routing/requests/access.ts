/** Who may send a request to a route. */
import type { Access, Route } from '../route';

const UNKNOWN: Access = { kind: 'unknown', by: [] };

export function accessOf(route: Route): Access {
  return route.access?.() ?? UNKNOWN;
}
