/** Makes a call on a framework's object once for each string that its arguments may be. */
import { joined, type Alternative } from '../../evaluation/conditions';
import type { Machine } from './machine';
import { eitherOf, isPossible, mayHaveOptions, waysOf } from './options';
import type { Call, Native, Value } from './values';

type Hook = 'call' | 'otherCall';

export function callNative(receiver: Native, hook: Hook, call: Call): Value | undefined {
  const { machine } = call.frame;
  const values = call.arguments.map(({ value }) => value);
  const ways =
    receiver[hook] && !fans.has(receiver) && values.some(mayHaveOptions) && machine.library.expands?.(call)
      ? waysOf(machine, values, call.arguments.find(({ value }) => mayHaveOptions(value))?.at ?? call.at)
      : undefined;
  const possible = ways?.filter(({ conditions }) => isPossible(machine, conditions)) ?? [];
  if (possible.length === 0) return receiver[hook]?.(call);
  return gathered(machine, possible, (chosen, conditions) =>
    receiver[hook]?.({
      ...call,
      arguments: call.arguments.map((argument, index) => ({ ...argument, value: chosen[index] ?? argument.value })),
      conditions: joined(call.conditions, conditions),
    }),
  );
}

/** The objects that stand for several. */
const fans = new WeakSet<Native>();

function gathered<Case>(
  machine: Machine,
  cases: readonly Alternative<Case>[],
  evaluate: (one: Case, conditions: readonly string[]) => Value | undefined,
): Value | undefined {
  const results = cases.flatMap(({ value: one, conditions }) => {
    machine.budget.steps++;
    const value = machine.budget.isSpent ? undefined : machine.under(conditions, () => evaluate(one, conditions));
    return value ? [{ value, conditions }] : [];
  });
  const natives = results.flatMap(({ value, conditions }) => (value.kind === 'native' ? [{ value, conditions }] : []));
  if (natives.some(({ value }) => value !== natives[0]?.value)) return fanOf(machine, natives);
  return results.length > 0
    ? eitherOf(
        results.map(({ value }) => value),
        'result',
      )
    : undefined;
}

/** One object for the groups that a prefix with several values gives. It passes each call on to all of them. */
function fanOf(machine: Machine, natives: readonly Alternative<Native>[]): Native {
  const pass =
    (hook: Hook) =>
    (call: Call): Value | undefined =>
      gathered(
        machine,
        natives.filter(({ conditions }) => isPossible(machine, conditions)),
        (native, conditions) =>
          callNative(native, hook, { ...call, receiver: native, conditions: joined(call.conditions, conditions) }),
      );
  const fan: Native = {
    kind: 'native',
    types: natives[0]?.value.types ?? [],
    call: pass('call'),
    otherCall: pass('otherCall'),
    get: (name) => gathered(machine, natives, (native) => native.get?.(name)),
  };
  fans.add(fan);
  return fan;
}
