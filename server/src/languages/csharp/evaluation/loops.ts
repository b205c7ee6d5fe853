/** Evaluates loops: turn by turn where the items or the count are known, and else once with unknown values. */
import type { Expression, Statement, StatementOf } from '../syntax';
import { lettersOf, pairsOf } from './built-ins';
import { entriesOf } from './built-ins/lists';
import { evaluate } from './expressions';
import { innerFrame, typeValueOf, type Frame } from './frame';
import { execute, type Exit } from './statements';
import { numberOf, primitive, truthOf, unknown, type Value } from './values';

const MOST_ITERATIONS = 5000;
/** A `for` that runs longer does not list routes or letters. */
const MOST_COUNTED = 200;

export function executeForEach(frame: Frame, { name, type, items, body }: StatementOf<'foreach'>): Exit {
  const { machine } = frame;
  const sequence = evaluate(frame, items);
  const list = sequence.kind === 'list' ? sequence : (lettersOf(sequence) ?? pairsOf(sequence));
  const inferred = sequence.kind === 'unknown' ? sequence.type?.typeArguments[0] : undefined;
  const itemType = type && type.name !== 'var' ? typeValueOf(frame, type) : inferred;
  const entries = list ? entriesOf(machine, list).slice(0, MOST_ITERATIONS) : [[unknown(name, itemType), []] as const];
  for (const [item, conditions] of entries) {
    const inner = innerFrame(frame);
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

export function executeLoop(frame: Frame, { header, body }: StatementOf<'loop'>): Exit {
  const inner = innerFrame(frame);
  const iterate = (): Exit => frame.machine.under([], () => execute(inner, [body]));
  const [counter, test, increment, ...more] = header;
  const stride = counter?.kind === 'local' && more.length === 0 ? strideOf(counter.name, increment) : undefined;
  if (counter?.kind === 'local' && test?.kind === 'expression' && stride) {
    execute(inner, [counter]);
    const start = numberOf(inner.variables.get(counter.name)) ?? NaN;
    const holdsAt = (turn: number): boolean | undefined => {
      inner.variables.set(counter.name, primitive(start + turn * stride));
      return truthOf(evaluate(inner, test.expression));
    };
    const isCounted = !Number.isNaN(start) && holdsAt(MOST_COUNTED) === false;
    for (let turn = 0; isCounted && turn < MOST_COUNTED && holdsAt(turn); turn++) {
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
