/** Evaluates `x[…]` on lists, strings, dictionaries and a framework's objects. */
import { slice } from '../../../text/traced';
import { dottedName, type Expression, type ExpressionOf } from '../syntax';
import { knownString } from './built-ins';
import { indexedSetting } from './built-ins/configuration';
import { evaluate, unknownAt } from './expressions';
import type { Frame } from './frame';
import { numberOf, type StringValue, type Value } from './values';

export function evaluateIndex(frame: Frame, expression: ExpressionOf<'index'>): Value {
  const target = evaluate(frame, expression.target);
  const written = expression.arguments[0]?.value;
  if (written && target.kind === 'list')
    return target.items[placeIn(frame, written, target.items.length)] ?? unknownAt(frame, expression);
  if (written && target.kind === 'string') return partOf(frame, target, written) ?? unknownAt(frame, expression);
  const text = knownString(written && evaluate(frame, written));
  if (text === undefined) return unknownAt(frame, expression);
  const own = target.kind === 'native' ? target.index?.(text) : undefined;
  const entry = target.kind === 'object' && !target.hasEscaped ? target.initial.get(text)?.value : undefined;
  const path = `${dottedName(expression.target)?.split('.').at(-1) ?? ''}.${text}`;
  return (
    own ?? entry ?? indexedSetting(frame.machine, target, text, frame.machine.unknownMember(target, `[${text}]`, path))
  );
}

/** `name[0]`, `name[1..]` and `name[..^10]`. */
function partOf(frame: Frame, target: StringValue, index: Expression): Value | undefined {
  const length = knownString(target)?.length ?? NaN;
  const isRange = 'operator' in index && index.operator === '..';
  const last = !isRange ? undefined : index.kind === 'unary' ? index.operand : index.right;
  const start = !isRange
    ? placeIn(frame, index, length)
    : index.kind === 'unary'
      ? 0
      : placeIn(frame, index.left, length);
  const end = !last ? start + 1 : last.start === last.end ? length : placeIn(frame, last, length);
  return start >= 0 && start <= end && end <= length
    ? { kind: 'string', text: slice(target.text, start, end) }
    : undefined;
}

/** NaN if it is not known. `^1` counts from the end. */
function placeIn(frame: Frame, index: Expression, length: number): number {
  if (index.kind === 'unary' && index.operator === '^') return length - placeIn(frame, index.operand, length);
  return numberOf(evaluate(frame, index)) ?? NaN;
}
