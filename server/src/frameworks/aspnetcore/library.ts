/** The seam for libraries on top of ASP.NET Core. Each is a folder of `libraries/`, and a line in its registry. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
import type { Call, Native, ObjectValue, Value } from '../../languages/csharp/evaluation/values';
import type { FaultFinders } from '../../routing/fault';
import type { Gap } from '../../routing/gap';
import type { Request } from '../../routing/request';
import type { ConstraintDefinition } from '../../templates/constraints/constraint';
import type { Parameter } from '../../templates/tree';
import type { Controller } from './controllers/controller';
import type { Candidate, CoreContext, CoreRoute, RouteSet } from './model';
import type { Group, Host } from './startup/host';

export interface CoreLibrary {
  /** An application that mentions none of these words, and refers to no such package, pays nothing for it. */
  readonly words: readonly string[];
  readonly packages?: RegExp;
  /** Called once for each reading of start-up code, so its state lives in the closure. */
  start(host: Host): LibraryHooks;
}

/** Only `onCall` and `create` may write to the host. The others run after start-up, again and again, and must be pure. */
export interface LibraryHooks {
  /** A call that the workspace does not declare. Gives nothing for one that is not the library's. */
  onCall?(site: CallSite, call: Call): Value | undefined;
  /** All that it notes during start-up outside the host. Without this, a comment's edit has start-up read again. */
  readonly recorded?: readonly unknown[];
  /** Its own object for a `new`. */
  create?(object: ObjectValue): Value | undefined;
  /** The types of its builders, for extension methods of the workspace that take them. */
  readonly types?: Readonly<Partial<Record<'services' | 'routes', readonly string[]>>>;
  /** Its options classes. What start-up code does to them is noted in `host.settings`. */
  readonly optionTypes?: readonly string[];
  constraints?(machine: Machine): readonly ConstraintDefinition[];
  /** Changes controllers before any convention sees them. */
  controllers?(context: CoreContext, controllers: readonly Controller[]): readonly Controller[];
  /** Changes them after the conventions of the options, and before those that are attributes. */
  convention?(context: CoreContext, controllers: readonly Controller[]): readonly Controller[];
  endpoints?(context: CoreContext): RouteSet;
  /** Changes the whole table. A route that it leaves alone must stay the same object. */
  routes?(context: CoreContext, controllers: readonly Controller[], routes: readonly CoreRoute[]): readonly CoreRoute[];
  faults?(context: CoreContext, routes: readonly CoreRoute[]): FaultFinders;
  gaps?(context: CoreContext, controllers: readonly Controller[]): Iterable<Gap>;
  /** Whether it gives this parameter a value in links that pass none. */
  suppliesLinkValue?(parameter: Parameter): boolean;
  readonly policy?: MatcherPolicy;
}

/** What a call is made on. `options` is the object that `AddControllers` and its kin pass; `static` is anything else. */
export type CallSite =
  | { readonly on: 'services' | 'options'; readonly receiver: Native }
  | { readonly on: 'app' | 'routes'; readonly receiver: Native; readonly group: Group }
  | { readonly on: 'static' };

/** Chooses among the endpoints on a request's path, by something that templates do not say. */
export interface MatcherPolicy {
  /** Runs before the method and the constraints are looked at. */
  narrow(routes: readonly CoreRoute[], request: Request, segments: readonly string[]): PolicyChoice;
  /** Whether it may put this route before one that ranks better. */
  judges(route: CoreRoute): boolean;
  /** Completes "which …", if it is why the winner wins. */
  describeWin(winner: CoreRoute, loser: CoreRoute): string | undefined;
}

export interface PolicyChoice {
  readonly routes: readonly CoreRoute[];
  /** Why no route is left. */
  readonly refusal?: string;
  /** Completes "depends on …". */
  readonly doubt?: string;
  /** Runs on those that have passed their constraints. */
  select?(candidates: readonly Candidate[]): readonly Candidate[];
}

export function libraryCall({ libraries }: Host, site: CallSite, call: Call): Value | undefined {
  for (const library of libraries) {
    const result = library.onCall?.(site, call);
    if (result) return result;
  }
  return undefined;
}

export function libraryTypes({ libraries }: Host, on: 'services' | 'routes'): string[] {
  return libraries.flatMap(({ types }) => types?.[on] ?? []);
}
