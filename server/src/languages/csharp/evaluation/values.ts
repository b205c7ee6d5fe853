/** What C# expressions evaluate to when source is read rather than run. */
import type { Span } from '../../../text/span';
import { derivedText, type Traced } from '../../../text/traced';
import type { Alternative } from '../../evaluation/conditions';
import type { Labels, Unnamed } from '../../evaluation/labels';
import type { Assembly, Scope, TypeSymbol } from '../compilation';
import type { ExpressionOf, Method } from '../syntax';
import type { Frame } from './frame';

export type Value = StringValue | Primitive | ListValue | ObjectValue | TypeValue | FunctionValue | Native | Unknown;

export interface StringValue {
  readonly kind: 'string';
  /** It may hold markers of unknown text. */
  readonly text: Traced;
  /** What its markers leave open: see `optionsOf`. */
  readonly options?: readonly Option[];
}

export type Option = Alternative<Value>;

export interface Primitive {
  readonly kind: 'primitive';
  readonly value: number | boolean | null;
}

export interface ListValue {
  readonly kind: 'list';
  readonly items: Value[];
  /** For an item that may be missing: what must hold for it to be there. */
  conditions?: Map<Value, readonly string[]>;
  /** Set when source does not show the order of its items. */
  readonly isUnordered?: boolean;
  /** Set when it is handed to code that is not followed, which may add to it. */
  hasEscaped?: boolean;
}

export interface ObjectValue {
  readonly kind: 'object';
  readonly at: Span;
  /** Absent for an anonymous object. */
  readonly type?: TypeValue;
  readonly arguments: readonly ArgumentValue[];
  /** What its initialiser gave, by name or by key. */
  readonly initial: ReadonlyMap<string, ArgumentValue>;
  /** What its collection initialiser gave. */
  readonly items: readonly Value[];
  /** Present once its constructors have been followed: see `stateOf`. */
  state?: ObjectState;
  /** Set when it is handed to code that is not followed, which may change it. */
  hasEscaped?: boolean;
  /** The section of settings that `Bind` has filled it from. */
  boundTo?: Setting;
}

export interface ObjectState {
  readonly fields: Map<string, Value>;
  /** The arguments that reach the first constructor outside the workspace. */
  baseArguments: readonly ArgumentValue[];
}

export interface TypeValue {
  readonly kind: 'type';
  /** Without a namespace. */
  readonly name: string;
  /** As written, with aliases replaced. */
  readonly written: string;
  /** Absent for a type from outside the workspace. */
  readonly symbol?: TypeSymbol;
  readonly typeArguments: readonly TypeValue[];
  /** Set for a `Type` object, whose `Name` is the type's own and not a static member. */
  readonly isReflected?: boolean;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly code: Method | ExpressionOf<'lambda'>;
  readonly scope: Scope;
  /** The variables around a lambda or a local function. */
  readonly closure?: Frame;
  readonly self?: ObjectValue;
}

/** An object of a framework, which gives it its behaviour. Each hook gives nothing for what it does not know. */
export interface Native {
  readonly kind: 'native';
  /** The types that it can be passed as. */
  readonly types: readonly string[];
  /** Set for one of .NET's own objects, through which no route can be mapped. */
  readonly isPlainData?: boolean;
  /** Tried before the workspace's extension methods. */
  call?(call: Call): Value | undefined;
  /** Tried after them. */
  otherCall?(call: Call): Value | undefined;
  get?(name: string): Value | undefined;
  index?(key: string): Value | undefined;
  /** `key` is a property's name, or an index. */
  set?(key: Value, assigned: ArgumentValue): void;
}

