/** Evaluates expressions. */
import { LIMITS } from '../../../text/limits';
import { concat, type Traced } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import { type Argument, type Expression, type ExpressionOf } from '../syntax';
import { withFallback } from './built-ins/configuration';
import { reflected } from './built-ins/reflection';
import { evaluateCall } from './calls';
import { frameHolding, typeValueOf, type Frame } from './frame';
import { evaluateMember, nameValue } from './names';
import { assignMember, newObject } from './objects';
import { mayHaveOptions, noteOutcomes, oneOf, withOptions } from './options';
import { evaluateOther } from './patterns';
import { evaluateIndex } from './indexing';
import {
  isNull,
  numberOf,
  primitive,
  stringValue,
  truthOf,
  unknown,
  type ArgumentValue,
  type Option,
  type TypeValue,
  type Value,
} from './values';

const ARITHMETIC = new Map<string, (a: number, b: number) => number | boolean>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['%', (a, b) => a % b],
  ['<', (a, b) => a < b],
  ['>', (a, b) => a > b],
  ['<=', (a, b) => a <= b],
  ['>=', (a, b) => a >= b],
]);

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
      return joined(frame, expression, parts, places);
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

function joined(frame: Frame, at: Expression, parts: readonly Value[], places: readonly Expression[]): Value {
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

function evaluateUnary(frame: Frame, expression: ExpressionOf<'unary'>): Value {
  const { operator, operand } = expression;
  const value = evaluate(frame, operand);
  const [truth, number] = [truthOf(value), numberOf(value)];
  if (operator === '!' && truth !== undefined) return { kind: 'primitive', value: !truth };
  if (operator === '-' && number !== undefined) return { kind: 'primitive', value: -number };
  if (operator === '++' || operator === '--')
    assign(frame, operand, { value: unknownAt(frame, operand), at: expression });
  if (operator !== '!') return unknownAt(frame, expression);
  return withOptions(frame.machine, unknownAt(frame, expression), [value], expression, ([one]) =>
    truthOf(one) === undefined ? undefined : primitive(!truthOf(one)),
  );
}

function evaluateBinary(frame: Frame, expression: ExpressionOf<'binary'>): Value {
  const { operator } = expression;
  if (operator !== '=' && (!operator.endsWith('=') || /^[=!<>]=$/.test(operator)))
    return operate(frame, operator, expression);
  const value =
    operator === '=' ? evaluate(frame, expression.right) : operate(frame, operator.slice(0, -1), expression);
  assign(frame, expression.left, { value, at: expression.right });
  return value;
}

function operate(frame: Frame, operator: string, expression: ExpressionOf<'binary'>): Value {
  const { machine } = frame;
  const left = evaluate(frame, expression.left);
  if (operator === '??')
    return isNull(left) ? evaluate(frame, expression.right) : orElse(frame, left, expression.right);
  const decisive = operator === '||' ? true : operator === '&&' ? false : undefined;
  if (decisive !== undefined && truthOf(left) === decisive) return left;
  const right = evaluate(frame, expression.right);
  if (decisive !== undefined && (truthOf(left) !== undefined || truthOf(right) === decisive)) return right;
  if (decisive !== undefined)
    return withOptions(machine, unknownAt(frame, expression), [left, right], expression, ([a, b]) =>
      truthOf(a) === undefined ? undefined : truthOf(a) === decisive ? a : b,
    );
  if (operator === '+' && (left.kind === 'string' || right.kind === 'string')) {
    return joined(frame, expression, [left, right], [expression.left, expression.right]);
  }
  if (operator === '+' && mayHaveOptions(left) && mayHaveOptions(right))
    return joined(frame, expression, [left, right], [expression.left, expression.right]);
  const compute = ([a = left, b = right]: readonly Value[]): Value | undefined => computed(operator, a, b);
  return compute([]) ?? withOptions(machine, unknownAt(frame, expression), [left, right], expression, compute);
}

function computed(operator: string, left: Value, right: Value): Value | undefined {
  const [a, b] = [numberOf(left), numberOf(right)];
  const equal = operator === '==' || operator === '!=' ? areEqual(left, right) : undefined;
  const value =
    equal === undefined
      ? a !== undefined && b !== undefined
        ? ARITHMETIC.get(operator)?.(a, b)
        : undefined
      : equal === (operator === '==');
  return value === undefined ? undefined : { kind: 'primitive', value };
}

/** `left ?? right`, where `left` is not known to be null. */
function orElse(frame: Frame, left: Value, right: Expression): Value {
  if (left.kind !== 'unknown' || !mayHaveOptions(left)) return left;
  const fallback = evaluate(frame, right);
  if (!left.options) return withFallback(left, () => fallback);
  const options = left.options.map(({ value, conditions }) => ({
    value: isNull(value) ? fallback : withFallback(value, () => fallback),
    conditions,
  }));
  return options.some(({ value }, index) => value !== left.options?.[index]?.value) ? { ...left, options } : left;
}

function assign(frame: Frame, target: Expression, assigned: ArgumentValue): void {
  const holder = target.kind === 'name' ? frameHolding(frame, target.name) : undefined;
  if (target.kind === 'name' && holder) holder.variables.set(target.name, assigned.value);
  else if (target.kind === 'name') assignMember(frame, undefined, stringValue(target.name), assigned);
  else if (target.kind === 'member')
    assignMember(frame, evaluate(frame, target.target), stringValue(target.name, target.nameAt), assigned);
  else if (target.kind === 'index' && target.arguments[0]) {
    assignMember(frame, evaluate(frame, target.target), evaluate(frame, target.arguments[0].value), assigned);
  }
}
