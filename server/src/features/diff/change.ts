/** One difference in behaviour between two revisions, in plain data. */
import type { Request } from '../../routing/request';
import type { Span } from '../../text/span';
import type { ServedRoute } from '../templates/template-uses';

/** In the order in which they are listed. */
export const CHANGE_KINDS = [
  'removed',
  'moved',
  'narrowed',
  'rerouted',
  'access',
  'inputs',
  'widened',
  'added',
] as const;

export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** A change as one comparison finds it, before it is weighed. */
export interface Difference {
  readonly kind: ChangeKind;
  /** Its places are in the base revision's text. Absent for `added`. */
  readonly before?: ServedRoute;
  /** Absent for `removed`. */
  readonly after?: ServedRoute;
  /** A sentence on what a request now meets. */
  readonly message: string;
  /** A request that shows it, which both routers have been asked about. */
  readonly witness?: Request;
  /** Whether a request that worked no longer does. */
  readonly isBreaking: boolean;
  /** A sentence on why source does not settle it. */
  readonly doubt?: string;
}

export interface RouteChange extends Difference {
  /** The calls and links of the newer revision that worked before it, and no longer do. */
  readonly callers: readonly Span[];
}

/** Something of each revision. */
export interface Pair<T> {
  readonly before: T;
  readonly after: T;
}
