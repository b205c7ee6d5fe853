/** Operators, truth, and the defaults of settings. */
import type { Span } from '../../../text/span';
import { hasUnknown } from '../../../text/unknown';
import { settingNote } from '../../evaluation/settings';
import type { Node, NodeOf } from '../syntax';
import { assign } from './assignment';
import { conditionOf, overChoices } from './choices';
import { isProcess, storedValueOf, variableName } from './environment';
import { GLOBALS, evaluate, hold } from './expressions';
import type { Machine } from './machine';
import { codeOf, spanIn, type Scope } from './scope';
import { withoutUnsetText } from './setting-helpers';
import { concatenated, isDeclared, labelOf, textOf } from './strings';
import {
  choice,
  force,
  isNothing,
  isOpaque,
  negated,
  optionsOf,
  primitive,
  stringValue,
  unknown,
  type Held,
  type Value,
} from './values';

const TYPE_NAMES = {
  string: 'string',
  function: 'function',
  class: 'function',
  array: 'object',
  object: 'object',
  regex: 'object',
  namespace: 'object',
};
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

export function operate(machine: Machine, scope: Scope, node: NodeOf<'operation'>): Held {
  const { operator, operands } = node;
  const [first, second, third] = operands as [Node, Node?, Node?];
  if (second && /^([-+*|&?]{0,2})=$/.test(operator)) {
    const value =
      operator === '='
        ? hold(machine, scope, second)
        : operate(machine, scope, { ...node, operator: operator.slice(0, -1) });
    assign(machine, scope, first, value);
    return value;
  }
  const left = evaluate(machine, scope, first);
  if (!second && (operator === '++' || operator === '--')) return unary(machine, scope, node, first, left);
  if (!second) return knownOverChoices(machine, [left], ([value = left]) => unary(machine, scope, node, first, value));
  const right = (): Held => hold(machine, scope, second);
  if (operator === '||' || operator === '??') return withFallback(machine, left, operator, right);
  if (operator === '&&' || third) {
    const otherwise = (): Held => (third ? hold(machine, scope, third) : primitive(false));
    const truth = truthOf(left);
    if (truth !== undefined) return truth ? right() : third ? otherwise() : left;
    const code = conditionOf(machine, scope, first, left);
    // `process.env.PORT ? Number(process.env.PORT) : 3000` is another way to give a default.
    const isConverted = second.kind !== 'template' && !(second.kind === 'operation' && second.operands.length === 2);
    if (third && isConverted && variableName(left) !== undefined && codeOf(scope, second).includes(code)) {
      const fallback = force(otherwise());
      if (fallback.kind === 'string' || (fallback.kind === 'primitive' && typeof fallback.value === 'number'))
        return withFallback(machine, left, '||', () => fallback);
    }
    const either = choice([
      { value: machine.under([code], right), conditions: [code] },
      { value: machine.under([negated(code)], otherwise), conditions: [negated(code)] },
    ]);
    return withoutUnsetText(machine, either);
  }
  const compute = ([a = left, b = left]: readonly Value[]): Value =>
    binary(machine, scope, node, [a, spanIn(scope, first)], [b, spanIn(scope, second)]);
  return knownOverChoices(machine, [left, force(right())], compute);
}

/** An unknown result in any case leaves one unknown result. */
function knownOverChoices(
  machine: Machine,
  values: readonly Value[],
  compute: (values: readonly Value[]) => Value,
): Value {
  const result = overChoices(machine, values, compute);
  return result.kind === 'choice' && result.options.some(({ value }) => value.kind === 'unknown')
    ? compute(values)
    : result;
}

