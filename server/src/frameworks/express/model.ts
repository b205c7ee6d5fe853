/** What is read of Express's routers, in plain data that does not yet depend on its version. */
import type { Listing } from '../../routing/route';
import type { MatchOptions } from '../../templates/express/matcher';
import type { Edit, Span } from '../../text/span';
import type { NodeHandler } from '../node/model';
import type { PathPart } from '../node/paths';

export const EXPRESS = 'express';

/** A path as one router sees it: that of a route, or the one under which it mounts another router. */
export interface Step extends PathPart {
  readonly regex?: { readonly pattern: string; readonly flags: string };
  readonly router: RouterOptions;
}

export interface RouterOptions extends MatchOptions {
  /** The call that makes it. */
  readonly at: Span;
  /** Whether it hands on the values of the paths above it. Undefined when its options cannot be read. */
  readonly mergesParams: boolean | undefined;
  /** The edit that turns `mergeParams` on. */
  readonly merging?: Edit;
}

export interface Registration {
  readonly method: string;
  /** From the application's own, down to the route's. */
  readonly steps: readonly Step[];
  readonly handler: NodeHandler;
  readonly conditions: readonly string[];
  /** Whether its handlers may leave a request to the routes after it. */
  readonly passesOn: boolean;
  /** The middleware that runs before it and may turn a request away. */
  readonly barriers: readonly string[];
  readonly listings: readonly Listing[];
  /** Code that depends on the names of its values and does not spell them as keys: a `param` hook, a use of all at once. */
  readonly namesUsedAt?: Span;
  /** Middleware before it that ends each of its requests. */
  readonly endedBy?: Span;
}
