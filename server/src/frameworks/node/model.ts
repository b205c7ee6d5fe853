/** What the applications of the TypeScript frameworks, and their routes, have beyond those of any framework. */
import type { Application } from '../../routing/application';
import type { Request } from '../../routing/request';
import type { Route } from '../../routing/route';
import type { PathTemplate } from '../../templates/express/dialect';
import type { Matcher } from '../../templates/express/matcher';
import type { Fix, Span } from '../../text/span';

export interface NodeRoute extends Route {
  readonly template: PathTemplate;
  /** Takes the place of the template's own, for a route that is a regular expression. */
  readonly matcher?: Matcher;
  /** Tests of the host and the version. */
  readonly filters?: readonly Filter[];
  /** Whether its handler gets `next`, and so may pass a request on. */
  readonly passesOn?: boolean;
  /** The order between routes of different order groups is not known. */
  readonly orderGroup?: string;
  /** Routes with one key are duplicates that the framework refuses. */
  readonly duplicateKey?: string;
}

export interface Filter {
  /** Completes "depends on …". */
  readonly subject: string;
  /** Undefined when source does not tell. */
  accepts(request: Request): boolean | undefined;
  /** Present where Fastify itself applies it, so that routes with different keys may share a path. */
  readonly constraintKey?: string;
}

export interface NodeApplication extends Application {
  readonly faults: readonly Fault[];
}

/** A fault in how decorators are used. Each kind has a rule. */
export interface Fault {
  readonly kind: 'unregistered' | 'rejected' | 'ignored' | 'legacy';
  readonly at: Span;
  readonly message: string;
  readonly related?: readonly { readonly at: Span; readonly message: string }[];
  readonly fixes?: readonly Fix[];
  readonly witness?: Request;
  /** The route that has it. */
  readonly route?: Route;
}

export function faultsOf(application: Application | NodeApplication, kind: Fault['kind']): Fault[] {
  return 'faults' in application ? application.faults.filter((fault) => fault.kind === kind) : [];
}
