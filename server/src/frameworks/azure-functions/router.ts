/** The host tries its functions in the order of their names, and the first whose route and method fit wins. */
import { segmentsOf, type Request } from '../../routing/request';
import { allowsMethod } from '../../routing/route';
import { NOT_FOUND, type Outcome, type Router } from '../../routing/router';
import { indexOf } from '../../routing/shapes/shape-index';
import { judge } from '../aspnetcore/router/candidates';
import type { FunctionRoute } from './functions';

/** As `StringComparer.OrdinalIgnoreCase` orders them. */
export function byFunctionName(a: FunctionRoute, b: FunctionRoute): number {
  const [x, y] = [a.functionName.toUpperCase(), b.functionName.toUpperCase()];
  return x < y ? -1 : Number(x > y);
}

/** `routes` are in that order. A method that no function takes gives 404, and not 405. */
export function functionRouter(routes: readonly FunctionRoute[]): Router<FunctionRoute> {
  const places = new Map(routes.map((route, place) => [route, place]));
  return {
    route({ method, url }: Request, among = () => true): Outcome<FunctionRoute> {
      const segments = segmentsOf(url);
      const fitting = new Set(
        indexOf(routes)
          .fitting(segments)
          .map(({ route }) => route),
      );
      const candidates = [...fitting]
        .filter((route) => among(route) && allowsMethod(route, method))
        .sort(byFunctionName)
        .flatMap((route) => {
          const candidate = judge(route, url, segments);
          return candidate ? [{ ...candidate, route }] : [];
        });
      const [first] = candidates;
      if (!first) return NOT_FOUND;
      const { route, values, doubt, throws } = first;
      if (throws) return { kind: 'error', routes: [route], values, reason: throws };
      if (!doubt) return { kind: 'matched', routes: [route], values };
      const possible = candidates.map((candidate) => candidate.route);
      const reason = `It depends on ${doubt}.`;
      return { kind: 'unknown', routes: possible, values, reason, hangsOnConstraint: route.guard === undefined };
    },
    rankOf: (route) => String(places.get(route)),
    describeTie: () => 'goes to the function whose name comes first',
    describeWin: (winner, loser) =>
      `is tried first, since the name '${winner.functionName}' comes before '${loser.functionName}'`,
  };
}
