/** Example requests that the router confirms. */
import { matchComplexSegment } from '../../templates/aspnet/complex-segment';
import type { Constraint } from '../../templates/constraints/constraint';
import { withBodyTypes } from './body-types';
import { explainMiss, needsOf } from './near-misses';
import { requestsFitting } from './proposals';
import { HTTP_METHODS, encodePath, pathOf, segmentsOf, type Request } from '../request';
import { accompanies, allowsMethod, type Route } from '../route';
import type { Outcome, Router } from '../router';
import { isRoutable, shapesOf } from '../shapes/shapes';
import { firstOf, slotAccepts } from '../shapes/slot-values';

export interface Example {
  readonly request: Request;
  /** False when it depends on code that cannot be read, such as a custom constraint. */
  readonly isCertain: boolean;
}

export interface NearMiss {
  readonly request: Request;
  readonly why: string;
  readonly outcome: Outcome;
}

const MOST_TRIES = 60;
const WRONG_VALUES = ['abc', '7', '0', '-1', '1000000', 'a', 'abcdefghijklmnopqrstuvwxyz', 'a.b'];

/** Routes a request as it goes whenever `route` is registered. */
export function routeBeside(router: Router, route: Route, request: Request): Outcome {
  return router.route(request, (other) => accompanies(other, route));
}

/** A request that reaches the route for each of its shapes, the longest first. */
export function examplesOf(router: Router, route: Route): Example[] {
  if (!isRoutable(route)) return [];
  return shapesOf(route).flatMap((shape) => {
    let uncertain: Example | undefined;
    let tries = 0;
    for (const proposal of requestsFitting([shape])) {
      for (const request of withBodyTypes(proposal)) {
        const { kind, routes } = routeBeside(router, route, request);
        if (kind === 'matched' && routes[0] === route) return [{ request, isCertain: true }];
        if (kind === 'unknown' && routes.includes(route)) uncertain ??= { request, isCertain: false };
      }
      if (++tries >= MOST_TRIES) break;
    }
    return uncertain ?? [];
  });
}

/** A request one step away from `example` that does not reach the route. */
export function nearMissOf(router: Router, route: Route, example: Request): NearMiss | undefined {
  for (const request of firstOf(neighbours(route, example), MOST_TRIES)) {
    const outcome = routeBeside(router, route, request);
    const why = explainMiss(route, request)?.why ?? needsOf(route);
    if (why && !outcome.routes.includes(route)) return { request, why, outcome };
  }
  return undefined;
}

function* neighbours(route: Route, example: Request): Generator<Request> {
  const segments = segmentsOf(example.url);
  const query = example.url.slice(pathOf(example.url).length);
  const withPath = (changed: readonly string[]): Request => ({
    ...example,
    url: `/${encodePath(changed.join('/'))}${query}`,
  });
  for (const [index, slot] of shapesOf(route)[0]?.slots.entries() ?? []) {
    if (slot.kind === 'literal' || index >= segments.length) continue;
    const edges = 'constraints' in slot ? slot.constraints.flatMap(pastTheEdge) : [];
    const wrong = [...edges, ...WRONG_VALUES].filter((value) => slotAccepts({ route, slot }, value) === false);
    const value =
      slot.kind === 'mixed'
        ? (wrong.find((text) => matchComplexSegment(slot.segment.parts, text)) ?? wrong[0])
        : wrong[0];
    if (value)
      yield withPath(slot.kind === 'rest' ? [...segments.slice(0, index), value] : segments.with(index, value));
  }
  if (route.demands) yield { method: example.method, url: pathOf(example.url), headers: {} };
  const method = HTTP_METHODS.find((other) => !allowsMethod(route, other));
  if (method) yield { ...example, method };
  yield withPath([...segments, 'more']);
}

/** For `range(1,12)`, 13 tells more than 'abc' does. */
function pastTheEdge({ bounds, valueType }: Constraint): string[] {
  if (!bounds || valueType) return [];
  return [bounds.max + 1n, bounds.min - 1n].map(String).filter((value) => value.length < 10);
}
