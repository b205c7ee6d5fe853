/** A place where code sends an HTTP request. */
import type { Span } from '../../text/span';
import type { Traced } from '../../text/traced';

export interface ClientCall {
  /** In upper case; absent when it cannot be read. */
  readonly method?: string;
  /** The expression that gives the URL. */
  readonly at: Span;
  /** The value of the local variable that `at` names, if it does. */
  readonly builtAt?: Span;
  /** With a marker for each part that is not known. */
  url(): Traced;
  /** Whether the client may put a base URL with a path of its own before a URL that starts with a slash. */
  readonly mayHaveBase: boolean;
  /** False where only the names suggest an HTTP client, as in `api.get('/orders')`. */
  readonly isCertain: boolean;
}

/** How far names are followed to their values. */
export const MOST_HOPS = 8;

/** What people call an HTTP client. */
export const CLIENT_NAME = /http|client|axios|api|request|agent|instance|backend/i;
