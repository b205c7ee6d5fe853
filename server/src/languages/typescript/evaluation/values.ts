/** What TypeScript code evaluates to. What cannot be known is a value too. */
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { derivedText, type Traced } from '../../../text/traced';
import { contradicts, joined, negated, type Alternative } from '../../evaluation/conditions';
import type { ClassNode, FunctionNode, Imported } from '../syntax';
import type { Scope } from './scope';

export { joined, negated };

export type Value =
  | Text
  | { readonly kind: 'primitive'; readonly value: Primitive; readonly notes?: readonly string[] }
  | { readonly kind: 'regex'; readonly pattern: string; readonly flags: string }
  | List
  | Instance
  | FunctionValue
  | ClassValue
  /** A whole module. `names` gives nothing if some exports are out of sight. */
  | { readonly kind: 'namespace'; member(name: string): Held | undefined; names(): string[] | undefined }
  | External
  | Unknown
  | { readonly kind: 'choice'; readonly options: readonly Option[] };

/** An import stays deferred until it is looked into, so that a list of providers has no file parsed. */
export type Held = Value | { readonly kind: 'deferred'; readonly get: () => Held };

export type Primitive = number | boolean | null | undefined;

export interface Unknown {
  readonly kind: 'unknown';
  /** The code that gives it. */
  readonly label: string;
  /** The import that it is reached through, whose module is missing or does not export the name. */
  readonly imported?: Imported;
  /** The object that it is read from, where the label does not name that. */
  readonly holder?: Span;
}

/** `notes` are present when it rests on the default of a setting. */
export interface Text {
  readonly kind: 'string';
  readonly text: Traced;
  readonly notes?: readonly string[];
}

/** `born` counts the conditions that held when it was made; a change under further ones is conditional. */
export interface List {
  readonly kind: 'array';
  readonly items: Item[];
  readonly born: number;
  readonly at?: Span;
}

export type Option<Content = Held> = Alternative<Content>;

export interface Item<Content = Held> extends Option<Content> {
  /** Where it stands in an array literal, and that literal. */
  readonly place?: { readonly item: Span; readonly list: Span };
  /** Whether it stands for any number of items. */
  readonly isSpread?: boolean;
}

export interface Instance {
  readonly kind: 'object';
  readonly properties: Map<string, Held>;
  readonly born: number;
  /** Whether it may have more properties. */
  isOpen: boolean;
  readonly of?: ClassValue;
  readonly at?: Span;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly node: FunctionNode;
  readonly scope: Scope;
  readonly self?: Value;
  /** The class that declares it. */
  readonly home?: ClassValue;
  /** What code has assigned to it. */
  properties?: Map<string, Held>;
}

export interface ClassValue {
  readonly kind: 'class';
  readonly name: string;
  readonly node: ClassNode;
  readonly scope: Scope;
  readonly properties: Map<string, Held>;
}

/** Something of a package, by the way that it was reached: `NestFactory.create().listen`. */
export interface External {
  readonly kind: 'external';
  readonly module: string;
  readonly name: string;
  /** What it is a member of, or the result of calling. */
  readonly parent?: External;
  readonly call?: Call;
  /** For the runtime's `process`: where and when the code names it. */
  readonly readAt?: Reading;
  /** What code has assigned to it, where it is the result of a call: `module.exports.helper = …` on a router. */
  properties?: Map<string, Held>;
}

export interface Reading {
  readonly file: string;
  /** Whether that is while modules are being imported, before the program's own statements run. */
  readonly isEarly: boolean;
}

export interface Call {
  readonly callee: External;
  /** What it is called on, which may be a class of the workspace that inherits it. */
  readonly receiver?: Value;
  readonly arguments: readonly Held[];
  readonly argumentSpans: readonly Span[];
  /** The file that was being run. */
  readonly entry?: string;
  readonly at: Span;
  readonly conditions: readonly string[];
}

