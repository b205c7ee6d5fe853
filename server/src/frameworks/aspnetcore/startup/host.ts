/** What start-up code does, as it is recorded while the code is read. */
import type { ArgumentValue, Call, TypeValue } from '../../../languages/csharp/evaluation/values';
import type { WrittenTemplate } from '../../../routing/route';
import type { Span } from '../../../text/span';

export interface Host {
  /** False when no start-up code was found, so that the framework's defaults are assumed. */
  hasStartUp: boolean;
  /** False when code that cannot be followed may map more routes. */
  isComplete: boolean;
  isSlim: boolean;
  pathBase?: string;
  /** What holds whenever the application runs at all, and so is no condition of its routes. */
  readonly givens: Set<string>;
  readonly serviceCalls: Call[];
  readonly settings: Setting[];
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
}

/** The application itself, or a `MapGroup`. */
export interface Group {
  readonly parent?: Group;
  readonly prefix?: WrittenTemplate;
  /** The calls made on it, such as `RequireHost`. */
  readonly conventions: Call[];
  /** On the stand-in that is given to a method which start-up code does not reach. */
  readonly unserved?: string;
  readonly unresolved?: string;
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
}

export function newHost(): Host {
  return {
    hasStartUp: false,
    isComplete: true,
    isSlim: false,
    givens: new Set(),
    serviceCalls: [],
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
