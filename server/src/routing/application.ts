/** One process that serves routes: the scope within which routes meet. */
import type { ConstraintTable } from '../templates/constraints/constraint';
import type { Template } from '../templates/tree';
import type { Span } from '../text/span';
import type { Faults } from './fault';
import type { Gap } from './gap';
import type { Links } from './links/link';
import type { Route, WrittenTemplate } from './route';
import type { Router } from './router';

/** A framework may extend this with facts of its own, for the rules that only it needs. */
export interface Application {
  /** The id of the framework that built it. */
  readonly kind: string;
  readonly name: string;
  /** The host project's folder. */
  readonly folder: string;
  /** In the order of registration. Unserved routes and those with rejected templates are listed, but never routed to. */
  readonly routes: readonly Route[];
  /** Every template to check: each string alone, and each full route. */
  readonly templates: readonly CheckedTemplate[];
  readonly router: Router;
  readonly faults: Faults;
  /** What source does not show of it, the limits that were reached included. */
  gaps(): readonly Gap[];
  /** Absent where the framework has no way to make a URL from a route. */
  readonly links?: Links;
  /** Where it listens in development: `https://localhost:7001`. */
  readonly baseUrl?: string;
  /** A prefix that the server strips before routing, when a request has it. */
  readonly pathBase?: string;
  /** Sentences for the hover of each route, such as where the path base comes from. */
  readonly notes?: readonly string[];
  /** Why it cannot start or cannot route any request, where that is so. */
  readonly failure?: string;
}

export interface CheckedTemplate {
  readonly template: Template;
  /** The innermost string that it was made from. */
  readonly written: WrittenTemplate;
  readonly constraints: ConstraintTable;
  /** The tokens that may stand in it, by name in lower case. Absent where brackets mean nothing. */
  readonly tokens?: ReadonlyMap<string, string>;
}

export interface Notice {
  readonly at: Span;
  readonly message: string;
}
