/** Evaluates expressions. */
import { LIMITS } from '../../../text/limits';
import { concat, type Traced } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Argument, Expression } from '../syntax';
import { reflected } from './built-ins/reflection';
import { evaluateCall } from './calls';
import { typeValueOf, type Frame } from './frame';
import { evaluateIndex } from './indexing';
import { evaluateMember, nameValue } from './names';
import { newObject } from './objects';
import { evaluateBinary, evaluateUnary } from './operators';
import { noteOutcomes, oneOf, withOptions } from './options';
import { evaluateOther } from './patterns';
import { isNull, truthOf, unknown, type ArgumentValue, type Option, type TypeValue, type Value } from './values';

/** `expected` is the type that a `new(…)` without one takes. */
export function evaluate(frame: Frame, expression: Expression, expected?: TypeValue): Value {
  const { machine } = frame;
  if (!machine.step(expression)) return unknown('unknown');
  if (machine.nesting > LIMITS.links + LIMITS.chain) {
    machine.stop(expression, 'chain', true);
    return unknown('unknown');
  }
  machine.nesting++;
  const value = valueOf(frame, expression, expected);
  machine.nesting--;
  if (value.kind === 'unknown' && !value.isShared) value.home ??= machine.home;
  return value;
}

function valueOf(frame: Frame, expression: Expression, expected: TypeValue | undefined): Value {
  const { machine } = frame;
  switch (expression.kind) {
    case 'constant':
      return { kind: 'primitive', value: expression.value };
    case 'string': {
      const parts = expression.parts.map((part): Value =>
        'kind' in part ? evaluate(frame, part) : { kind: 'string', text: part },
      );
      const places = expression.parts.map((part) => ('kind' in part ? part : expression));
      return joinedValues(frame, expression, parts, places);
    }
    case 'name':
      return nameValue(frame, expression);
    case 'member':
      return evaluateMember(frame, expression);
    case 'call':
      return evaluateCall(frame, expression);
    case 'index':
      return evaluateIndex(frame, expression);
    case 'new':
      return newObject(frame, expression, expected);
    case 'list':
      return {
        kind: 'list',
        items: expression.items.flatMap((item) => listItems(frame, item, expected?.typeArguments[0] ?? expected)),
      };
    case 'lambda':
      return { kind: 'function', code: expression, scope: frame.scope, closure: frame, self: frame.self };
    case 'typeof':
      return reflected(typeValueOf(frame, expression.type));
    case 'unary':
      return evaluateUnary(frame, expression);
    case 'binary':
      return evaluateBinary(frame, expression);
    case 'conditional': {
      const test = evaluate(frame, expression.condition);
      const known = truthOf(test);
      if (known !== undefined) return evaluate(frame, known ? expression.whenTrue : expression.whenFalse, expected);
      const [holds, fails] = conditionsOf(frame, expression.condition);
      noteOutcomes(machine, holds, test);
      const side = (condition: string, written: Expression): Option => ({
        value: machine.under([condition], () => evaluate(frame, written, expected)),
        conditions: [condition],
      });
      return oneOf(machine, [side(holds, expression.whenTrue), side(fails, expression.whenFalse)], holds);
    }
    case 'other':
      return evaluateOther(frame, expression);
  }
}

export function evaluateArguments(frame: Frame, written: readonly Argument[]): ArgumentValue[] {
  return written.map(({ name, value }) => ({ name, value: evaluate(frame, value), at: value }));
}

/** A condition and its opposite as text. `!x` gives the same two as `x`, the other way round. */
export function conditionsOf(frame: Frame, condition: Expression): [holds: string, fails: string] {
  if (condition.kind !== 'unary' || condition.operator !== '!')
    return [codeOf(frame, condition), `!(${codeOf(frame, condition)})`];
  const [holds, fails] = conditionsOf(frame, condition.operand);
  return [fails, holds];
}

export function codeOf(frame: Frame, expression: Expression): string {
  return frame.machine.compilation.codeOf(expression).replace(/\s+/g, ' ');
}

/** Undefined when either value is not known. */
export function areEqual(a: Value, b: Value): boolean | undefined {
  if (a.kind === 'unknown' && b.kind === 'unknown' && a.memberName && b.memberName) return a === b;
  if (a.kind === 'unknown' || b.kind === 'unknown') return undefined;
  if (a.kind === 'primitive' && b.kind === 'primitive') return a.value === b.value;
  if (isNull(a) || isNull(b)) return false;
  if (a.kind === 'type' && b.kind === 'type') return a.symbol === b.symbol && a.name === b.name;
  if (a.kind === 'native' && b.kind === 'native') return a === b;
  return a.kind === 'string' && b.kind === 'string' && !hasUnknown(a.text.value + b.text.value)
    ? a.text.value === b.text.value
    : undefined;
}

export function unknownAt(frame: Frame, expression: Expression): Value {
  return unknown(frame.machine.compilation.codeOf(expression));
}

export function joinedValues(
  frame: Frame,
  at: Expression,
  parts: readonly Value[],
  places: readonly Expression[],
): Value {
  const { machine } = frame;
  const join = (values: readonly Value[]): Value =>
    joinedText(
      frame,
      at,
      values.map((value, index) => machine.markedText(value, places[index] ?? at)),
    );
  return withOptions(machine, join(parts), parts, at, join);
}

function joinedText(frame: Frame, at: Expression, texts: readonly Traced[]): Value {
  const length = texts.reduce((sum, text) => sum + Math.max(text.value.length, text.pieces.length), 0);
  const [first] = texts;
  if (first && texts.length === 1) return { kind: 'string', text: first };
  return length <= LIMITS.stringLength || frame.machine.stop(at, 'length')
    ? { kind: 'string', text: concat(...texts) }
    : unknown('too long');
}

function listItems(frame: Frame, item: Expression, expected?: TypeValue): Value[] {
  if (item.kind !== 'unary' || item.operator !== '..') return [evaluate(frame, item, expected)];
  const spread = evaluate(frame, item.operand);
  return spread.kind === 'list' && spread.items.length <= LIMITS.listItems ? spread.items : [unknownAt(frame, item)];
}
