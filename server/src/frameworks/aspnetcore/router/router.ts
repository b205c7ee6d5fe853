/** Routes requests as ASP.NET Core's endpoint routing does. */
import { segmentsOf, type Request } from '../../../routing/request';
import { allowsMethod, coexist, type Route } from '../../../routing/route';
import { NOT_FOUND, type Outcome, type Router } from '../../../routing/router';
import { ShapeIndex } from '../../../routing/shape-index';
import { isRoutable, type Shape } from '../../../routing/shapes';
import { slotAccepts } from '../../../routing/slot-values';
import { remember } from '../../../text/keyed';
import type { CoreRoute } from '../model';
import { judge, type Candidate } from './candidates';
import { byContentType, byHost } from './policies';
import { compareRanks, rankOf, type Rank } from './precedence';

export class EndpointRouter implements Router {
  private readonly index: ShapeIndex;
  private readonly ranks = new Map<Route, Rank>();
  private readonly places: ReadonlyMap<Route, number>;

  constructor(routes: readonly CoreRoute[]) {
    this.index = new ShapeIndex(routes.filter(isRoutable));
    this.places = new Map(routes.map((route, place) => [route, place]));
  }

  route(request: Request, among: (route: Route) => boolean = () => true): Outcome {
    const segments = segmentsOf(request.url);
    const shapes = this.index
      .fitting(segments)
      .filter((shape) => among(shape.route) && this.staysOnPath(shape, segments));
    const fitting = [...new Set(shapes.map(({ route }) => route as CoreRoute))];
    const allowed = fitting.filter((route) => allowsMethod(route, request.method));
    // The method is looked at before constraints are, so `POST /items/abc` is a 405 beside `GET /items/{id:int}`.
    if (fitting.length > 0 && allowed.length === 0) return { ...NOT_FOUND, kind: 'method-not-allowed' };
    const candidates = byContentType(byHost(allowed, request), request)
      .sort((a, b) => compareRanks(this.rank(a), this.rank(b)) || (this.places.get(a) ?? 0) - (this.places.get(b) ?? 0))
      .flatMap((route) => judge(route, request.url, segments) ?? []);
    return this.choose(candidates);
  }

  rankOf(route: Route): string {
    return this.rank(route).join();
  }

  describeTie(): string {
    return 'fails with AmbiguousMatchException';
  }

  describeWin(winner: Route, loser: Route): string {
    const [[winnerOrder, winnerDigits], [loserOrder, loserDigits]] = [this.rank(winner), this.rank(loser)];
    if (winnerOrder !== loserOrder) return winner.conventional ? 'is mapped first' : 'has a lower Order';
    return winnerDigits === loserDigits ? 'asks more of the request' : 'has the more specific template';
  }

  private choose(candidates: readonly Candidate[]): Outcome {
    const thrower = candidates.find(({ throws }) => throws);
    if (thrower) return { kind: 'error', routes: [thrower.route], values: {}, reason: thrower.throws };
    const [first] = candidates;
    if (!first) return NOT_FOUND;
    const sure = candidates.find(({ doubt }) => !doubt);
    const possible = candidates.filter(
      ({ route }) => !sure || compareRanks(this.rank(route), this.rank(sure.route)) <= 0,
    );
    const routes = possible.map(({ route }) => route);
    const doubt = possible.find((candidate) => candidate.doubt)?.doubt;
    if (doubt) return { kind: 'unknown', routes, values: first.values, reason: `It depends on ${doubt}.` };
    if (routes.length === 1) return { kind: 'matched', routes, values: first.values };
    const tied = routes.filter((route) => routes.some((other) => other !== route && coexist(route, other)));
    if (tied.length > 0) return { kind: 'ambiguous', routes: tied, values: {} };
    return {
      kind: 'unknown',
      routes,
      values: first.values,
      reason: 'It depends on which of these routes is registered.',
    };
  }

  /** Where some route has a segment as a literal, the framework has already dropped the routes whose constraints refuse it. */
  private staysOnPath({ route, slots }: Shape, segments: readonly string[]): boolean {
    return slots.every((slot, depth) => {
      const text = segments[depth] ?? '';
      if (slot.kind === 'literal' || slot.kind === 'rest') return true;
      if (text === '') return false;
      const isChecked = slot.kind === 'mixed' || (slot.constraints.length > 0 && !slot.parameter.isOptional);
      return (
        !isChecked ||
        !this.index.hasLiteralAfter(segments.slice(0, depth), text) ||
        slotAccepts({ route, slot }, text) !== false
      );
    });
  }

  private rank(route: Route): Rank {
    return remember(this.ranks, route, () => rankOf(route as CoreRoute));
  }
}
