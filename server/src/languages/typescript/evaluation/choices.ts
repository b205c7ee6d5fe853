/** Works with values that are one of a few, each under its conditions. */
import { LIMITS } from '../../../text/limits';
import { combinations, contradicts, negated } from '../../evaluation/conditions';
import type { Node } from '../syntax';
import { variableName } from './environment';
import type { Machine } from './machine';
import { truthOf } from './operators';
import { codeOf, type Scope } from './scope';
import { isDeclared } from './strings';
import { choice, force, optionsOf, type Held, type Value } from './values';

/** What `compute` gives for each way that the values can be. Where there are too many, it gets them as they are. */
export function overChoices(
  machine: Machine,
  values: readonly Value[],
  compute: (values: readonly Value[]) => Value,
): Value {
  if (!values.some(({ kind }) => kind === 'choice')) return compute(values);
  const parts = values.map((value) =>
    value.kind === 'choice' && !isDeclared(machine, value) ? optionsOf(value) : [{ value, conditions: [] }],
  );
  const all = combinations(parts, LIMITS.alternatives);
  if (!all?.length) return compute(values);
  machine.budget.steps += all.length;
  return force(choice(all.map(({ value, conditions }) => ({ value: compute(value), conditions }))));
}

/** Without the options that the conditions at hand rule out. */
export function possible({ conditions }: Machine, held: Held): Held {
  if (held.kind !== 'choice' || conditions.length === 0) return held;
  const options = held.options.filter((option) => !contradicts(option.conditions, conditions));
  return options.length === held.options.length || options.length === 0 ? held : choice(options);
}

/** The condition that a test stands for. Where `root` is `isDev ? '' : '/api'`, a test of `root` is `!(isDev)`. */
export function conditionOf(machine: Machine, scope: Scope, test: Node, value: Value): string {
  const [first, second, ...others] = value.kind === 'choice' ? optionsOf(value) : [];
  if (first && second && others.length === 0) {
    const [condition, ...more] = first.conditions;
    const [truth, otherTruth] = [truthOf(first.value), truthOf(second.value)];
    if (condition !== undefined && more.length === 0 && truth !== undefined && otherTruth === !truth)
      return truth ? condition : negated(condition);
  }
  const code = codeOf(scope, test);
  if (variableName(value) === undefined) machine.presenceTests.delete(code);
  else machine.presenceTests.set(code, value);
  return code;
}
