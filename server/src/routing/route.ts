/** A row of a route table, and the handler behind it. */
import type { Constraint } from '../templates/constraints/constraint';
import { nameKey, type Parameter, type Template } from '../templates/tree';
import type { Span } from '../text/span';
import type { Traced } from '../text/traced';
import { hasUnknown } from '../text/unknown';
import type { Binding } from './binding';
import type { Input } from './input';

export const ANY_METHOD = '*';

export interface Route {
  /** `aspnetcore`, `webapi`, `mvc5`, `nestjs`, …; one application may mix several. */
  readonly framework: string;
  /** In upper case, or just `ANY_METHOD`. */
  readonly methods: readonly string[];
  /** The full route: prefixes joined and tokens replaced. */
  readonly template: Template;
  /** The full route as it is shown, from its leading slash. */
  readonly path: string;
  /** The strings that it was joined from, outermost first. */
  readonly written: readonly WrittenTemplate[];
  /** Where faults of the whole route are shown: its own template, or else the attribute or name that declares it. */
  readonly at: Span;
  readonly handler: Handler;
  /** Inline constraints and those given beside the template, by `nameKey`. */
  readonly constraints: ReadonlyMap<string, readonly Constraint[]>;
  /** Values that parameters must have to reach this handler, such as `controller` and `action`, by `nameKey`. */
  readonly requiredValues?: ReadonlyMap<string, string>;
  /** Defaults given beside the template. */
  readonly defaults?: ReadonlyMap<string, string>;
  /** What a request needs besides its method and path. Any one of these will do. */
  readonly demands?: readonly Demand[];
  readonly name?: RouteName;
  /** Whether the action is reached through a pattern such as `{controller}/{action}`. */
  readonly conventional: boolean;
  /** It is registered only when all of these hold. Each is code as written, or `!(…)` around it. */
  readonly conditions: readonly string[];
  /** Why nothing registers it. */
  readonly unserved?: string;
  /** Why a part of it is unknown. Its path then holds a marker (see text/unknown.ts), or the route is left out of conflicts. */
  readonly unresolved?: string;
  /** Code that cannot be read may turn requests away from it; completes "depends on …". */
  readonly guard?: string;
  /** Where the order of the source decides the order of registration: the declarations that hold it, innermost first. */
  readonly listings?: readonly Listing[];
  /** It takes what no other route does, as the start page of a single-page application does. */
  readonly isFallback?: boolean;
  /** Who may call it. Absent where that is not known. */
  readonly access?: () => Access;
  readonly isDeprecated?: () => boolean;
  /** Sentences for the hover, such as where a default came from. */
  readonly notes?: readonly string[];
}

export interface Access {
  readonly kind: 'anonymous' | 'authorized' | 'unknown';
  /** Policies, roles and guards. */
  readonly by: readonly string[];
}

export interface WrittenTemplate {
  readonly text: Traced;
  /** The expression that gives it. */
  readonly at: Span;
  readonly isPrefix: boolean;
}

/** A method in its class, a controller in `controllers: […]`, a `MapRoute` statement in its block. */
export interface Listing {
  readonly list: Span;
  readonly item: Span;
  /** Absent where items are statements or members. */
  readonly separator?: ',';
}

export interface Demand {
  readonly headers?: Readonly<Record<string, string>>;
  readonly query?: Readonly<Record<string, string>>;
  /** Values of route parameters, such as an API version, by `nameKey`. */
  readonly values?: Readonly<Record<string, string>>;
}

export interface RouteName {
  readonly text: string;
  readonly at: Span;
  /** Routes with one name and the same `sharedBy` may keep it, as actions with one template may. */
  readonly sharedBy?: string;
}

export interface Handler {
  /** `Class.Method`. */
  readonly name: string;
  /** Set for a lambda, whose name tells people nothing. */
  readonly isAnonymous?: boolean;
  /** Set when its code was not found, and a mapping call or a declaration stands in for it. */
  readonly isUnread?: boolean;
  /** Its name, or the start of a lambda. */
  readonly at: Span;
  /** The whole declaration, with its attributes or decorators. */
  readonly declaration: Span;
  readonly parameters: readonly HandlerParameter[];
  /** Present where values reach parameters by their names and types, and not only by a key. */
  readonly binding?: Binding;
  /** What a request can give it, for one of its routes. It reads the files that declare the types. */
  inputs?(route: Route): readonly Input[];
  /** The edit that stops a public method from being an action; present when nothing shows that it was meant as one. */
  readonly asHelper?: { readonly before: Span; readonly attribute: string };
}

export interface HandlerParameter {
  readonly name: string;
  readonly at: Span;
  /** As written, without a nullable mark. */
  readonly type?: string;
  /** `route` when it is marked so, `inferred` when a route value of its name would reach it. */
  readonly source: 'route' | 'inferred' | 'other';
  /** The name that it binds by, where that is given as a string: `Name = "id"`, `@Param('id')`. */
  readonly key?: Traced;
  readonly isOptional: boolean;
  /** What happens when it gets no value, if more than that it stays empty. Completes "so …": "the request fails with 400". */
  readonly whenMissing?: string;
}

export type RouteStatus = 'conditional' | 'unserved' | 'unresolved';

export function statusOf(route: Route): RouteStatus | undefined {
  if (route.unserved !== undefined) return 'unserved';
  if (route.unresolved !== undefined || hasUnknown(route.path)) return 'unresolved';
  return route.conditions.length > 0 ? 'conditional' : undefined;
}

export function constraintsOf(route: Route, parameter: Parameter): readonly Constraint[] {
  return route.constraints.get(nameKey(route.template.syntax, parameter.name)) ?? [];
}

export function requiredValueOf(route: Route, parameter: Parameter): string | undefined {
  return route.requiredValues?.get(nameKey(route.template.syntax, parameter.name));
}

export function defaultOf(route: Route, parameter: Parameter): string | undefined {
  return parameter.defaultValue?.text ?? route.defaults?.get(nameKey(route.template.syntax, parameter.name));
}

/** Methods as people read them: `GET, HEAD`, or `ANY`. */
export function methodsText(methods: readonly string[], separator: string = ', '): string {
  return methods.map((method) => (method === ANY_METHOD ? 'ANY' : method)).join(separator);
}

export function allowsMethod(route: Route, method: string): boolean {
  return route.methods.includes(method) || route.methods.includes(ANY_METHOD);
}

/** Whether `other` is sure to be registered whenever `route` is. */
export function accompanies(other: Route, route: Route): boolean {
  return other.conditions.every((condition) => route.conditions.includes(condition));
}

/** Routes under unrelated conditions may exclude each other, so they are not taken to meet. */
export function coexist(a: Route, b: Route): boolean {
  return accompanies(a, b) || accompanies(b, a);
}
