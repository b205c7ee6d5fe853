/** Routes requests as Express does: the first route that fits wins. */
import { pathOf, type Request } from '../../../routing/request';
import { allowsMethod, coexist, type Route } from '../../../routing/route';
import type { Outcome, Router } from '../../../routing/router';
import { ShapeIndex } from '../../../routing/shapes/shape-index';
import { isRoutable } from '../../../routing/shapes/shapes';
import type { Dialect } from '../../../templates/express/dialect';
import { matcherOf, type Matcher, type MatchOptions } from '../../../templates/express/matcher';
import { remember } from '../../../text/keyed';
import type { NodeRoute } from '../model';
import { choose, decodedValues, filtered, MALFORMED, type Candidate } from './choice';

export interface ExpressOptions extends MatchOptions {
  /** Completes "which …" for the route that wins, where that is not by the order of the source. */
  readonly winning?: string;
  /** Completes "so it …" for routes with one `duplicateKey`. */
  readonly refusal?: string;
}

export class ExpressRouter implements Router<NodeRoute> {
  private readonly index: ShapeIndex<NodeRoute>;
  private readonly irregular: readonly NodeRoute[];
  private readonly places: ReadonlyMap<Route, number>;
  private readonly matchers = new Map<NodeRoute, Matcher>();

  constructor(
    routes: readonly NodeRoute[],
    private readonly dialect: Dialect,
    private readonly options: ExpressOptions = {},
  ) {
    const routable = routes.filter(isRoutable);
    this.irregular = routable.filter(isIrregular);
    this.index = new ShapeIndex(routable.filter((route) => !isIrregular(route)));
    this.places = new Map(routes.map((route, place) => [route, place]));
  }

  route(request: Request, among: (route: NodeRoute) => boolean = () => true): Outcome<NodeRoute> {
    const path = pathOf(request.url);
    const segments = path.slice(1).split('/');
    const spellings = segments.at(-1) === '' ? [segments, segments.slice(0, -1)] : [segments];
    const indexed = spellings.flatMap((spelling) => this.index.fitting(spelling).map(({ route }) => route));
    const fitting = [...new Set([...indexed, ...this.irregular])].filter(
      (route) =>
        among(route) &&
        (allowsMethod(route, request.method) || (request.method === 'HEAD' && allowsMethod(route, 'GET'))),
    );
    const candidates: Candidate[] = [];
    for (const route of fitting.sort((a, b) => this.placeOf(a) - this.placeOf(b))) {
      const found = (
        route.matcher ?? remember(this.matchers, route, () => matcherOf(route.template, this.dialect, this.options))
      )(path);
      if (!found) continue;
      const values = found === 'timeout' ? {} : decodedValues(found);
      if (!values && candidates.length === 0) return MALFORMED;
      const doubt = found === 'timeout' ? 'a regular expression that takes too long' : undefined;
      const candidate = filtered({ route, values: values ?? {}, doubt }, route.filters, request);
      if (candidate) candidates.push(candidate);
    }
    const key = candidates[0]?.route.duplicateKey;
    const same =
      key === undefined ? [] : candidates.map(({ route }) => route).filter((route) => route.duplicateKey === key);
    const tied = same.filter((route) => same.some((other) => other !== route && coexist(route, other)));
    return tied.length > 0 ? { kind: 'ambiguous', routes: tied, values: {} } : choose(candidates);
  }

  rankOf(route: NodeRoute): string {
    return route.duplicateKey ?? String(this.placeOf(route));
  }

  describeTie(): string {
    return this.options.refusal ?? 'is refused';
  }

  describeWin(winner: Route, loser: Route): string {
    const reason = this.options.winning ?? 'is registered first';
    return loser.methods.includes('HEAD') && winner.methods.includes('GET') ? `${reason} and answers HEAD too` : reason;
  }

  private placeOf(route: Route): number {
    return this.places.get(route) ?? 0;
  }
}

/** The index goes by segments, which a wildcard within one or a closing `//` does not keep to. */
function isIrregular({ template, matcher }: NodeRoute): boolean {
  return template.isIrregular || matcher !== undefined || /\*|\/\/|\\\/|\{.*\/\}/.test(template.source);
}
