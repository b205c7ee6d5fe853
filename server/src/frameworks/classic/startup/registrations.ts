/** What start-up code does to the route tables, in the order in which it does it. */
import type { ArgumentValue, Call, Value } from '../../../languages/csharp/evaluation/values';
import type { Method } from '../../../languages/csharp/syntax';
import type { WrittenTemplate } from '../../../routing/route';
import { spanKey } from '../../../text/span';
import { UNKNOWN_MARKER } from '../../../text/unknown';
import type { ClassicGap, Flavor } from '../model';

export interface StartUp {
  /** The host project's. */
  readonly folder: string;
  /** `RouteTable.Routes`, which MVC and the Web API of `GlobalConfiguration` share. */
  readonly hosted: Table;
  /** One for each `HttpConfiguration` that the application makes itself. */
  readonly own: Table[];
  /** `Application_Start` and its kin. Empty when no start-up code is in sight. */
  readonly entryPoints: Method[];
  /** The first one of them that is a class's `Application_Start`. */
  applicationStart?: Method;
  /** Methods that register routes and that nothing calls. */
  readonly uncalled: { readonly name: string; readonly method: Method }[];
  /** `ControllerBuilder.Current.DefaultNamespaces`. */
  readonly defaultNamespaces: Value[];
  /** The calls to code out of sight that was given a table, a configuration or the OWIN pipeline. */
  readonly escapes: Call[];
  /** Each `Add` of a global filter or of a message handler. `isOwnTable`: to a configuration of the application's own. */
  readonly filters: { readonly framework: Flavor; readonly call: Call; readonly isOwnTable: boolean }[];
  /** Start-up code that cannot be read. */
  readonly gaps: ClassicGap[];
  /** Whether all that starts the application can be seen, so that a call which is not found is missing. */
  isInSight: boolean;
  hasAreas: boolean;
  hasLowercaseUrls?: boolean;
  /** Holds for the registrations that are being read. */
  batch?: Batch;
}

export interface Table {
  readonly registrations: Registration[];
  /** The paths of the `app.Map` branches that it is served in, outermost first. Absent until `UseWebApi` is seen. */
  base?: readonly WrittenTemplate[];
  /** Whether attribute routes of Web API get built: see `EnsureInitialized`. */
  isInitialized: boolean;
  /** Whether start-up code is seen to set up Web API on it. */
  isConfigured: boolean;
}

/** Registrations whose order is known among themselves, but not against those of other batches. */
interface Batch {
  readonly name: string;
  /** Not even its place among the registrations of no batch is known. */
  readonly isLoose?: boolean;
  readonly unserved?: string;
  /** Whether it is unserved for want of `RegisterAllAreas`. */
  readonly isUncalledArea?: boolean;
}

export interface Registration {
  /** A `handler` is served by something other than controllers, and `opaque` matches by code of its own. */
  readonly kind: 'pattern' | 'attributes' | 'ignore' | 'handler' | 'opaque';
  readonly framework: Flavor;
  readonly table: Table;
  /** Absent for what is taken to be registered. */
  readonly call?: Call;
  readonly batch?: Batch;
  readonly name?: ArgumentValue;
  readonly template?: ArgumentValue;
  readonly defaults?: ArgumentValue;
  readonly constraints?: ArgumentValue;
  /** Of `MapHttpAttributeRoutes` and its twin. */
  readonly resolver?: Value;
  readonly provider?: Value;
  /** `Namespaces`, `UseNamespaceFallback` and `area`, by name in lower case. */
  readonly dataTokens: Map<string, Value>;
  /** Whether its class replaces `GetVirtualPath`, and never calls the one of `Route`. */
  readonly makesOwnUrls?: boolean;
  /** Whether its class has a `GetVirtualPath` at all, which may add values to a link's. */
  readonly addsValues?: boolean;
  /** Code that cannot be read may change what it matches; completes "depends on …". */
  guard?: string;
}

export type Details = Omit<Registration, 'table' | 'call' | 'batch' | 'dataTokens'>;

export function newStartUp(folder: string): StartUp {
  return {
    folder,
    filters: [],
    hosted: newTable(),
    own: [],
    entryPoints: [],
    uncalled: [],
    defaultNamespaces: [],
    escapes: [],
    gaps: [],
    isInSight: false,
    hasAreas: false,
  };
}

export function newTable(): Table {
  return { registrations: [], isInitialized: false, isConfigured: false };
}

export function register(startUp: StartUp, table: Table, call: Call, details: Details, place?: number): Registration {
  const registration = {
    table,
    call,
    batch: startUp.batch ?? moduleBatch(call),
    dataTokens: new Map(),
    ...details,
  };
  if (!isRerun(registration)) table.registrations.splice(place ?? table.registrations.length, 0, registration);
  return registration;
}

/** OWIN sees a request before System.Web does, and passes it on when no route matches. */
export function tablesOf({ own, hosted }: StartUp): Table[] {
  return [...own, hosted];
}

export function isOrderKnown(a: Registration, b: Registration): boolean {
  if (a.table !== b.table) return false;
  if (a.batch?.name === b.batch?.name) return true;
  return !(a.batch && b.batch) && !a.batch?.isLoose && !b.batch?.isLoose;
}

/** Modules that are found by reflection or in a container run in an order that source does not show. */
function moduleBatch({ module }: Call): Batch | undefined {
  if (!module) return undefined;
  const type = module.kind === 'function' ? module.self?.type : module.kind === 'object' ? module.type : module;
  return { name: type?.kind === 'type' ? (type.symbol?.fullName ?? type.name) : 'module' };
}

/** A call on an object that cannot be seen may lead to one module by several paths, of which only one is taken. */
function isRerun({ table, batch, call, template, name }: Registration): boolean {
  const placeOfText = (given: ArgumentValue | undefined): string =>
    given?.value.kind === 'string' ? given.value.text.pieces.map(({ at }) => at && spanKey(at)).join() : '';
  const textOf = (given: ArgumentValue | undefined): string | undefined =>
    given?.value.kind === 'string' ? given.value.text.value.replace(UNKNOWN_MARKER, '') : undefined;
  return (
    call?.module !== undefined &&
    table.registrations.some(
      (other) =>
        other.call?.at === call.at &&
        other.batch?.name === batch?.name &&
        textOf(other.template) === textOf(template) &&
        textOf(other.name) === textOf(name) &&
        placeOfText(other.template) === placeOfText(template),
    )
  );
}
