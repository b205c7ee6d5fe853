/**
 * Values that are one of a few: `isDev ? "" : "/api"`, or a setting with its default. Such a value stays unknown to the
 * code around it, so both sides of a test on it are read. Its options come into play where a route takes it.
 */
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { annotated } from '../../../text/traced';
import {
  combinations,
  contradicts,
  joined,
  negated,
  type Alternative,
  type Conditions,
} from '../../evaluation/conditions';
import { settingNote } from '../../evaluation/settings';
import { placeOf } from '../syntax';
import type { Machine } from './machine';
import { isNull, numberOf, truthOf, unknown, unnamedOf, type Option, type Setting, type Value } from './values';

/** Nothing for a value that has none, or whose value is declared. */
export function optionsOf(machine: Machine, value: Value, at: Span): readonly Option[] | undefined {
  if (value.kind === 'string') return value.options && resolved(machine, value.options, at);
  if (value.kind !== 'unknown' || !(value.options ?? value.setting?.key)) return undefined;
  if (Object.keys(machine.declared).length > 0 && machine.declaredValueOf(unnamedOf(value)) !== undefined)
    return undefined;
  return value.options ? resolved(machine, value.options, at) : value.setting && defaultsOf(machine, value.setting, at);
}

export function mayHaveOptions(value: Value | undefined): boolean {
  return value?.kind === 'unknown'
    ? Boolean(value.options ?? value.setting?.key)
    : value?.kind === 'string' && Boolean(value.options);
}

/** Whether `+` joins it to another such value, and does not add them. */
export function mayBeText(value: Value): boolean {
  if (value.kind !== 'unknown') return value.kind === 'string';
  return value.options
    ? value.options.some((option) => mayBeText(option.value))
    : mayHaveOptions(value) && !value.type?.name.match(/^(int|long)$/);
}

/** The value of something that is one of these, depending on what is not known. */
export function oneOf(machine: Machine, options: readonly Option[], path: string): Value {
  const either = eitherOf(
    options.map(({ value }) => value),
    path,
  );
  if (either.kind !== 'unknown' || options[0]?.value === either) return either;
  const isText = ({ value }: Option): boolean =>
    value.kind === 'string' || numberOf(value) !== undefined || mayHaveOptions(value);
  if (!options.some(isText) || !options.every((option) => isText(option) || isNull(option.value))) return either;
  const flat = options
    .flatMap(({ value, conditions }) => settled(machine, conditions).map((held) => ({ value, conditions: held })))
    .flatMap(({ value, conditions }) =>
      (('options' in value && value.options) || [{ value, conditions: [] }]).flatMap((inner) =>
        contradicts(inner.conditions, conditions)
          ? []
          : [{ value: inner.value, conditions: joined(conditions, inner.conditions) }],
      ),
    );
  return flat.length > 0 && flat.length <= LIMITS.alternatives ? { ...either, options: flat } : either;
}

/** As `oneOf`, where it is not known what decides among them. */
export function eitherOf(values: readonly Value[], path: string): Value {
  const [first] = values;
  if (first && values.every((value) => isSame(value, first))) return first;
  // Losing a framework's object would lose every route that is mapped on it afterwards.
  return values.findLast(({ kind }) => kind === 'native') ?? unknown(path);
}

/** `plain` is what an operation gives for its operands as they are. It gets what the operation gives for their options. */
export function withOptions(
  machine: Machine,
  plain: Value,
  operands: readonly Value[],
  at: Span,
  operate: (operands: readonly Value[]) => Value | undefined,
): Value {
  if ((plain.kind !== 'unknown' && plain.kind !== 'string') || !operands.some(mayHaveOptions)) return plain;
  const ways = waysOf(machine, operands, at) ?? [];
  const options = ways.flatMap(({ value: chosen, conditions }) => {
    const value = operate(chosen);
    return value && value.kind !== 'unknown' ? [{ value, conditions }] : [];
  });
  return options.length > 0 && options.length === ways.length ? { ...plain, options } : plain;
}

