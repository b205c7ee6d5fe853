/** Finds routes whose every request goes to another route. */
import { asOneSearch } from '../../templates/constraints/words';
import type { Request } from '../request';
import { withBodyTypes } from '../requests/body-types';
import { routeBeside } from '../requests/examples';
import { mayMeet, requestsFitting, sharesMethod } from '../requests/proposals';
import type { Route } from '../route';
import type { Router } from '../router';
import { covers } from '../shapes/covering';
import { indexOf } from '../shapes/shape-index';
import { shapesOf, type Shape } from '../shapes/shapes';
import { isComparable, MOST_NEIGHBOURS } from './ties';

export interface HiddenRoute {
  readonly route: Route;
  /** The route that takes the witness. */
  readonly winner: Route;
  readonly witness: Request;
}

const MOST_TRIES = 400;

export function findHiddenRoutes(router: Router, routes: readonly Route[]): HiddenRoute[] {
  const isWithinOther = (shape: Shape): boolean =>
    indexOf(routes)
      .covering(shape.slots, MOST_NEIGHBOURS)
      .some(
        (wide) =>
          wide.route !== shape.route &&
          mayTakeMethod(wide.route, shape.route) &&
          mayMeet(wide, shape) &&
          covers(wide, shape),
      );
  return asOneSearch(() =>
    routes
      .filter(
        (route) => router.mayBeHidden?.(route) !== false && isComparable(route) && shapesOf(route).every(isWithinOther),
      )
      .flatMap((route) => whatHides(router, route) ?? []),
  );
}

/** Samples alone could miss a value that gets through, so each shape must also lie within a shape that won. */
function whatHides(router: Router, route: Route): HiddenRoute | undefined {
  let hidden: HiddenRoute | undefined;
  for (const shape of shapesOf(route)) {
    const winners = new Map<string, Set<Route>>();
    let tries = 0;
    for (const proposed of requestsFitting([shape])) {
      const witness = acceptedForm(router, route, proposed);
      if (!witness) return undefined;
      const { kind, routes } = routeBeside(router, route, witness);
      const [winner] = routes;
      if (routes.includes(route) || ++tries > MOST_TRIES) return undefined;
      const variant = JSON.stringify([witness.method, witness.headers, witness.url.split('?')[1]]);
      const seen = winners.get(variant) ?? new Set<Route>();
      winners.set(variant, seen);
      // A winner that asks for a host leaves the other hosts to a route that takes any.
      if (kind !== 'matched' || !winner || (asksForHost(winner) && !asksForHost(route))) continue;
      seen.add(winner);
      hidden ??= { route, winner, witness };
    }
    const isCovered = (seen: Set<Route>): boolean =>
      [...seen].some((winner) => shapesOf(winner).some((wide) => covers(wide, shape)));
    if (winners.size === 0 || ![...winners.values()].every(isCovered)) return undefined;
  }
  return hidden && !isReachedWithBody(router, hidden) ? hidden : undefined;
}

/** In Express a GET route answers HEAD too. */
function mayTakeMethod(wide: Route, narrow: Route): boolean {
  return sharesMethod(wide, narrow) || (narrow.methods.includes('HEAD') && wide.methods.includes('GET'));
}

/** Shapes do not tell all of Express's syntax: `help/{*topic}` takes `/help/` and not `/help`, and `colou?r` not itself. */
function acceptedForm(router: Router, route: Route, request: Request): Request | undefined {
  if (route.template.syntax.parameterStyle !== 'colon') return request;
  return [request, { ...request, url: request.url.replace(/\?|$/, '/$&') }].find((form) =>
    router.route(form, (other) => other === route).routes.includes(route),
  );
}

/** A handler's parameters may make it ask for a content type that no demand names. */
function isReachedWithBody(router: Router, { route, witness }: HiddenRoute): boolean {
  return withBodyTypes(witness).some((request) => routeBeside(router, route, request).routes.includes(route));
}

function asksForHost({ demands = [] }: Route): boolean {
  return demands.some(({ headers }) => headers?.host !== undefined);
}
