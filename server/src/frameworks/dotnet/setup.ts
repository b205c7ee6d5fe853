/** What the rules on set-up ask of an application with controllers, whichever generation of ASP.NET it is written for. */
import type { Application } from '../../routing/application';
import type { Route } from '../../routing/route';
import type { Fix, Span } from '../../text/span';
import type { Traced } from '../../text/traced';

export interface ControllerApplication extends Application {
  readonly setup: Setup;
}

/** Each lists only what is certain. */
export interface Setup {
  missingTargets(): readonly MissingTarget[];
  missingCalls(): readonly MissingCall[];
  unreachedActions(): readonly UnreachedAction[];
  ignoredAttributes?(): readonly SetupFault[];
  /** Actions that stop the application from starting, since they must have an attribute route. */
  missingAttributeRoutes?(): readonly SetupFault[];
  /** Calls in start-up code that throw. */
  failingCalls?(): readonly SetupFault[];
  /** Endpoints that are mapped only once the application has stopped. */
  lateEndpoints?(): readonly SetupFault[];
  /** The routes that have an `[EndpointName]`, each under that name. */
  namedEndpoints?(): readonly Route[];
  /** False for the patterns of modules that are called in an order which source does not show. */
  isOrderKnown(a: Route, b: Route): boolean;
}

/** A default of a pattern that names a controller, action or area which does not exist. */
export interface MissingTarget {
  readonly at: Span;
  /** The name as it is written. */
  readonly name: Traced;
  readonly message: string;
  /** The names that do exist. */
  readonly candidates: readonly string[];
}

export interface SetupFault {
  readonly at: Span;
  readonly message: string;
  /** The statement or attribute that is missing, and the code that it should stand before. */
  readonly insertion?: { readonly statement: string; readonly before: Span; readonly movedFrom?: Span };
  /** Any other repair. */
  readonly fix?: Fix;
}

/** A call without which the controllers are not served. */
export type MissingCall = SetupFault;

/** A controller or an action that has no attribute route and that no pattern leads to. */
export type UnreachedAction = SetupFault;

export function setupOf(application: Application): Setup | undefined {
  return 'setup' in application ? (application as ControllerApplication).setup : undefined;
}
