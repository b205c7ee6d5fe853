/** Evaluates loops: turn by turn where the items or the count are known, and else once with unknown values. */
import { LOOP_GOES_ON, negated } from '../../evaluation/conditions';
import type { Expression, Statement, StatementOf } from '../syntax';
import { lettersOf, pairsOf } from './built-ins';
import { listedSettings } from './built-ins/configuration';
import { entriesOf } from './built-ins/lists';
import { evaluate } from './expressions';
import { innerFrame, typeValueOf, type Frame } from './frame';
import { execute, executeBranches, type Exit } from './statements';
import { numberOf, primitive, truthOf, unknown, type Value } from './values';

export function executeForEach(frame: Frame, loop: StatementOf<'foreach'>): Exit {
  const { name, type, items, body } = loop;
  const { machine } = frame;
  const sequence = evaluate(frame, items);
  const list =
    sequence.kind === 'list'
      ? sequence
      : (lettersOf(sequence) ?? pairsOf(sequence) ?? listedSettings(machine, sequence, name));
  const inferred = sequence.kind === 'unknown' ? sequence.type?.typeArguments[0] : undefined;
  const itemType = type && type.name !== 'var' ? typeValueOf(frame, type) : inferred;
  const entries = list ? entriesOf(machine, list) : [[unknown(name, itemType), []] as const];
  const start = machine.budget.steps;
  for (const [turn, [item, conditions]] of entries.entries()) {
    const inner = innerFrame(frame);
    if (machine.budget.isSpent) break;
    if (machine.cutsShort(loop, items, start, turn)) {
      inner.variables.set(name, unknown(name, itemType));
      return executeRest(inner, body);
    }
    inner.variables.set(name, item);
    // `foreach (var (path, handler) in pairs)`.
    const parts = item.kind === 'list' ? namesOfTuple(frame, items) : [];
    for (const [index, part] of parts.entries()) inner.variables.set(part, partOf(item, index));
    const module = list?.isUnordered ? item : machine.module;
    const exit = machine.within(module, () => machine.under(conditions, () => execute(inner, [body])));
    if (conditions.length > 0) continue;
    if (exit === 'break') break;
    if (list && (exit === 'return' || exit === 'throw')) return exit;
  }
  return 'next';
}

export function executeLoop(frame: Frame, loop: StatementOf<'loop'>): Exit {
  const { header, body } = loop;
  const { machine } = frame;
  const inner = innerFrame(frame);
  const iterate = (): Exit => machine.under([], () => execute(inner, [body]));
  const [counter, test, increment, ...more] = header;
  const stride = counter?.kind === 'local' && more.length === 0 ? strideOf(counter.name, increment) : undefined;
  if (counter?.kind === 'local' && test?.kind === 'expression' && stride) {
    execute(inner, [counter]);
    const start = numberOf(inner.variables.get(counter.name)) ?? NaN;
    const holdsAt = (turn: number): boolean | undefined => {
      inner.variables.set(counter.name, primitive(start + turn * stride));
      return truthOf(evaluate(inner, test.expression));
    };
    const isCounted = !Number.isNaN(start) && holdsAt(0) !== undefined;
    const firstStep = machine.budget.steps;
    for (let turn = 0; isCounted; turn++) {
      const holds = holdsAt(turn);
      if (holds === false) break;
      if (holds === undefined || machine.cutsShort(loop, test, firstStep, turn)) {
        inner.variables.set(counter.name, unknown(counter.name));
        return executeRest(inner, body);
      }
      const exit = iterate();
      if (exit === 'break') break;
      if (exit === 'return' || exit === 'throw') return exit;
    }
    if (isCounted) return 'next';
  }
  // The header's `i++` is read before the body, which leaves the counter unknown.
  execute(inner, header);
  iterate();
  return 'next';
}

/** The turns that are not read one by one, as one that may or may not be taken. */
function executeRest(frame: Frame, body: Statement): Exit {
  const branches = [
    { condition: LOOP_GOES_ON, statements: [body] },
    { condition: negated(LOOP_GOES_ON), statements: [] },
  ];
  frame.machine.under([], () => executeBranches(frame, branches, undefined, true));
  return 'next';
}

function strideOf(counter: string, increment: Statement | undefined): number | undefined {
  const step = increment?.kind === 'expression' ? increment.expression : undefined;
  if (step?.kind !== 'unary' || step.operand.kind !== 'name' || step.operand.name !== counter) return undefined;
  return step.operator === '++' ? 1 : step.operator === '--' ? -1 : undefined;
}

function namesOfTuple({ machine }: Frame, { file, start }: Expression): string[] {
  const before = machine.compilation.codeOf({ file, start: Math.max(start - 200, 0), end: start });
  return /\(([\w\s,]+)\)\s*in\s*$/.exec(before)?.[1]?.match(/\w+(?=\s*(,|$))/g) ?? [];
}

function partOf(tuple: Value, index: number): Value {
  return (tuple.kind === 'list' ? tuple.items[index] : undefined) ?? unknown('item');
}
