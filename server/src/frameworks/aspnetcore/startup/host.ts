/** What start-up code does, as it is recorded while the code is read. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { ArgumentValue, Call, TypeValue } from '../../../languages/csharp/evaluation/values';
import type { Gap } from '../../../routing/gap';
import type { WrittenTemplate } from '../../../routing/route';
import type { Span } from '../../../text/span';
import type { Traced } from '../../../text/traced';
import type { PackageRow } from '../gaps/packages';
import type { LibraryHooks } from '../library';

export interface Host {
  /** Tells it from the other hosts of its project, and stays the same across edits. */
  readonly id: string;
  readonly libraries: LibraryHooks[];
  /** What reading start-up code could not see. */
  readonly gaps: Gap[];
  readonly outsideCalls: OutsideCall[];
  /** The calls that add middleware, in order. */
  readonly pipeline: Middleware[];
  isWebApplication: boolean;
  /** Whether a limit has cut its reading short. */
  isCutShort: boolean;
  /** False when no start-up code was found, so that the framework's defaults are assumed. */
  hasStartUp: boolean;
  /** Whether a project of the application is missing or cannot be read. */
  readonly hasHiddenCode: boolean;
  /** The classes by which the application decides itself what is a controller. */
  controllerProviders: readonly TypeSymbol[];
  /** Those that change the application model before the framework has checked it. */
  modelProviders: readonly TypeSymbol[];
  isSlim: boolean;
  pathBase?: string;
  notes?: readonly string[];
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
  readonly settings: Setting[];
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

/** A call that the workspace does not declare, on one of the framework's objects or with one as an argument. */
export interface OutsideCall {
  readonly on: 'services' | 'app' | 'routes';
  readonly call: Call;
  readonly group?: Group;
  /** The path of the pipeline's branch that it is made in. */
  readonly base?: Traced;
  /** Its package, where that is known to serve requests. */
  readonly row?: PackageRow;
  /** The paths that its callback gives the package's options. */
  readonly pathOptions: readonly string[];
}

export interface Middleware {
  readonly call: Call;
  /** The application, or the stand-in for it. */
  readonly group: Group;
  readonly isInBranch: boolean;
  readonly base?: Traced;
  /** The code by which `MapWhen` or `UseWhen` takes its branch. */
  readonly predicate?: string;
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

export function newHost(id: string, hasHiddenCode: boolean): Host {
  return {
    hasHiddenCode,
    hasStartUp: false,
    id,
    libraries: [],
    gaps: [],
    outsideCalls: [],
    pipeline: [],
    isWebApplication: false,
    isCutShort: false,
    modelProviders: [],
    controllerProviders: [],
    isSlim: false,
    transformers: new Map(),
    preconditions: new Set(),
    serviceCalls: [],
    runs: [],
    late: [],
    settings: [],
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

/** The middleware that every request passes: outside branches, and in code that start-up is seen to run. */
export function mainPipeline({ pipeline }: Host): Call[] {
  return pipeline.flatMap(({ call, group, isInBranch }) => (isInBranch || isStandIn(group) ? [] : call));
}

export function isStandIn(group: Group): boolean {
  const [root = group] = groupsOf(group);
  return root.unserved !== undefined || root.unresolved !== undefined;
}

/** `app.Run(context => …)`, which passes no request on. */
export function isTerminal({ name, arguments: [first] }: Call): boolean {
  return name === 'Run' && first?.value.kind === 'function';
}

/** Where start-up code maps controllers or pages. */
export type Mount = Pick<Mapping, 'group' | 'conventions' | 'conditions'>;
