/** What an expression of a script may stand for, as far as the URLs and the clients of calls need it. */
import type { Origin } from '../../../routing/calls/call';
import type { Range, Span } from '../../../text/span';
import { derivedText } from '../../../text/traced';
import { unknownText } from '../../../text/unknown';
import type { Sources } from '../../sources';
import type { Resolver } from '../../typescript/resolution';
import type { ClassNode, Node, ScriptFile } from '../../typescript/syntax';
import { bounded, type Texts } from '../texts';
import type { Outline } from './outline';

export type Value =
  | { readonly kind: 'text'; readonly texts: Texts }
  | { readonly kind: 'constant'; readonly value: number | boolean | null | undefined }
  | { readonly kind: 'regex'; readonly pattern: string; readonly flags: string }
  | { readonly kind: 'array'; readonly items: readonly Lazy[] }
  | ObjectValue
  | FunctionValue
  | ClassValue
  | ClientValue
  | UnknownValue;

/** Nothing is worked out, and no module is parsed, before a URL needs it. */
export type Lazy = () => Value;

/** An object, an instance, a namespace or a module. */
export interface ObjectValue {
  readonly kind: 'object';
  /** Nothing for a member that it is sure to lack. */
  get(name: string): Value | undefined;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly outline: Outline;
  readonly closure: Frame;
  readonly self?: Value;
}

export interface ClassValue {
  readonly kind: 'class';
  readonly node: ClassNode;
  readonly closure: Frame;
}

/** An HTTP client of a library, or one of its members. */
export interface ClientValue {
  readonly kind: 'client';
  readonly style: Style;
  readonly key: string;
  readonly origin: Origin;
  readonly base?: Texts;
  readonly mayHaveBase?: boolean;
  readonly interceptors?: readonly Lazy[];
  readonly member?: string;
}

export type Style = 'fetch' | 'axios' | 'ky' | 'angular' | 'jquery' | 'supertest' | 'openapi' | 'swr' | 'rtk';

export interface UnknownValue {
  readonly kind: 'unknown';
  /** The names that lead to it: `process.env.API`. */
  readonly label: string;
  /** The declaration that it comes from. A global has none. */
  readonly at?: Span;
  /** The package that it comes from. */
  readonly module?: string;
}

/** One run of a function, or the top of a module. */
export interface Frame {
  readonly follower: Follower;
  readonly script: ScriptFile;
  readonly outline: Outline;
  readonly outer?: Frame;
  /** Absent where the caller is not known. */
  readonly given?: readonly Lazy[];
  readonly self?: Value;
  readonly known: Map<unknown, Value>;
}

export interface Follower {
  readonly sources: Sources;
  readonly resolver: Resolver;
  readonly modules: Map<string, Frame | undefined>;
  /** A variable of the environment, as the project's `.env` files give it in development. */
  setting(name: string): string | undefined;
  evaluate(frame: Frame, node: Node): Value;
  invoke(callee: FunctionValue, given: readonly Lazy[] | undefined): Value;
  /** What is left for the call that is being read. */
  steps: number;
  depth: number;
}

export const NOTHING: Value = { kind: 'constant', value: undefined };

export function unknown(label: string, at?: Span): UnknownValue {
  return { kind: 'unknown', label, at };
}

export function unknownAt(frame: Frame, node: Range): UnknownValue {
  return unknown(codeOf(frame, node), spanIn(frame, node));
}

export function text(texts: Texts): Value {
  return { kind: 'text', texts };
}

export function objectOf(members: Readonly<Record<string, Value | undefined>>): ObjectValue {
  return { kind: 'object', get: (name) => (Object.hasOwn(members, name) ? members[name] : undefined) };
}

export function isNothing(value: Value): boolean {
  return value.kind === 'constant' && (value.value === undefined || value.value === null);
}

/** `label` names what is not known better than its origin does, unless that is a global. */
export function textsOf(value: Value, label?: string): Texts {
  if (value.kind === 'text') return value.texts;
  if (value.kind === 'constant' && typeof value.value === 'number') return [derivedText(String(value.value))];
  if (value.kind !== 'unknown') return [unknownText(label ?? 'value')];
  return [unknownText((value.at && label) ?? value.label, value.at)];
}

/** One of two values. */
export function either(a: Value, b: Value): Value {
  if (a === b) return a;
  if (a.kind === 'constant' && b.kind === 'constant') return a.value === b.value ? a : unknown('value');
  if (isNothing(a) || isNothing(b)) return isNothing(a) ? b : a;
  if (a.kind === 'text' || b.kind === 'text') return text(bounded([...textsOf(a), ...textsOf(b)]));
  if (a.kind === 'object' && b.kind === 'object') {
    const get = (name: string): Value | undefined => {
      const [first, second] = [a.get(name), b.get(name)];
      // One of them may leave the default in place.
      return first && second
        ? either(first, second)
        : name === 'method' && (first ?? second)
          ? unknown(name)
          : (first ?? second);
    };
    return { kind: 'object', get };
  }
  if (a.kind === 'constant' || b.kind === 'constant' || a.kind === 'array') return unknown('value');
  return a.kind === 'unknown' ? b : a;
}

export function truthOf(value: Value): boolean | undefined {
  if (value.kind === 'constant') return Boolean(value.value);
  if (value.kind !== 'text') return value.kind === 'unknown' ? undefined : true;
  return agreed(value.texts.map(({ value }) => value !== '' && (/^(⟨[^⟩]*⟩)+$/.test(value) ? undefined : true)));
}

export function agreed(verdicts: readonly (boolean | undefined)[]): boolean | undefined {
  return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : undefined;
}

export function fromTruth(truth: boolean | undefined): Value {
  return truth === undefined ? unknown('condition') : { kind: 'constant', value: truth };
}

export function frameOf({ outline, closure, self }: FunctionValue, given: readonly Lazy[] | undefined): Frame {
  const { follower, script } = closure;
  const own = outline.node?.isArrow && outline.owner === closure.outline.owner ? closure.self : (self ?? closure.self);
  return { follower, script, outline, outer: closure, given, self: outline.owner ? own : undefined, known: new Map() };
}

/** Worked out once for a frame. What depends on itself is unknown. */
export function kept(frame: Frame, key: unknown, find: () => Value): Value {
  const known = frame.known.get(key);
  if (known) return known;
  frame.known.set(key, unknown('value'));
  const value = find();
  if (frame.follower.steps > 0) frame.known.set(key, value);
  else frame.known.delete(key);
  return value;
}

export function lazily(frame: Frame, node: Node): Lazy {
  return () => kept(frame, node, () => frame.follower.evaluate(frame, node));
}

export function codeOf({ script }: Frame, { start, end }: Range): string {
  return script.text.slice(Math.max(start, end - 80), end);
}

export function spanIn({ script }: Frame, { start, end }: Range): Span {
  return { file: script.path, start, end };
}
