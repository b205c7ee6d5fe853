/** What every framework's router offers. Precedence lives behind this interface and nowhere else. */
import type { Gap } from './gap';
import type { Request } from './request';
import type { Route } from './route';

export interface Router<R extends Route = Route> {
  /** `among` leaves out routes, such as those under a condition that is taken to be false. */
  route(request: Request, among?: (route: R) => boolean): Outcome<R>;
  /** Routes of different ranks never tie. In a router where the first match wins, each route has its own. */
  rankOf(route: R): string;
  /** Completes "so it …" for a tie: "fails with AmbiguousMatchException". */
  describeTie(a: R, b: R): string;
  /** Completes "which …" for the route that wins: "is registered first". */
  describeWin(winner: R, loser: R): string;
  /** False when no route at all can win a request from this one's longest shape, which spares it the search. */
  mayBeHidden?(route: R): boolean;
}

export type OutcomeKind = 'matched' | 'ambiguous' | 'method-not-allowed' | 'not-found' | 'error' | 'unknown';

export interface Outcome<R extends Route = Route> {
  readonly kind: OutcomeKind;
  /** The winner, the tied routes, or for `unknown` those that may win, the likeliest first. */
  readonly routes: readonly R[];
  readonly values: Readonly<Record<string, string>>;
  /** A sentence on why it fails or cannot be decided. */
  readonly reason?: string;
  /** Set when nothing but a constraint that cannot be read leaves it undecided. */
  readonly hangsOnConstraint?: boolean;
  /** The gap that may serve it. */
  readonly gap?: Gap;
  /** How the choice was made, for routers that choose in stages. */
  readonly steps?: readonly string[];
}

export const NOT_FOUND: Outcome<never> = { kind: 'not-found', routes: [], values: {} };
