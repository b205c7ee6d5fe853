/** A value that a .NET type can be made from, and that passes its validation attributes. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { lastName } from '../../../languages/csharp/syntax';
import type { Example } from '../../../routing/input';
import { numberExample, textExample, type TextFormat } from '../../../routing/input-values';
import { ancestryOf, symbolOfUse, typeArgumentsOf, useOf, type TypeUse } from '../binding/generics';
import { hasAttribute } from '../binding/markers';
import { bindableMembers, shapeOf, type Declaration } from '../binding/types';
import type { JsonStyle } from './json-style';
import { annotationsOf, type Annotations } from './validation';

export interface Slot {
  readonly declaration: Declaration;
  readonly use: TypeUse;
}

export interface Writing {
  readonly machine: Machine;
  /** Absent where values are text, as in a query string. */
  readonly json?: JsonStyle;
  /** The models that enclose the value. */
  readonly within?: readonly TypeSymbol[];
}

const WHOLE = /^(s?byte|u?(short|int|long)|U?Int(16|32|64)|S?Byte|BigInteger)$/;
const FRACTIONAL = /^(float|Single|[dD]ouble|[dD]ecimal)$/;
const FORMATS: Readonly<Record<string, TextFormat>> = {
  Guid: 'uuid',
  DateTime: 'date-time',
  DateTimeOffset: 'date-time',
  DateOnly: 'date',
  TimeOnly: 'time',
  TimeSpan: 'time',
  Uri: 'url',
};
const FIXED: Readonly<Record<string, Example>> = { bool: true, Boolean: true, char: 'a', Char: 'a', Version: '1.0' };
const LIST = /^(I?(ReadOnly|Immutable)?(List|Collection|Set|Array)|I?Enumerable|(Hash|Sorted)Set|IFormFileCollection)$/;
const DICTIONARY = /Dictionary$/;
export const ANY_JSON = /^(object|Object|dynamic|Json(Element|Document|Node|Object)|J(Object|Token)|ExpandoObject)$/;
const JSON_LIST = /^(JsonPatchDocument|JsonArray|JArray)$/;
/** Keeps a model that refers to many others, as an entity does, from filling the screen. */
const DEEPEST_MODEL = 3;
const LONGEST_LIST = 20;

/** Nothing for a type whose form cannot be told. */
export function exampleOf(writing: Writing, { declaration, use }: Slot): Example | undefined {
  const annotations = annotationsOf(writing.machine, declaration);
  const isNamedEnum = hasAttribute(declaration, /^JsonConverter$/);
  const json = writing.json && isNamedEnum ? { ...writing.json, hasNamedEnums: true } : writing.json;
  return annotations.allowed ?? valueOf({ ...writing, json }, declaration, use, annotations);
}

/** `Nullable<T>` is `T`. */
export function bareUse(use: TypeUse): TypeUse {
  return (lastName(use.type.name) === 'Nullable' && !use.type.isArray && typeArgumentsOf(use)[0]) || use;
}

export function elementOf(use: TypeUse): TypeUse | undefined {
  if (use.type.isArray) return { ...use, type: { ...use.type, isArray: false } };
  return LIST.test(lastName(use.type.name)) ? typeArgumentsOf(use)[0] : undefined;
}

/** Nothing unless it is a model of the workspace. */
export function slotsOf({ compilation }: Machine, use: TypeUse, holder: Declaration): Slot[] | undefined {
  const symbol = symbolOfUse(compilation, use);
  const declaration = { syntax: { ...holder.syntax, type: use.type }, scope: use.scope };
  if (!symbol || shapeOf(compilation, declaration) !== 'model') return undefined;
  const ancestry = ancestryOf(compilation, symbol, typeArgumentsOf(use));
  return bindableMembers(compilation, symbol).flatMap((member) => {
    const { syntax, scope } = member;
    return syntax.type ? [{ declaration: member, use: useOf(syntax.type, scope, ancestry.boundIn(scope)) }] : [];
  });
}

