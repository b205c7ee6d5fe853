/** Conflicts that a framework finds itself, where the first matching entry is final and the action is chosen afterwards. */
import type { Span } from '../text/span';
import type { HiddenRoute } from './conflicts/hidden-routes';
import type { Route } from './route';
import type { Tie } from './conflicts/ties';

export interface OwnConflicts {
  ties(): readonly OwnTie[];
  hiddenRoutes(): readonly (HiddenRoute & { readonly message: string })[];
  /** Every entry that takes a name, whether or not it leads to a handler, by the table in which names must differ. */
  namedRoutes(): readonly (readonly Route[])[];
}

export interface OwnTie extends Tie {
  /** An attribute that parts the routes. */
  readonly mark?: { readonly before: Span; readonly attribute: string };
}