/** Nothing where it cannot be known. A default decides nothing, unless it is text that a setting would only replace. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === 'string') {
    if (value.text.value.replace(/⟨[^⟩]*⟩/g, '') !== '') return true;
    return value.notes || value.text.value !== '' ? undefined : false;
  }
  if (value.kind === 'primitive') return value.notes ? undefined : Boolean(value.value);
  if (value.kind === 'choice')
    return agreed(
      optionsOf(value).map((option) => (option.value.kind === 'choice' ? undefined : truthOf(option.value))),
    );
  if (value.kind === 'external') return value.module === '@nestjs/common' || isProcess(value) ? true : undefined;
  return value.kind === 'unknown' ? undefined : true;
}

export function areEqual(a: Value, b: Value, isLoose: boolean = false): boolean | undefined {
  if (
    a.kind === 'external' &&
    b.kind === 'external' &&
    a.module === b.module &&
    a.module !== GLOBALS &&
    !`${a.name}${b.name}`.includes('(')
  )
    return a.name === b.name;
  const isUnsure = (value: Value): boolean =>
    isOpaque(value) ||
    ('notes' in value && value.notes !== undefined) ||
    (value.kind === 'string' && hasUnknown(value.text.value));
  if (isUnsure(a) || isUnsure(b)) return undefined;
  if (a.kind === 'string' && b.kind === 'string') return a.text.value === b.text.value;
  if (a.kind === 'primitive' && b.kind === 'primitive')
    return a.value === b.value || (isLoose && isNothing(a) && isNothing(b));
  return a === b;
}

/** `process.env.PREFIX ?? 'api'` is taken to be its default, with a note that says so. */
export function withFallback(machine: Machine, left: Value, operator: '||' | '??', right: () => Held): Held {
  if (left.kind === 'choice')
    return choice(
      optionsOf(left).map(({ value, conditions }) => ({
        value: value.kind === 'choice' ? value : withFallback(machine, value, operator, right),
        conditions,
      })),
    );
  if (!isOpaque(left) || truthOf(left)) {
    if (operator === '??') return isNothing(left) ? right() : left;
    return truthOf(left) === false ? right() : left;
  }
  const label = labelOf(left);
  if (isDeclared(machine, left)) return textOf(machine, left);
  const stored = storedValueOf(machine, left);
  if (stored && (operator === '??' || stored.text.value !== '')) return stored;
  const fallback = force(right());
  if (fallback.kind === 'string' || (fallback.kind === 'primitive' && typeof fallback.value === 'number'))
    return asDefault(fallback, label);
  if (isOpaque(fallback) || fallback.kind === 'primitive') return left;
  return choice([
    { value: left, conditions: [label] },
    { value: fallback, conditions: [negated(label)] },
  ]);
}

export function asDefault(value: Value, setting: string): Value {
  if (value.kind !== 'string' && value.kind !== 'primitive') return value;
  const shown = value.kind === 'string' ? `'${value.text.value}'` : String(value.value);
  return { ...value, notes: [settingNote(shown, setting)] };
}

function unary(machine: Machine, scope: Scope, node: NodeOf<'operation'>, operand: Node, value: Value): Value {
  const opaque = unknown(codeOf(scope, node));
  if (node.operator === '++' || node.operator === '--') {
    const count =
      value.kind === 'primitive' && typeof value.value === 'number' && !value.notes ? value.value : undefined;
    const next = count === undefined ? opaque : primitive(count + (node.operator === '++' ? 1 : -1));
    assign(machine, scope, operand, next);
    return count !== undefined && operand.start === node.start ? value : next;
  }
  if (node.operator === '+' && value.kind === 'primitive') return value;
  if (node.operator === '-' && value.kind === 'primitive') return primitive(-Number(value.value));
  if (node.operator === 'typeof' && isProcess(value)) return stringValue('object');
  if (node.operator === 'typeof' && !isOpaque(value))
    return stringValue(
      value.kind === 'primitive' ? typeof value.value : TYPE_NAMES[value.kind as keyof typeof TYPE_NAMES],
    );
  const truth = node.operator === '!' ? truthOf(value) : undefined;
  return truth === undefined ? opaque : primitive(!truth);
}

function binary(
  machine: Machine,
  scope: Scope,
  node: NodeOf<'operation'>,
  ...sides: [[Value, Span], [Value, Span]]
): Value {
  const [[left], [right]] = sides;
  const { operator } = node;
  const equal = /^[!=]==?$/.test(operator) ? areEqual(left, right, operator.length === 2) : undefined;
  if (equal !== undefined) return primitive(equal === operator.startsWith('='));
  if (operator === '+' && (left.kind === 'string' || right.kind === 'string')) return concatenated(machine, sides);
  const compute = ARITHMETIC.get(operator);
  if (compute && left.kind === 'primitive' && right.kind === 'primitive' && !left.notes && !right.notes)
    return primitive(compute(Number(left.value), Number(right.value)));
  return unknown(codeOf(scope, node));
}

function agreed(verdicts: readonly (boolean | undefined)[]): boolean | undefined {
  return verdicts.every((verdict) => verdict === verdicts[0]) ? verdicts[0] : undefined;
}
