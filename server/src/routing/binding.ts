/** How route values reach a handler's parameters and the properties of its models. */
import { nameKey, parametersOf, type Parameter } from '../templates/tree';
import type { Edit } from '../text/span';
import type { Handler, HandlerParameter, Route } from './route';

/** Where binders differ. */
export interface BinderTraits {
  /** Route values that the framework sets itself, such as `action`, by `nameKey`. */
  readonly reservedNames: readonly string[];
  /** Route values that the framework reads itself, such as `culture`, by `nameKey`. */
  readonly ownNames: readonly string[];
  /** Whether each parameter that is marked as a route value must be one of every route to the handler. */
  readonly isStrict: boolean;
  /** Whether a request with nothing for a catch-all gets as far as binding. */
  readonly takesEmptyCatchAll: boolean;
  /** Whether the router passes over an action whose required parameters get no value, and so knows of such faults. */
  readonly choosesByParameters?: boolean;
  /** What a parameter gets from a template that lacks the value which another of its handler's has, if that is special. */
  readonly unsharedValue?: 'empty' | 'query';
}

export const PLAIN_TRAITS: BinderTraits = {
  reservedNames: [],
  ownNames: [],
  isStrict: false,
  takesEmptyCatchAll: false,
};

export interface Binding extends BinderTraits {
  readonly parameters: readonly Receiver[];
  /** Those of its models and of its controller. It reads the files that declare them. */
  properties(): readonly Receiver[];
  /** Whether code may get at a route value of this name without binding: a filter, a binder, the handler itself. */
  isUsedByCode(name: string, reach: 'handler' | 'application'): boolean;
  /** Whether code, such as middleware, adds a route value of this name. */
  isSetByCode(name: string): boolean;
  /** Parameters that are taken for the body although these methods allow none, so that the endpoint cannot be built. */
  refusedBodies?(methods: readonly string[]): readonly Receiver[];
  /** Properties whose key is the name of their model's parameter, and is taken for a prefix of all its keys. */
  prefixClashes?(): readonly Receiver[];
}

export type Origin = 'query' | 'header' | 'form' | 'body';

export interface Receiver extends HandlerParameter {
  /** `simple` is parsed from one string, and `model` is filled property by property. */
  readonly shape: 'simple' | 'model' | 'unknown';
  /** The attribute that names its source, without a suffix: `FromQuery`. It is for frameworks; rules ask for `mark`. */
  readonly marker?: string;
  /**
   * What its attribute says: that it comes from the `route`, from anywhere in the `url`, from a `binder` of its own,
   * or that it is a `group` of parameters.
   */
  readonly mark?: 'route' | 'url' | 'binder' | 'group' | 'other';
  /** Where its value comes from if not from the route, when that is known. */
  readonly origin?: Origin;
  /** For a property, the parameter whose model has it. */
  readonly model?: Receiver;
  /** What happens when no template has its name, if that is worse than `whenMissing`. */
  readonly whenUnbound?: string;
  readonly hasDefault?: boolean;
  /** What it holds when it gets no value, as code: `0`, `null`. */
  readonly emptyValue?: string;
  /** A value that its type can hold, where only the application's code tells: an enum's first member. */
  sample(): string | undefined;
  /** Whether the handler's code mentions it. */
  isRead(): boolean;
  /** Whether it is certain that nothing can make its type from the text of a route value. */
  isUnparsable(): boolean;
  /** Whether the framework works out the sources of its handler's parameters beforehand, and refuses what cannot work. */
  hasInferredSource(): boolean;
  /** Whether, with these HTTP methods, a route value that the template lacks would hide the query string's. */
  prefersRouteToQuery(methods: readonly string[]): boolean;
  /** The edit after which it is bound so, where one edit does that. */
  rebind(change: Rebinding): Edit | undefined;
  /** The edit after which the route value of this name reaches it, where one edit does that. */
  bindTo(name: string): Edit | undefined;
  changeType(type: string): Edit | undefined;
}

/** From the query string; able to go without a value; its members from the URL; its members without a prefix. */
export type Rebinding = 'query' | 'optional' | 'members' | 'no-prefix';

/** The name of the value that it takes. */
export function keyOf({ key, name }: HandlerParameter): string {
  return key?.value ?? name;
}

/** The parameters, then the properties, that a route value of the right name would reach. */
export function routeReceivers({ parameters, binding }: Handler): HandlerParameter[] {
  return [...parameters, ...(binding?.properties() ?? [])].filter(({ source }) => source !== 'other');
}

/** The parameters that this value reaches or, if there are none, the properties. */
export function receiversOf(route: Route, { name }: Parameter): Receiver[] {
  const { binding } = route.handler;
  const takes = (receiver: Receiver): boolean =>
    isSameName(route, keyOf(receiver), name) && receiver.source !== 'other';
  const direct = binding?.parameters.filter(takes) ?? [];
  return direct.length > 0 ? direct : (binding?.properties().filter(takes) ?? []);
}

/** The handler's own parameter that has the name or the key of this one, whatever its source. */
export function namesakeOf(route: Route, { name }: Parameter): HandlerParameter | undefined {
  return route.handler.parameters.find((parameter) => isSameName(route, keyOf(parameter), name));
}

/** Whether a request that reaches the route can have a route value of this name. */
export function hasRouteValue(route: Route, name: string): boolean {
  const { template, defaults, requiredValues } = route;
  const key = nameKey(template.syntax, name);
  const forms = [template.segments, ...(template.shorterForms ?? [])];
  return (
    forms.some((segments) => parametersOf({ segments }).some((parameter) => isSameName(route, parameter.name, name))) ||
    defaults?.has(key) === true ||
    requiredValues?.has(key) === true
  );
}

export function isSameName({ template: { syntax } }: Route, a: string, b: string): boolean {
  return nameKey(syntax, a) === nameKey(syntax, b);
}