/** Each way that the values can be here. Nothing if none has options, or if there are too many. */
export function waysOf(machine: Machine, values: readonly Value[], at: Span): Alternative<Value[]>[] | undefined {
  const parts = values.map((value) => optionsOf(machine, value, at));
  if (!parts.some(Boolean)) return undefined;
  const ways = combinations(
    values.map((value, index) => parts[index] ?? [{ value, conditions: [] }]),
    LIMITS.alternatives,
  );
  machine.budget.steps += ways?.length ?? 0;
  return ways;
}

/** Notes how a test comes out for the options of what it tests, so that a branch sees only those that lead to it. */
export function noteOutcomes({ outcomes }: Machine, condition: string, test: Value): void {
  if (outcomes.size > 0) outcomes.delete(negated(condition));
  if (test.kind === 'unknown' && test.options) outcomes.set(condition, test.options);
  else outcomes.delete(condition);
}

/** Whether an option with these conditions can be the value in the code at hand. */
export function isPossible(machine: Machine, conditions: Conditions): boolean {
  return machine.conditions.every((held) => {
    const causes = causesOf(machine, held);
    // A branch that the defaults of settings do not lead to is still read with them.
    return causes.length === 0 || causes.some((cause) => !contradicts(cause, conditions));
  });
}

/** The same conditions, with each test on options replaced by the conditions of the options that pass it. */
function settled(machine: Machine, conditions: Conditions): Conditions[] {
  const parts = conditions.map((held) => causesOf(machine, held).map((cause) => ({ value: held, conditions: cause })));
  return combinations(parts, LIMITS.alternatives)?.map((way) => way.conditions) ?? [conditions];
}

function causesOf({ outcomes }: Machine, condition: string): Conditions[] {
  const holding = outcomes.get(condition);
  const options = holding ?? outcomes.get(negated(condition));
  if (!options) return [[condition]];
  return options.flatMap(({ value, conditions }) => (truthOf(value) === Boolean(holding) ? [conditions] : []));
}

function resolved(machine: Machine, options: readonly Option[], at: Span): readonly Option[] | undefined {
  const flat: Option[] = [];
  for (const outer of options) {
    for (const inner of optionsOf(machine, outer.value, at) ?? [{ value: outer.value, conditions: [] }])
      if (!contradicts(inner.conditions, outer.conditions))
        flat.push({ value: inner.value, conditions: joined(outer.conditions, inner.conditions) });
    if (flat.length > LIMITS.alternatives) return undefined;
  }
  return flat.length > 0 ? flat : undefined;
}

function defaultsOf(machine: Machine, setting: Setting, at: Span): readonly Option[] | undefined {
  const stored = setting.stored?.();
  if (!stored) return undefined;
  // `if (root != "") app.MapGroup($"/{root}/x")` never runs with an empty default.
  const isGuarded = (): boolean => machine.conditions.some((held) => causesOf(machine, held).length === 0);
  if (stored.some(({ value }) => value.value === '') && isGuarded()) return undefined;
  if (stored.length > 0)
    return stored.map(({ value, conditions }) => ({
      value: { kind: 'string', text: annotated(value, { at: placeOf(at) }) },
      conditions,
    }));
  const fallback = setting.fallback?.();
  if (fallback?.kind !== 'string') return fallback && optionsOf(machine, fallback, at);
  const note = settingNote(`'${fallback.text.value}'`, setting.key);
  return fallback.options ?? [{ value: { kind: 'string', text: annotated(fallback.text, { note }) }, conditions: [] }];
}

function isSame(a: Value, b: Value): boolean {
  if (a.kind === 'string' && b.kind === 'string') return a.text.value === b.text.value;
  return a.kind === 'primitive' && b.kind === 'primitive' ? a.value === b.value : a === b;
}
