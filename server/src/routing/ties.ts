/** Finds routes that tie, each pair with a request that the router confirms. */
import { groupBy } from '../text/keyed';
import { requestsFitting } from './proposals';
import type { Request } from './request';
import { accompanies, coexist, type Route } from './route';
import type { Router } from './router';
import { ShapeIndex } from './shape-index';
import { isRoutable, shapesOf, type Shape } from './shapes';

export interface Tie {
  readonly route: Route;
  readonly rivals: readonly Route[];
  readonly witness: Request;
}

const MOST_TRIES = 80;

/** One tie for each route that has any. */
export function findTies(router: Router, routes: readonly Route[]): Tie[] {
  const ties = new Map<Route, Tie>();
  for (const peers of groupBy(routes.filter(isComparable), (route) => router.rankOf(route)).values()) {
    if (peers.length < 2) continue;
    const earlier = new ShapeIndex();
    for (const route of peers) {
      for (const shape of shapesOf(route)) {
        for (const other of earlier.overlapping(shape.slots)) {
          if (ties.has(route) && ties.has(other.route)) continue;
          for (const tie of confirmedTies(router, other, shape)) if (!ties.has(tie.route)) ties.set(tie.route, tie);
        }
      }
      earlier.add(route);
    }
  }
  return [...ties.values()];
}

export function isComparable(route: Route): boolean {
  return isRoutable(route) && route.unresolved === undefined;
}

function confirmedTies(router: Router, a: Shape, b: Shape): Tie[] {
  if (!coexist(a.route, b.route)) return [];
  const isPresent = (other: Route): boolean => accompanies(other, a.route) || accompanies(other, b.route);
  let tries = 0;
  for (const witness of requestsFitting([a, b])) {
    const { kind, routes } = router.route(witness, isPresent);
    if (kind === 'ambiguous' && routes.includes(a.route) && routes.includes(b.route)) {
      return [a.route, b.route].map((route) => ({ route, rivals: routes.filter((other) => other !== route), witness }));
    }
    if (++tries >= MOST_TRIES) break;
  }
  return [];
}
