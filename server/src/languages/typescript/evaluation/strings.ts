/** Makes strings of values, with a marker for each part that is unknown. */
import { LIMITS } from '../../../text/limits';
import { spanKey, type Span } from '../../../text/span';
import { concat } from '../../../text/traced';
import type { Unnamed } from '../../evaluation/labels';
import { overChoices } from './choices';
import { storedValueOf } from './environment';
import type { Machine } from './machine';
import { originOf } from './origins';
import { GLOBALS, stringValue, unknown, type Text, type Value } from './values';

/** The value as a string, with a marker for what is unknown. */
export function textOf(machine: Machine, value: Value, at?: Span): Text {
  if (value.kind === 'string') return value;
  if (value.kind === 'primitive') return { notes: value.notes, ...stringValue(String(value.value), at) };
  const stored = isDeclared(machine, value) ? undefined : storedValueOf(machine, value, at);
  return stored ?? { kind: 'string', text: machine.unknownText(unnamedOf(machine, value), at) };
}

export function isDeclared(machine: Machine, value: Value): boolean {
  return Object.keys(machine.declared).length > 0 && machine.declaredValueOf(unnamedOf(machine, value)) !== undefined;
}

function unnamedOf({ sources }: Machine, value: Value): Unnamed {
  const code = labelOf(value);
  if (value.kind === 'external')
    return { code, origin: value.module === GLOBALS ? undefined : originOf(sources, value) };
  if (value.kind !== 'unknown') return { code };
  const { imported, holder } = value;
  return { code, origin: imported && originOf(sources, imported), identity: holder && `${code} ${spanKey(holder)}` };
}

export function concatenated(machine: Machine, parts: readonly (readonly [Value, Span?])[]): Value {
  return overChoices(
    machine,
    parts.map(([value]) => value),
    (values) =>
      joinedText(
        machine,
        values.map((value, index) => [value, parts[index]?.[1]]),
      ),
  );
}

function joinedText(machine: Machine, parts: readonly (readonly [Value, Span?])[]): Value {
  const texts = parts.map(([value, at]) => textOf(machine, value, at));
  if (texts.reduce((sum, { text }) => sum + text.value.length + text.pieces.length, 0) > LIMITS.stringLength) {
    const at = parts[0]?.[1];
    if (at) machine.stop(at, 'length');
    return unknown('a long string');
  }
  const notes = texts.flatMap((text) => text.notes ?? []);
  return {
    kind: 'string',
    text: concat(...texts.map(({ text }) => text)),
    notes: notes.length > 0 ? [...new Set(notes)] : undefined,
  };
}

export function labelOf(value: Value): string {
  if (value.kind === 'unknown') return value.label;
  if (value.kind === 'choice') return value.options[0]?.conditions[0] ?? 'choice';
  if (value.kind !== 'external') return value.kind;
  const keys = (value.call?.arguments ?? []).flatMap((argument) =>
    argument.kind === 'string' ? [argument.text.value] : [],
  );
  return [value.name || value.module, ...keys].join(' ');
}
