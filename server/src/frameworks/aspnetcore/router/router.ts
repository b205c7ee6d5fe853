/** Routes requests as ASP.NET Core's endpoint routing does. */
import { segmentsOf, type Request } from '../../../routing/request';
import { sharesMethod } from '../../../routing/requests/proposals';
import { allowsMethod, coexist, type Route } from '../../../routing/route';
import { NOT_FOUND, type Outcome, type Router } from '../../../routing/router';
import { indexOf } from '../../../routing/shapes/shape-index';
import { once, remember } from '../../../text/keyed';
import type { MatcherPolicy, PolicyChoice } from '../library';
import type { Candidate, CoreContext, CoreRoute } from '../model';
import { judge } from './candidates';
import { ContentTypes } from './content-types';
import { byHost } from './hosts';
import { routesOnPath } from './paths';
import { compareRanks, familiesOf, hasIdleConstraint, rankOf, type Rank } from './precedence';

export class EndpointRouter implements Router<CoreRoute> {
  private readonly places = once(() => new Map(this.routes.map((route, place) => [route, place])));
  private readonly families = once(() => familiesOf(this.routes));
  private readonly overview = once(() => ({
    lowestOrder: this.routes.reduce((lowest, { order }) => Math.min(lowest, order), Infinity),
    hasExceptions: this.routes.some(
      (route) => this.policies.some((policy) => policy.judges(route)) || hasIdleConstraint(route),
    ),
  }));
  private readonly ranks = new Map<Route, Rank>();
  private readonly contentTypes: ContentTypes;
  private readonly policies: readonly MatcherPolicy[];

  constructor(
    private readonly routes: readonly CoreRoute[],
    context?: CoreContext,
  ) {
    this.contentTypes = new ContentTypes(context);
    this.policies = context?.host.libraries.flatMap(({ policy }) => policy ?? []) ?? [];
  }

  route(request: Request, among: (route: CoreRoute) => boolean = () => true): Outcome<CoreRoute> {
    const segments = segmentsOf(request.url);
    const onPath = this.inOrder(routesOnPath(indexOf(this.routes), segments, among));
    const { routes: fitting, refusal, doubt, select } = this.narrow(onPath, request, segments);
    const allowed = fitting.filter((route) => allowsMethod(route, request.method));
    // The method is looked at before constraints are, so `POST /items/abc` is a 405 beside `GET /items/{id:int}`.
    if (fitting.length > 0 && allowed.length === 0) return { ...NOT_FOUND, kind: 'method-not-allowed' };
    const hosted = byHost(allowed, request);
    const typed = this.contentTypes.narrow(hosted, request);
    if (hosted.length > 0 && typed.length === 0)
      return { reason: 'No endpoint takes this content type, so the answer is 415.', ...NOT_FOUND };
    const passing = typed.flatMap((route) => judge(route, request.url, segments) ?? []);
    const candidates = doubt ? passing.map((candidate) => ({ ...candidate, doubt })) : (select?.(passing) ?? passing);
    const isByPolicy = candidates.length === 0 && refusal && (fitting.length === 0 || passing.length > 0);
    return isByPolicy ? { reason: refusal, ...NOT_FOUND } : this.choose(candidates, doubt !== undefined);
  }

  /** Content types take longest to find, so they are looked at only where all else is equal. */
  rankOf(route: CoreRoute): string {
    const { key, members } = this.families().get(route) ?? { key: '', members: [] };
    if (!members.some((other) => other !== route && sharesMethod(other, route)))
      return `${key} ${route.methods.join()}`;
    return `${key} ${this.rank(route)[2]} ${this.contentTypes.impliesForm(route)}`;
  }

  /** Among equal orders the narrower template wins, unless a policy decides or a constraint narrows nothing. */
  mayBeHidden(route: CoreRoute): boolean {
    const { lowestOrder, hasExceptions } = this.overview();
    return hasExceptions || route.order > lowestOrder;
  }

  describeTie(route: CoreRoute): string {
    const { caveat } = route;
    return `fails with AmbiguousMatchException${caveat ? ` (${caveat})` : ''}`;
  }

  describeWin(winner: CoreRoute, loser: CoreRoute): string {
    const [[winnerOrder, winnerDigits], [loserOrder, loserDigits]] = [this.rank(winner), this.rank(loser)];
    const [byPolicy] = this.policies.flatMap((policy) => policy.describeWin(winner, loser) ?? []);
    if (byPolicy) return byPolicy;
    if (winnerOrder !== loserOrder) return winner.conventional ? 'is mapped first' : 'has a lower Order';
    return winnerDigits === loserDigits ? 'asks more of the request' : 'has the more specific template';
  }

  private narrow(routes: readonly CoreRoute[], request: Request, segments: readonly string[]): PolicyChoice {
    return this.policies.reduce<PolicyChoice>(
      (before, policy) => {
        const {
          routes: left,
          refusal = before.refusal,
          doubt = before.doubt,
          select,
        } = policy.narrow(before.routes, request, segments);
        const both = (candidates: readonly Candidate[]): readonly Candidate[] => {
          const kept = before.select?.(candidates) ?? candidates;
          return select?.(kept) ?? kept;
        };
        return { routes: left, refusal, doubt, select: both };
      },
      { routes },
    );
  }

  private choose(candidates: readonly Candidate[], isPolicyOpen: boolean): Outcome<CoreRoute> {
    const thrower = candidates.find(({ throws }) => throws);
    if (thrower) return { kind: 'error', routes: [thrower.route], values: {}, reason: thrower.throws };
    const [first] = candidates;
    if (!first) return NOT_FOUND;
    const sure = candidates.find(({ doubt }) => !doubt);
    const possible = candidates.filter(
      ({ route }) => !sure || compareRanks(this.rank(route), this.rank(sure.route)) <= 0,
    );
    const routes = possible.map(({ route }) => route);
    const { doubt, route: doubted } = possible.find((candidate) => candidate.doubt) ?? {};
    if (doubt)
      return {
        kind: 'unknown',
        routes,
        values: first.values,
        reason: `It depends on ${doubt}.`,
        hangsOnConstraint: doubted?.guard === undefined && !isPolicyOpen,
      };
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

  private inOrder(routes: CoreRoute[]): CoreRoute[] {
    const placeOf = (route: CoreRoute): number => this.places().get(route) ?? 0;
    return routes.sort((a, b) => compareRanks(this.rank(a), this.rank(b)) || placeOf(a) - placeOf(b));
  }

  private rank(route: CoreRoute): Rank {
    return remember(this.ranks, route, () => rankOf(route, this.contentTypes.of(route)));
  }
}
