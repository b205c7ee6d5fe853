/** Evaluates operators and assignments. */
import type { Expression, ExpressionOf } from '../syntax';
import { withFallback } from './built-ins/configuration';
import { areEqual, evaluate, joinedValues, unknownAt } from './expressions';
import { frameHolding, type Frame } from './frame';
import { assignMember } from './objects';
import { mayBeText, mayHaveOptions, withOptions } from './options';
import { isNull, numberOf, primitive, stringValue, truthOf, type ArgumentValue, type Value } from './values';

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

export function evaluateUnary(frame: Frame, expression: ExpressionOf<'unary'>): Value {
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

export function evaluateBinary(frame: Frame, expression: ExpressionOf<'binary'>): Value {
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
    return joinedValues(frame, expression, [left, right], [expression.left, expression.right]);
  }
  if (operator === '+' && mayBeText(left) && mayBeText(right))
    return joinedValues(frame, expression, [left, right], [expression.left, expression.right]);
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