/** The module of what the runtime provides: `process`, `Object`, `require`. */
export const GLOBALS = 'globalThis';
/** A name that is passed on this often is imported in a circle. */
const LONGEST_CIRCLE = 20_000;
export const UNDEFINED: Value = { kind: 'primitive', value: undefined };

export function unknown(label: string): Value {
  return { kind: 'unknown', label };
}

export function primitive(value: Primitive): Value {
  return { kind: 'primitive', value };
}

export function stringValue(value: string, at?: Span): Text {
  return { kind: 'string', text: derivedText(value, at) };
}

export function listOfValues(values: readonly Held[], born: number = 0): List {
  return { kind: 'array', items: values.map((value) => ({ value, conditions: [] })), born };
}

export function objectOf(entries: Iterable<readonly [string, Held]>, born: number = 0): Instance {
  return { kind: 'object', properties: new Map(entries), born, isOpen: false };
}

export function force(held: Held | undefined): Value {
  for (let depth = 0; held?.kind === 'deferred'; depth++)
    held = depth < LONGEST_CIRCLE ? held.get() : unknown('circular import');
  return held ?? UNDEFINED;
}

export function isNothing(value: Value): boolean {
  return value.kind === 'primitive' && (value.value === undefined || value.value === null);
}

export function isOpaque({ kind }: Value): boolean {
  return kind === 'unknown' || kind === 'external' || kind === 'choice';
}

/** Options that contradict themselves are dropped, and nested choices are flattened. */
export function choice(options: readonly Option[]): Held {
  const flat = options
    .flatMap(({ value, conditions }): readonly Option[] =>
      value.kind === 'choice'
        ? value.options.map((inner) => ({ value: inner.value, conditions: joined(conditions, inner.conditions) }))
        : [{ value, conditions }],
    )
    .filter(({ conditions }) => !contradicts(conditions));
  const [first] = flat;
  if (!first || flat.every(({ value }) => isSame(value, first.value))) return first?.value ?? UNDEFINED;
  return flat.length > LIMITS.alternatives ? unknown('one of many') : { kind: 'choice', options: flat };
}

function isSame(a: Held, b: Held): boolean {
  if (a === b) return true;
  if (a.kind === 'string' && b.kind === 'string') return a.text.value === b.text.value && !a.notes && !b.notes;
  return a.kind === 'primitive' && b.kind === 'primitive' && a.value === b.value && !a.notes && !b.notes;
}

/** Each value that it may have. */
export function optionsOf(held: Held | undefined, depth: number = 0): Option<Value>[] {
  const value = force(held);
  if (value.kind !== 'choice' || depth > LIMITS.callDepth) return [{ value, conditions: [] }];
  const options: Option<Value>[] = [];
  for (const outer of value.options) {
    for (const inner of optionsOf(outer.value, depth + 1))
      options.push({ value: inner.value, conditions: joined(outer.conditions, inner.conditions) });
    if (options.length > LIMITS.alternatives ** 2) return [{ value: unknown('one of many'), conditions: [] }];
  }
  return options;
}

/** The items of an array, or of each array that it may be. What is no array stands for unknown items. */
export function itemsOf(held: Held | undefined): Item[] {
  return optionsOf(held).flatMap(({ value, conditions }): Item[] => {
    if (value.kind !== 'array') return isNothing(value) ? [] : [{ value, conditions, isSpread: true }];
    return value.items.map((item) =>
      conditions.length === 0 ? item : { ...item, conditions: joined(conditions, item.conditions) },
    );
  });
}

/** Each value that each item may have. A value that is no array counts as its own only item. */
export function elementsOf(held: Held | undefined): Item<Value>[] {
  return itemsOf(held).flatMap(({ value: item, conditions: outer, place }) =>
    optionsOf(item).map(({ value, conditions }) => ({ value, conditions: joined(outer, conditions), place })),
  );
}
