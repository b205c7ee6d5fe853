/** What every framework's router offers. Precedence lives behind this interface and nowhere else. */
import type { Request } from './request';
import type { Route } from './route';

export interface Router {
  /** `among` leaves out routes, such as those under a condition that is taken to be false. */
  route(request: Request, among?: (route: Route) => boolean): Outcome;
  /** Routes of different ranks never tie. In a router where the first match wins, each route has its own. */
  rankOf(route: Route): string;
  /** Completes "so it …" for a tie: "fails with AmbiguousMatchException". */
  describeTie(a: Route, b: Route): string;
  /** Completes "which …" for the route that wins: "is registered first". */
  describeWin(winner: Route, loser: Route): string;
}

export type OutcomeKind = 'matched' | 'ambiguous' | 'method-not-allowed' | 'not-found' | 'error' | 'unknown';

export interface Outcome {
  readonly kind: OutcomeKind;
  /** The winner, the tied routes, or for `unknown` those that may win, the likeliest first. */
  readonly routes: readonly Route[];
  readonly values: Readonly<Record<string, string>>;
  /** A sentence on why it fails or cannot be decided. */
  readonly reason?: string;
  /** How the choice was made, for routers that choose in stages. */
  readonly steps?: readonly string[];
}

export const NOT_FOUND: Outcome = { kind: 'not-found', routes: [], values: {} };
