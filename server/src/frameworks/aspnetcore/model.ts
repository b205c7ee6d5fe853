/** What an ASP.NET Core application and its routes have beyond those of any framework. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { Call, FunctionValue } from '../../languages/csharp/evaluation/values';
import type { Application, CheckedTemplate } from '../../routing/application';
import type { Route } from '../../routing/route';
import type { ConstraintTable } from '../../templates/constraints/constraint';
import type { Declarations } from '../framework';
import type { Action, Controller } from './controllers/discovery';
import type { Pattern } from './conventional-routes/patterns';
import type { Host } from './startup/host';

export const ASPNET_CORE = 'aspnetcore';

export interface CoreRoute extends Route {
  readonly order: number;
  /** Patterns of `[Host]` and `RequireHost`. */
  readonly hosts: readonly string[];
  /** Those of `[Consumes]` and `Accepts`. */
  readonly contentTypes: readonly string[];
  /** The calls made on the endpoint and its groups, such as `RequireHost`, the outermost group's first. */
  readonly conventions: readonly Call[];
  readonly action?: Action;
  /** The pattern that leads to a conventional route. */
  readonly pattern?: Pattern;
  /** The handler of a minimal endpoint, where it can be seen. */
  readonly delegate?: FunctionValue;
}

export interface CoreApplication extends Application {
  readonly kind: typeof ASPNET_CORE;
  readonly routes: readonly CoreRoute[];
  readonly controllers: readonly Controller[];
  readonly patterns: readonly Pattern[];
  readonly context: CoreContext;
}

/** What the parts that build one application share. */
export interface CoreContext {
  readonly machine: Machine;
  readonly host: Host;
  readonly constraints: ConstraintTable;
  readonly declarations: Declarations;
}

export interface RouteSet {
  readonly routes: readonly CoreRoute[];
  readonly templates: readonly CheckedTemplate[];
}

export function isCoreApplication(application: Application): application is CoreApplication {
  return application.kind === ASPNET_CORE;
}

/** Each route's own template is checked. */
export function routeSetOf(routes: readonly CoreRoute[], constraints: ConstraintTable): RouteSet {
  const templates = routes.flatMap(({ template, written }) =>
    written.slice(-1).map((own) => ({ template, written: own, constraints })),
  );
  return { routes, templates };
}
