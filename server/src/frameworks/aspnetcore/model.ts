/** What the routes of ASP.NET Core have beyond those of any framework, and what they are built from. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { ArgumentValue, Call, FunctionValue, Value } from '../../languages/csharp/evaluation/values';
import type { Field } from '../../languages/csharp/syntax';
import type { CheckedTemplate } from '../../routing/application';
import type { Listing, Route, RouteName, WrittenTemplate } from '../../routing/route';
import type { Constraint, ConstraintTable } from '../../templates/constraints/constraint';
import type { Traced } from '../../text/traced';
import type { Project } from '../dotnet/projects/projects';
import type { Declarations } from '../framework';
import type { Action } from './controllers/controller';
import type { Branch, Host, Mapping, Mount } from './startup/host';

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
  /** The branch of the pipeline that routes it. */
  readonly branch?: Branch;
  /** The pattern that leads to a conventional route. */
  readonly pattern?: Pattern;
  /** The handler of a minimal endpoint, where it can be seen. */
  readonly delegate?: FunctionValue;
  /** Why something that it declares does not part it from the routes that it ties with. */
  readonly caveat?: string;
}

/** The result of reading start-up code. Nothing writes to it afterwards. */
export interface StartUp {
  readonly host: Host;
  readonly project: Project;
  /** The projects whose routes it serves, the host first. */
  readonly members: readonly Project[];
  readonly declarations: Declarations;
  readonly constraints: ConstraintTable;
  readonly mounts: readonly Mount[];
  readonly patterns: readonly Pattern[];
  /** The static fields as start-up code leaves them. */
  readonly statics: ReadonlyMap<Field, Value>;
}

/** What the parts that build one application share. */
export interface CoreContext extends StartUp {
  /** That of the stage in hand. */
  readonly machine: Machine;
}

/** What is known while start-up code is still being read. */
export type HostContext = Pick<CoreContext, 'machine' | 'host'>;

export interface RouteSet {
  readonly routes: readonly CoreRoute[];
  readonly templates: readonly CheckedTemplate[];
}

/** Each route's own template is checked. */
export function routeSetOf(routes: readonly CoreRoute[], constraints: ConstraintTable): RouteSet {
  const templates = routes.flatMap(({ template, written }) =>
    written.slice(-1).map((own) => ({ template, written: own, constraints })),
  );
  return { routes, templates };
}

export interface Pattern {
  readonly mapping: Mapping;
  readonly written: WrittenTemplate;
  readonly placement: Placement;
  /** Its statement, which a fix may move. */
  readonly listings: readonly Listing[];
  readonly name?: RouteName;
  /** Those in the pattern and those beside it, by name in lower case. One that is null is empty. */
  readonly defaults: ReadonlyMap<string, Traced>;
  /** Just those beside it. */
  readonly defaultsBeside: ReadonlyMap<string, ArgumentValue>;
  /** By name in lower case. A name need not be that of a parameter. */
  readonly constraints: ReadonlyMap<string, readonly Constraint[]>;
  /** Those of an `HttpMethodRouteConstraint`. */
  readonly methods?: readonly string[];
  /** False when its defaults or constraints are in an object that cannot be read. */
  readonly isReadable: boolean;
}

export type Placement = Pick<
  CoreRoute,
  'branch' | 'template' | 'path' | 'written' | 'unserved' | 'unresolved' | 'guard' | 'notes'
>;

export interface Candidate {
  readonly route: CoreRoute;
  readonly values: Readonly<Record<string, string>>;
  /** What may still turn the request away; completes "depends on …". */
  readonly doubt?: string;
  readonly throws?: string;
}
