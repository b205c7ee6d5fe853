/** What an application of Web API 2 or MVC 5 and its routes have beyond those of any framework. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { Application, CheckedTemplate } from '../../routing/application';
import type { Gap } from '../../routing/gap';
import type { Request } from '../../routing/request';
import type { Route } from '../../routing/route';
import type { Constraint } from '../../templates/constraints/constraint';
import type { Span } from '../../text/span';
import type { Traced } from '../../text/traced';
import type { Project } from '../dotnet/projects/projects';
import type { Declarations } from '../framework';
import type { Action, Controller } from './controllers/controller';
import type { ClassicRouter } from './router/router';
import type { Registration, StartUp } from './startup/registrations';

export const CLASSIC = 'classic';

export type Flavor = 'webapi' | 'mvc5';

export const FLAVORS: readonly Flavor[] = ['webapi', 'mvc5'];
export const TITLES: Readonly<Record<Flavor, string>> = { webapi: 'Web API', mvc5: 'MVC' };
export const NAMESPACES: Readonly<Record<Flavor, string>> = { webapi: 'System.Web.Http', mvc5: 'System.Web.Mvc' };
export const OPTIONALS: Readonly<Record<Flavor, string>> = {
  webapi: 'RouteParameter.Optional',
  mvc5: 'UrlParameter.Optional',
};

export interface ClassicApplication extends Application {
  readonly kind: typeof CLASSIC;
  readonly routes: readonly ClassicRoute[];
  readonly router: ClassicRouter;
  /** In the order in which requests meet them. */
  readonly entries: readonly Entry[];
  readonly context: ClassicContext;
  gaps(): readonly ClassicGap[];
}

export interface Projects {
  readonly project: Project;
  /** Those whose controllers it serves. */
  readonly own: readonly Project[];
  /** Libraries that share a project with it and that no host references. They may be loaded at run time. */
  readonly plugIns: readonly Project[];
  readonly isOwn: (path: string) => boolean;
}

/** What the parts that build one application share. */
export interface ClassicContext {
  /** That of the stage in hand. */
  readonly machine: Machine;
  readonly startUp: StartUp;
  readonly controllers: readonly Controller[];
  readonly declarations: Declarations;
  readonly selectors: Readonly<Record<Flavor, readonly Selector[]>>;
}

/** What the parts that start-up code's own stage builds share. */
export type StartUpContext = Pick<ClassicContext, 'machine' | 'startUp' | 'declarations'>;

/** Code that takes a choice out of the framework's hands. */
export interface Selector {
  readonly chooses: 'controllers' | 'actions' | 'versions';
  readonly subject: string;
  readonly at: Span;
  /** Completes "depends on …". */
  readonly cause: string;
}

export interface ClassicGap extends Gap {
  /** Set when it can touch only this one of the two. */
  readonly framework?: Flavor;
}

export interface EntrySet {
  readonly entries: readonly Entry[];
  readonly templates: readonly CheckedTemplate[];
}

/** One template of the route table: a `MapRoute` or one of its kin, or one `[Route]`. */
export interface Entry {
  /** All attribute routes of a framework share one, and take one place in the table. */
  readonly registration: Registration;
  /** The entry itself as a route, with `{controller}` and `{action}` left open. */
  readonly route: Route;
  /** By name in lower case. */
  readonly defaults: ReadonlyMap<string, Default>;
  readonly checks: readonly Check[];
  /** Present for an attribute route. */
  readonly direct?: Direct;
  /** A route for each action that it can choose among. */
  readonly targets: Map<Controller, readonly ClassicRoute[]>;
}

interface Direct {
  readonly controller: Controller;
  /** Whether the attribute stands on the class, and serves the actions that have none. */
  readonly isOfController: boolean;
  readonly order: number;
  /** A digit for each segment; the lowest wins. */
  readonly precedence: string;
  readonly area?: string;
  /** Whether it has a `Name` that is not known. */
  readonly unreadName?: boolean;
}

export interface ClassicRoute extends Route {
  readonly entry: Entry;
  readonly action: Action;
}

export interface RouteValue {
  readonly name: string;
  /** Empty for an optional value that is left out. */
  readonly text: string | null;
  /** Whose `Optional` it is. A framework drops only its own from the route values. */
  readonly optional?: Flavor;
}

/** By name in lower case. */
export type RouteValues = ReadonlyMap<string, RouteValue>;

export interface Default extends RouteValue {
  readonly written?: Traced;
  readonly at: Span;
}

/** A constraint on the value of one name, which need not be that of a parameter. */
export interface Check {
  readonly name: string;
  readonly constraint: Constraint;
  /** Present where it is given beside the template. */
  readonly beside?: { readonly at: Span; readonly regex?: Traced };
  /** Undefined when source does not tell. */
  passes(values: RouteValues, request?: Request): boolean | undefined;
}

export function gapsOf(application: ClassicApplication, flavor: Flavor): ClassicGap[] {
  return application.gaps().filter(({ framework = flavor }) => framework === flavor);
}

export function isClassicApplication(application: Application): application is ClassicApplication {
  return application.kind === CLASSIC;
}
