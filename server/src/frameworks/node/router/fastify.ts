/** Routes requests as Fastify does: by the shape of the routes, whatever their order. */
import { HTTP_METHODS, pathOf, type Request } from '../../../routing/request';
import { accompanies, ANY_METHOD, coexist, type Route } from '../../../routing/route';
import { NOT_FOUND, type Outcome, type Router } from '../../../routing/router';
import { isRoutable } from '../../../routing/shapes/shapes';
import { FastifyTrie, keyOfPath, pathsOf, type TrieOptions } from '../../../templates/fastify/trie';
import { remember } from '../../../text/keyed';
import type { NodeRoute } from '../model';
import { choose, decodedValues, filtered, MALFORMED, type Candidate } from './choice';

export interface Duplicate {
  readonly route: NodeRoute;
  readonly earlier: NodeRoute;
}

const ALL_METHODS = [...HTTP_METHODS, 'TRACE'];

export class FastifyRouter implements Router<NodeRoute> {
  /** The routes that Fastify refuses because it has one like them. */
  readonly duplicates: Duplicate[] = [];
  private readonly tries = new Map<string, FastifyTrie<NodeRoute>>();
  private readonly ranks = new Map<Route, string>();

  private readonly skipped = new Set<Route>();

  /** With `skipsCopies`, a route with the very path of an earlier one is left out, and not refused. */
  constructor(
    routes: readonly NodeRoute[],
    private readonly options: TrieOptions,
    skipsCopies: boolean = false,
  ) {
    const taken = new Map<string, NodeRoute[]>();
    for (const route of routes.filter(isRoutable)) {
      const constraints =
        route.guard ?? route.filters?.flatMap(({ constraintKey }) => constraintKey ?? []).join() ?? '';
      const methods = route.methods.includes(ANY_METHOD) ? ALL_METHODS : route.methods;
      const rivals = new Set<NodeRoute>();
      for (const steps of pathsOf(route.template, options)) {
        // Each GET route brings a HEAD route, unless there is one already.
        for (const method of methods.includes('GET') && !methods.includes('HEAD') ? [...methods, 'HEAD'] : methods) {
          const same = remember(taken, `${method} ${keyOfPath(steps)} ${constraints}`, () => []);
          const earlier = same.find((other) => coexist(other, route));
          if (earlier && !methods.includes(method)) continue;
          if (skipsCopies && earlier?.path === route.path && earlier.methods[0] === route.methods[0])
            this.skipped.add(route);
          else if (earlier && !route.guard && route.unresolved === undefined) rivals.add(earlier);
          same.push(route);
          remember(this.tries, method, () => new FastifyTrie<NodeRoute>(options)).add(steps, route);
        }
      }
      const [earlier] = rivals;
      if (earlier) this.duplicates.push({ route, earlier });
      this.ranks.set(route, (earlier && this.ranks.get(earlier)) ?? String(this.ranks.size));
    }
  }

  route(request: Request, among: (route: NodeRoute) => boolean = () => true): Outcome<NodeRoute> {
    let path: string;
    try {
      path = decodeURI(pathOf(request.url).replaceAll('%25', '%2525'));
    } catch {
      return MALFORMED;
    }
    const candidates: Candidate[] = [];
    for (const { leaves, values: taken } of this.tries.get(request.method)?.hits(path) ?? []) {
      if (!taken)
        return { ...NOT_FOUND, kind: 'unknown', reason: 'It depends on a regular expression that takes too long.' };
      const here = leaves.flatMap(({ entry: route, names }) => {
        const values = decodedValues(Object.fromEntries(names.map((name, index) => [name, taken[index] ?? '']))) ?? {};
        return (among(route) && filtered({ route, values }, constraintsOf(route), request)) || [];
      });
      const routes = here.map(({ route }) => route);
      const tied = routes.filter((route) =>
        routes.some((other) => other !== route && this.rankOf(other) === this.rankOf(route)),
      );
      if (tied.length > 0 && candidates.length === 0) return { kind: 'ambiguous', routes: tied, values: {} };
      // Of the routes of one path, the one with most constraints wins, and then the later one.
      const weight = ({ route }: Candidate): number => (this.skipped.has(route) ? -1 : constraintsOf(route).length);
      candidates.push(...here.reverse().sort((a, b) => weight(b) - weight(a)));
    }
    const [first, ...others] = candidates;
    if (!first) return NOT_FOUND;
    // A route that has been chosen cannot pass the request on, so one for another host ends it.
    const sure = !first.doubt && others.every(({ route }) => accompanies(first.route, route));
    const winner = filtered(first, first.route.filters, request);
    const isEmpty = Object.entries(first.values).some(([name, value]) => value === '' && name !== '*');
    if (sure && (!winner || (isEmpty && !this.options.allowsEmptyValues))) return NOT_FOUND;
    return choose([winner ?? first, ...others]);
  }

  rankOf(route: Route): string {
    return this.ranks.get(route) ?? '';
  }

  describeTie(): string {
    return 'is a duplicate to Fastify, which refuses to start';
  }

  describeWin(winner: Route, loser: Route): string {
    if (this.skipped.has(loser)) return 'is registered first';
    return winner.path === loser.path ? 'is registered last for that version' : 'Fastify tries first';
  }
}

function constraintsOf({ filters = [] }: NodeRoute): NonNullable<NodeRoute['filters']> {
  return filters.filter(({ constraintKey }) => constraintKey !== undefined);
}
