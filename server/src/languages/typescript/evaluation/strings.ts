/** Makes strings of values, with a marker for each part that is unknown. */
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { concat, derivedText } from '../../../text/traced';
import { unknownLabel, unknownText } from '../../../text/unknown';
import type { Machine } from './machine';
import { stringValue, unknown, type Text, type Value } from './values';

/** The value as a string, with a marker for what is unknown. */
export function textOf(machine: Machine, value: Value, at?: Span): Text {
  if (value.kind === 'string') return value;
  if (value.kind === 'primitive') return { notes: value.notes, ...stringValue(String(value.value), at) };
  const label = unknownLabel(labelOf(value));
  const declared = Object.hasOwn(machine.declared, label) ? machine.declared[label] : undefined;
  return { kind: 'string', text: declared === undefined ? unknownText(label, at) : derivedText(declared, at) };
}

export function concatenated(machine: Machine, parts: readonly (readonly [Value, Span?])[]): Value {
  const texts = parts.map(([value, at]) => textOf(machine, value, at));
  if (texts.reduce((sum, { text }) => sum + text.value.length + text.pieces.length, 0) > LIMITS.stringLength) {
    machine.limitAt ??= parts[0]?.[1];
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