/** Each member that JSON can set, with its name there. A member that must equal another gets that one's value. */
export function jsonMembers(
  writing: Writing,
  slots: readonly Slot[],
): { slot: Slot; name: string; example: Example }[] {
  return slots.flatMap((slot) => {
    const { name } = slot.declaration.syntax;
    const { jsonName, isJsonIgnored } = annotationsOf(writing.machine, slot.declaration);
    const example = isJsonIgnored ? undefined : exampleAmong(writing, slot, slots);
    return example === undefined ? [] : [{ slot, name: jsonName ?? writing.json?.nameOf(name) ?? name, example }];
  });
}

export function exampleAmong(writing: Writing, slot: Slot, siblings: readonly Slot[]): Example | undefined {
  const { sameAs } = annotationsOf(writing.machine, slot.declaration);
  return exampleOf(writing, siblings.find(({ declaration }) => declaration.syntax.name === sameAs) ?? slot);
}

function valueOf(writing: Writing, holder: Declaration, given: TypeUse, rules: Annotations): Example | undefined {
  const use = bareUse(given);
  const name = lastName(use.type.name);
  if (use.type.isArray && /^[bB]yte$/.test(name)) return textExample('', { format: 'base64' });
  const element = elementOf(use);
  if (element) {
    const item = valueOf(writing, holder, element, {});
    const length = Math.min(Math.max(rules.minLength ?? 1, 1), LONGEST_LIST);
    return item === undefined ? [] : Array.from({ length }, () => item);
  }
  const symbol = symbolOfUse(writing.machine.compilation, use);
  if (symbol) return ownValueOf(writing, holder, use, symbol);
  if (/^[sS]tring$/.test(name)) return textExample(holder.syntax.name, rules);
  if (WHOLE.test(name) || FRACTIONAL.test(name)) return numberExample(rules, WHOLE.test(name));
  if (Object.hasOwn(FORMATS, name)) return textExample('', { format: FORMATS[name] });
  if (Object.hasOwn(FIXED, name)) return FIXED[name];
  if (!writing.json) return undefined;
  return JSON_LIST.test(name) ? [] : ANY_JSON.test(name) || DICTIONARY.test(name) ? {} : undefined;
}

function ownValueOf(writing: Writing, holder: Declaration, use: TypeUse, symbol: TypeSymbol): Example | undefined {
  const { machine, within = [] } = writing;
  if (symbol.parts[0].kind === 'enum') return enumValueOf(writing, symbol);
  if (within.includes(symbol) || within.length >= DEEPEST_MODEL) return undefined;
  const inner = { ...writing, within: [...within, symbol] };
  const base = ancestryOf(machine.compilation, symbol, typeArgumentsOf(use)).externalBase;
  if (base && (elementOf(base) || DICTIONARY.test(base.type.name))) return valueOf(inner, holder, base, {});
  // Only a converter of its own knows how such a type is written.
  const isConverted = symbol.parts.some(({ attributes }) => attributes.some(({ type }) => /Converter/.test(type.name)));
  const slots = isConverted ? undefined : slotsOf(machine, use, holder);
  return slots && Object.fromEntries(jsonMembers(inner, slots).map(({ name, example }) => [name, example]));
}

/** The first member that is not a placeholder, which validation often refuses. */
function enumValueOf({ machine, json }: Writing, { parts: [declaration] }: TypeSymbol): Example | undefined {
  const { fields, attributes } = declaration;
  const index = Number(
    fields.length > 1 && /^(None|Unknown|Undefined|Unspecified|Invalid)$/.test(fields[0]?.name ?? ''),
  );
  const member = fields[index];
  if (!member) return undefined;
  const isNamed = json?.hasNamedEnums === true || attributes.some(({ type }) => /JsonConverter/.test(type.name));
  if (!json || (isNamed && member.attributes.length === 0)) return member.name;
  const number = fields
    .slice(0, index + 1)
    .reduce((previous, { value }) => (value ? Number(machine.compilation.codeOf(value)) : previous + 1), -1);
  return Number.isNaN(number) ? (isNamed ? member.name : 0) : number;
}
