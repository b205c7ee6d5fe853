/** A place where code asks a server for a URL. */
import type { Span } from '../../text/span';
import type { Traced } from '../../text/traced';
import type { Request } from '../request';
import type { Route } from '../route';

export interface ClientCall {
  /** In upper case; absent when it cannot be read. */
  readonly method?: string;
  /** The expression that gives the URL. Where it may give several, each is a call of its own. */
  readonly at: Span;
  /** The value of the local variable that `at` names, if it does. */
  readonly builtAt?: Span;
  /** With its base, and with a marker for each part that is not known. */
  readonly url: Traced;
  /** The strings that `at` gives to this URL, by `spanKey`. A wrapper may make several URLs of the same strings. */
  readonly spelling: readonly string[];
  readonly client: Client;
  /** A fallback is an answer to a link or a redirect, but not to code that wants data. */
  readonly wants: 'data' | 'page';
  /** False where only names suggest that a request is sent, as in `api.get('/orders')`. */
  readonly isCertain: boolean;
  /** The folder of the nearest project file or `package.json`. */
  readonly project: string;
  /** Set in a test. */
  readonly test?: { readonly expectsRefusal: boolean };
}

export interface Client {
  /** Calls with one key have one base address, be it known or not. */
  readonly key: string;
  /** What the code calls it, which is its key under `clients` in `routesense.json`. */
  readonly name: string;
  readonly origin: Origin;
  /** Whether it may put a base with a path of its own before a URL that starts with a slash. */
  readonly mayHaveBase: boolean;
}

/** Where a URL without a host goes. */
export type Origin =
  /** To the server that the page or the current request came from. */
  | 'page'
  /** To an application of the workspace: a test's own server, or as `routesense.json` declares. */
  | 'workspace'
  | 'third-party'
  | 'unknown';

/** A call that is meant for an application, and that none of its handlers takes. */
export interface UnmatchedCall {
  readonly kind: 'unmatched-call';
  readonly call: ClientCall;
  /** As the application gets it, with markers. */
  readonly path: string;
  readonly outcome: 'not-found' | 'method-not-allowed' | 'fallback';
  /** Absent where a package gives the start page. */
  readonly fallback?: Route;
  readonly meant?: MeantRoute;
  /** Present when all of the request is known. */
  readonly witness?: Request;
}

export interface MeantRoute {
  readonly route: Route;
  readonly cause: Cause;
  /** "'ordrs' is not 'orders'". */
  readonly why: string;
  /** How many literals of the route the call spells rightly. */
  readonly shared: number;
  /** Absent where the URL is not at fault, or where another change is as likely. */
  readonly change?: SegmentChange;
}

/** A doubled `slash`, a `slip` of the keys, a `value` that a constraint refuses, a `segment` too many or too few, another `word`. */
export type Cause = 'slash' | 'slip' | 'version' | 'method' | 'value' | 'prefix' | 'order' | 'segment' | 'word';

/** Puts `texts` in the place of `count` segments. `fromEnd` segments follow those. */
export interface SegmentChange {
  readonly fromEnd: number;
  readonly count: number;
  readonly texts: readonly string[];
}

/** A client that `routesense.json` could declare to be that of a third party. */
export interface DeclarableClient {
  readonly section: 'clients';
  readonly name: string;
}
