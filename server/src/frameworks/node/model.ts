/** What the applications of the TypeScript frameworks, and their routes, have beyond those of any framework. */
import type { ClassNode, Member } from '../../languages/typescript/syntax';
import type { Application } from '../../routing/application';
import type { CodeFault, DecoratorFaultKind } from '../../routing/fault';
import type { Request } from '../../routing/request';
import type { Handler, HandlerParameter, Route } from '../../routing/route';
import type { PathTemplate } from '../../templates/express/dialect';
import type { Matcher } from '../../templates/express/matcher';
import type { Fix, Span } from '../../text/span';

export interface NodeRoute extends Route {
  readonly template: PathTemplate;
  readonly handler: NodeHandler;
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

export interface NodeHandler extends Handler {
  readonly parameters: readonly NodeParameter[];
  /** Present for a controller's method. */
  readonly source?: HandlerSource;
}

/** A handler's syntax, from which a later stage can read more. */
export interface HandlerSource {
  readonly type: ClassSource;
  /** The class that declares it. */
  readonly home: ClassSource;
  readonly member: Member;
  readonly isDeprecated: boolean;
}

export interface ClassSource {
  readonly file: string;
  readonly node: ClassNode;
}

export interface NodeParameter extends HandlerParameter {
  /** Set when it is filled from the query string, the body or a header, and so cannot see route values. */
  readonly isBlind?: boolean;
  /** The one value of the query string that it takes. The fixes take it from the route instead. */
  readonly query?: { readonly key: string; readonly at: Span; fixes(): Fix[] };
}

export interface Filter {
  readonly kind: 'host' | 'version';
  /** Completes "depends on …". */
  readonly subject: string;
  /** Undefined when source does not tell. */
  accepts(request: Request): boolean | undefined;
  /** Present where Fastify itself applies it, so that routes with different keys may share a path. */
  readonly constraintKey?: string;
}

export interface NodeApplication extends Application {
  readonly routes: readonly NodeRoute[];
}

/** A fault in how decorators are used. */
export type Fault = CodeFault<DecoratorFaultKind | 'late-endpoint'>;
