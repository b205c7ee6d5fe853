/** Picks the outcome from the routes that fit a request, in the order in which they are tried. */
import type { Request } from '../../../routing/request';
import { accompanies } from '../../../routing/route';
import { NOT_FOUND, type Outcome } from '../../../routing/router';
import type { Filter, NodeRoute } from '../model';

export interface Candidate {
  readonly route: NodeRoute;
  readonly values: Readonly<Record<string, string>>;
  /** What may still turn the request away; completes "depends on …". */
  readonly doubt?: string;
}

export const MALFORMED: Outcome<never> = {
  ...NOT_FOUND,
  kind: 'error',
  reason: 'The URL cannot be decoded, so the answer is 400.',
};

/** Nothing when a filter refuses the request. */
export function filtered(
  candidate: Candidate,
  filters: readonly Filter[] | undefined,
  request: Request,
): Candidate | undefined {
  let doubt = candidate.doubt ?? candidate.route.guard;
  for (const filter of filters ?? []) {
    const verdict = filter.accepts(request);
    if (verdict === false) return undefined;
    if (verdict === undefined) doubt ??= filter.subject;
  }
  return { route: candidate.route, values: candidate.values, doubt };
}

export function choose(candidates: readonly Candidate[]): Outcome<NodeRoute> {
  const [first] = candidates;
  if (!first) return NOT_FOUND;
  const { route, values } = first;
  const routes = [...new Set(candidates.map((candidate) => candidate.route))];
  const unknown = (reason: string): Outcome<NodeRoute> => ({
    kind: 'unknown',
    routes,
    values,
    reason: `It depends on ${reason}.`,
  });
  if (first.doubt) return unknown(first.doubt);
  if (routes.some(({ orderGroup }) => orderGroup !== route.orderGroup))
    return unknown('which of these routes is registered first');
  if (routes.some((other) => !accompanies(route, other))) return unknown('which of these routes is registered');
  // A handler that calls `next()` leaves the request to those after it.
  const last = routes.findIndex(({ passesOn }) => !passesOn);
  return { kind: 'matched', routes: last < 0 ? routes : routes.slice(0, last + 1), values };
}

/** Nothing when one is malformed. */
export function decodedValues(values: Readonly<Record<string, string>>): Record<string, string> | undefined {
  try {
    return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, decodeURIComponent(value)]));
  } catch {
    return undefined;
  }
}