export interface Unknown {
  readonly kind: 'unknown';
  /** How the code reaches it: `HttpMethods.Get`, `builder.Configuration.Prefix`. */
  readonly path: string;
  /** Set when the path means the same value wherever it is written, as that of a package's constant does. */
  readonly isShared?: boolean;
  /** The labels of the evaluation that made it. A convention takes start-up's values to each controller. */
  home?: () => Labels;
  /** What declares it, where another of the same path exists. */
  readonly origin?: string;
  /** The type that its variable is declared with. */
  readonly type?: TypeValue;
  /** The few values that it is one of: see `optionsOf`. */
  readonly options?: readonly Option[];
  /** The setting, or the section of settings, that it is. */
  readonly setting?: Setting;
  /** The name of the enum member that it is. */
  readonly memberName?: string;
  /** The assembly that it is, or whose types it lists. */
  readonly assembly?: Assembly;
}

export interface Setting {
  /** `Api:Root`, or empty for the whole configuration. */
  readonly key: string;
  /** Set for a variable of the environment, which no `appsettings.json` gives. */
  readonly isVariable?: boolean;
  /** Set for a class of options that no section is bound to. Its name stands for the section. */
  readonly isUnbound?: boolean;
  /** The values that files give it, from the evaluation that met it, whichever makes text of it. */
  readonly stored?: () => readonly Alternative<Traced>[];
  /** What the code takes where it is not set. */
  readonly fallback?: () => Value | undefined;
}

export interface ArgumentValue {
  readonly name?: string;
  /** In a dictionary's initialiser, the value that gives the name. */
  readonly key?: Value;
  readonly value: Value;
  readonly at: Span;
}

export interface Call {
  readonly name: string;
  readonly nameAt: Span;
  readonly at: Span;
  readonly receiver?: Value;
  readonly typeArguments: readonly TypeValue[];
  readonly arguments: readonly ArgumentValue[];
  readonly frame: Frame;
  /** See `Machine.module`. */
  readonly module?: Value;
  /** What must hold for the call to be made. */
  readonly conditions: readonly string[];
}

export const NULL: Primitive = { kind: 'primitive', value: null };

export function unknown(path: string, type?: TypeValue): Unknown {
  return { kind: 'unknown', path, type };
}

export function unnamedOf(value: Unknown): Unnamed {
  return {
    code: value.path,
    identity: value.setting?.key ?? (value.isShared ? undefined : value),
    isShared: value.setting !== undefined,
    home: value.home?.(),
    origin: value.origin,
  };
}

export function primitive(value: Primitive['value']): Primitive {
  return { kind: 'primitive', value };
}

export function stringValue(text: string, at?: Span): StringValue {
  return { kind: 'string', text: derivedText(text, at) };
}

/** The argument of one of these names, or else the unnamed one at this place. */
export function argumentAt(
  given: readonly ArgumentValue[],
  index: number,
  ...names: readonly string[]
): ArgumentValue | undefined {
  const named = given.find(({ name }) => name !== undefined && names.includes(name));
  return named ?? (given[index]?.name === undefined ? given[index] : undefined);
}

/** The values of arguments that may be given one by one or as one array. */
export function flatValues(given: readonly ArgumentValue[]): Value[] {
  return given.flatMap(({ value }) => (value.kind === 'list' ? value.items : [value]));
}

export function isNull(value: Value | undefined): boolean {
  return value === undefined || (value.kind === 'primitive' && value.value === null);
}

export function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === 'primitive' && typeof value.value === 'number' ? value.value : undefined;
}

export function truthOf(value: Value | undefined): boolean | undefined {
  return value?.kind === 'primitive' && typeof value.value === 'boolean' ? value.value : undefined;
}

/** Whether a framework's object can be reached through it, which makes a call worth following. */
export function holdsNative(value: Value | undefined): boolean {
  if (value?.kind === 'object')
    return [...value.arguments, ...value.initial.values()].some((given) => isFrameworkObject(given.value));
  if (value?.kind !== 'list') return isFrameworkObject(value);
  // The items of a long list are of one kind, and each `Add` asks.
  return (value.items.length > 32 ? value.items.slice(-32) : value.items).some(isFrameworkObject);
}

function isFrameworkObject(value: Value | undefined): boolean {
  return value?.kind === 'native' && !value.isPlainData;
}
