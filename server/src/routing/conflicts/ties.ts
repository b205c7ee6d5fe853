/** Finds routes that tie, each pair with a request that the router confirms. */
import { isBeyondSolving, type Reach } from '../../templates/constraints/solver';
import { asOneSearch } from '../../templates/constraints/words';
import { groupBy, remember } from '../../text/keyed';
import { ownConstraintWitness } from './own-constraint-ties';
import { columnsOf, mayMeet, requestsFitting, sharesMethod } from '../requests/proposals';
import type { Request } from '../request';
import { accompanies, coexist, type Route } from '../route';
import type { Router } from '../router';
import { ShapeIndex } from '../shapes/shape-index';
import { isRoutable, shapesOf, type Shape } from '../shapes/shapes';

export interface Tie {
  readonly route: Route;
  /** The first of those that it ties with. */
  readonly rivals: readonly Route[];
  readonly witness: Request;
}

export interface Ties {
  /** One tie for each route that has any with a request that people send. */
  readonly usual: Map<Route, Tie>;
  /** For other routes, one that takes an odd request. */
  readonly odd: Map<Route, Tie>;
  /** Routes that may tie with another for all that is known: their regexes are too complex, or there are too many like them. */
  readonly unsettled: Map<Route, { readonly other: Route; readonly cause: 'regex' | 'crowd' }>;
}

/** Routes that one route is compared with, of those that differ from it only in their parameters. */
export const MOST_NEIGHBOURS = 100;
const MOST_TRIES = 80;
const MOST_RIVALS = 10;
const searched = new WeakMap<readonly Route[], Ties>();

export function findTies(router: Router, routes: readonly Route[]): Ties {
  return remember(searched, routes, () => {
    const ties: Ties = { usual: new Map(), odd: new Map(), unsettled: new Map() };
    const groups = groupBy(routes.filter(isComparable), (route) => router.rankOf(route));
    asOneSearch(() => groups.forEach((peers) => peers.length > 1 && compareAll(router, peers, ties)));
    for (const route of ties.usual.keys()) for (const lesser of [ties.odd, ties.unsettled]) lesser.delete(route);
    return ties;
  });
}

export function isComparable(route: Route): boolean {
  return isRoutable(route) && route.unresolved === undefined;
}

function compareAll(router: Router, peers: readonly Route[], ties: Ties): void {
  const earlier = new ShapeIndex();
  for (const route of peers) {
    // Of many copies of a route, the first few stand for all.
    if (ties.usual.get(route)?.rivals.length === MOST_RIVALS) continue;
    for (const shape of shapesOf(route)) {
      const others = earlier.overlapping(shape.slots, MOST_NEIGHBOURS + 1);
      const beyond = others[MOST_NEIGHBOURS];
      if (beyond) ties.unsettled.set(route, { other: beyond.route, cause: 'crowd' });
      else for (const other of others) compare(router, other, shape, ties);
    }
    earlier.add(route);
  }
}

function compare(router: Router, a: Shape, b: Shape, ties: Ties): void {
  if (!sharesMethod(a.route, b.route) || !coexist(a.route, b.route) || !mayMeet(a, b)) return;
  for (const reach of [a.route, b.route].some(hasOddRequests) ? (['usual', 'odd'] as const) : (['usual'] as const)) {
    const found = ties[reach];
    if (found.has(a.route) && found.has(b.route)) return;
    const { routes = [], witness } = confirmedTie(router, a, b, reach) ?? {};
    if (!witness) continue;
    const first = routes.slice(0, MOST_RIVALS + 1);
    for (const route of routes.filter((other) => !found.has(other) && isComparable(other)))
      found.set(route, { route, rivals: first.filter((other) => other !== route).slice(0, MOST_RIVALS), witness });
    return;
  }
  const constraintsByColumn = columnsOf([a, b]).map((places) =>
    places.flatMap(({ slot }) => ('constraints' in slot ? slot.constraints : [])),
  );
  if (constraintsByColumn.some(isBeyondSolving)) ties.unsettled.set(b.route, { other: a.route, cause: 'regex' });
}

function hasOddRequests({ constraints, demands }: Route): boolean {
  return (
    demands !== undefined || [...constraints.values()].some((all) => all.some(({ outline }) => outline !== undefined))
  );
}

function confirmedTie(
  router: Router,
  a: Shape,
  b: Shape,
  reach: Reach,
): { routes: readonly Route[]; witness: Request } | undefined {
  const isPresent = (other: Route): boolean => accompanies(other, a.route) || accompanies(other, b.route);
  let tries = 0;
  for (const witness of requestsFitting([a, b], reach)) {
    const { kind, routes } = router.route(witness, isPresent);
    if (kind === 'ambiguous' && routes.includes(a.route) && routes.includes(b.route)) return { routes, witness };
    if (++tries >= MOST_TRIES) break;
  }
  const witness = reach === 'usual' ? ownConstraintWitness(router, a, b) : undefined;
  return witness && { routes: [a.route, b.route], witness };
}
