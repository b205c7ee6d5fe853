/** NestJS 12's `routeConflictPolicy`, which may turn an overlap into an error at start-up. */
import { isComparable } from '../../../routing/conflicts/ties';
import { describeRequest, type Request } from '../../../routing/request';
import { requestsFitting } from '../../../routing/requests/proposals';
import { coexist } from '../../../routing/route';
import type { Router } from '../../../routing/router';
import { ShapeIndex } from '../../../routing/shapes/shape-index';
import { shapesOf, type Shape } from '../../../routing/shapes/shapes';
import type { Fault, NodeRoute } from '../../node/model';
import type { Settings } from './settings';

/** `routes` are in the order of registration. Where the router goes by shape, only duplicates are looked for. */
export function refusedConflicts(
  { conflictPolicy, dialect, sortsBySpecificity }: Settings,
  router: Router,
  routes: readonly NodeRoute[],
): Fault[] {
  if (conflictPolicy?.duplicate !== 'error' && conflictPolicy?.shadow !== 'error') return [];
  const earlier = new ShapeIndex();
  const faults = new Map<NodeRoute, Fault>();
  for (const route of routes.filter(isComparable)) {
    for (const shape of shapesOf(route)) {
      for (const other of earlier.overlapping(shape.slots)) {
        const rival = other.route;
        const isSame =
          rival.path === route.path &&
          JSON.stringify([rival.methods, rival.demands]) === JSON.stringify([route.methods, route.demands]);
        const kind = isSame ? 'duplicate' : 'shadow';
        if (
          conflictPolicy[kind] !== 'error' ||
          (!isSame && (sortsBySpecificity || dialect.router === 'fastify')) ||
          !coexist(rival, route)
        )
          continue;
        const witness = sharedRequest(router, other, shape);
        if (!witness) continue;
        const message = `${describeRequest(witness)} fits ${rival.handler.name} too, and routeConflictPolicy has ${kind}: 'error', so the application fails to start.`;
        faults.set(route, {
          kind: 'rejected',
          at: route.at,
          route,
          message,
          witness,
          related: [{ at: rival.at, message: `${rival.path} in ${rival.handler.name}` }],
        });
      }
    }
    earlier.add(route);
  }
  return [...faults.values()];
}

function sharedRequest(router: Router, a: Shape, b: Shape): Request | undefined {
  const [request] = requestsFitting([a, b]);
  return request && [a, b].every(({ route }) => router.route(request, (other) => other === route).kind === 'matched')
    ? request
    : undefined;
}
