/** What start-up code does, as it is recorded while the code is read. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { ArgumentValue, Call, TypeValue } from '../../../languages/csharp/evaluation/values';
import type { WrittenTemplate } from '../../../routing/route';
import type { Span } from '../../../text/span';
import type { Traced } from '../../../text/traced';

export interface Host {
  /** False when no start-up code was found, so that the framework's defaults are assumed. */
  hasStartUp: boolean;
  /** Whether a project of the application is missing or cannot be read. */
  readonly hasHiddenCode: boolean;
  /** False when code that cannot be followed may map more routes. */
  isComplete: boolean;
  /** Whether the pipeline has middleware from a package, which may map the controllers itself. */
  mayMapControllers: boolean;
  /** Whether code that is not followed is given the services or the builder, and so may add any service. */
  mayAddServices: boolean;
  /** Whether controllers may come from a package, or be made at run time. */
  mayAddControllers: boolean;
  /** Whether a package gives routes to controllers that have none, as OData does. */
  mayRouteControllers: boolean;
  /** The classes by which the application decides itself what is a controller. */
  controllerProviders: readonly TypeSymbol[];
  /** Whether it changes the application model before the framework has checked it. */
  hasModelProviders: boolean;
  isSlim: boolean;
  pathBase?: string;
  /** `builder.Build()`. */
  build?: Call;
  /** Each `app.Run()`. */
  readonly runs: Call[];
  /** How many endpoints there were at the last of them. */
  endpointsAtRun?: number;
  /** The endpoints that are mapped after `app.Run()`, which returns only when the application stops. */
  late: readonly Endpoint[];
  /** What holds whenever the application runs at all, and so is no condition of its routes. */
  readonly preconditions: Set<string>;
  readonly serviceCalls: Call[];
  /** Calls of `UseRouting` and `UseEndpoints`, in order. */
  readonly routingCalls: Call[];
  readonly settings: Setting[];
  readonly typedRoutes: TypedRoute[];
  /** The parameter transformers of the constraint map, by name in lower case. */
  readonly transformers: Map<string, (value: string) => string>;
  readonly groups: Group[];
  readonly endpoints: Endpoint[];
  /** `MapControllers`, `MapControllerRoute`, `MapRazorPages` and their kin, in order. */
  readonly mappings: Mapping[];
}

/** A call or an assignment on an options object: `ConstraintMap.Add`, `SuppressAsyncSuffixInActionNames`. */
export interface Setting {
  readonly path: string;
  /** For an assignment: the index, if there is one, then the value. */
  readonly arguments: readonly ArgumentValue[];
  readonly typeArguments: readonly TypeValue[];
  readonly at: Span;
  conditions: readonly string[];
}

/** A route of Strathweb.TypedRouting: `Get("…", …)`, then the calls made on its route object. */
export interface TypedRoute {
  readonly call: Call;
  readonly options: Call[];
}

/** The application itself, or a `MapGroup`. */
export interface Group {
  readonly parent?: Group;
  readonly prefix?: WrittenTemplate;
  /** The calls made on it, such as `RequireHost`. */
  readonly conventions: Call[];
  /** On a branch of the pipeline that routes requests by itself. */
  readonly branch?: Branch;
  /** On the stand-in that is given to a method which start-up code does not reach. */
  readonly unserved?: string;
  readonly unresolved?: string;
}

export interface Branch {
  /** The path under which `app.Map` takes it, where that is known. */
  readonly base?: Traced;
  /** The code by which `app.MapWhen` takes it. */
  readonly predicate?: string;
}

export interface Mapping {
  readonly call: Call;
  readonly group: Group;
  readonly conventions: Call[];
  conditions: readonly string[];
}

export interface Endpoint extends Mapping {
  readonly template: WrittenTemplate;
  /** Absent when they cannot be read. */
  readonly methods?: readonly string[];
  readonly handler?: ArgumentValue;
  readonly isFallback: boolean;
  /** Why the application, as it normally runs, does not have it. */
  unserved?: string;
}

export function newHost(hasHiddenCode: boolean): Host {
  return {
    hasHiddenCode,
    hasStartUp: false,
    isComplete: !hasHiddenCode,
    mayMapControllers: false,
    mayAddServices: false,
    mayAddControllers: hasHiddenCode,
    mayRouteControllers: false,
    controllerProviders: [],
    hasModelProviders: false,
    isSlim: false,
    transformers: new Map(),
    preconditions: new Set(),
    serviceCalls: [],
    routingCalls: [],
    runs: [],
    late: [],
    settings: [],
    typedRoutes: [],
    groups: [],
    endpoints: [],
    mappings: [],
  };
}

/** From the application down to this group. */
export function groupsOf(group: Group): Group[] {
  const groups: Group[] = [];
  for (let current: Group | undefined = group; current; current = current.parent) groups.unshift(current);
  return groups;
}

/** The calls made on what is mapped and on its groups, the outermost group's first. */
export function conventionsOf({ group, conventions }: Pick<Mapping, 'group' | 'conventions'>): Call[] {
  return [...groupsOf(group).flatMap((outer) => outer.conventions), ...conventions];
}
