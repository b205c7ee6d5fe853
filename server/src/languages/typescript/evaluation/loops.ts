/** Runs loops: turn by turn where the items or the test are known, and else once with unknown values. */
import type { Span } from '../../../text/span';
import { LOOP_GOES_ON } from '../../evaluation/conditions';
import { declaredNames, type Loop, type Node, type NodeOf } from '../syntax';
import { walk } from '../walk';
import { assign, bind } from './assignment';
import { evaluate, hold } from './expressions';
import { listing } from './globals';
import type { Machine } from './machine';
import { truthOf } from './operators';
import { codeOf, innerScope, spanIn, type Scope } from './scope';
import type { Exit } from './statements';
import { itemsOf, unknown, type Item } from './values';

type Run = (statements: readonly Node[], scope: Scope) => Exit;

/**
 * The items, for as long as their turns are worth reading. The rest are given as one unknown item that may be missing.
 * `code` stands for the loop each time that it is run.
 */
export function* turnsOver(machine: Machine, items: readonly Item[], code: object, at: Span): Generator<Item> {
  const start = machine.budget.steps;
  for (const [turn, item] of items.entries()) {
    if (machine.isSpent) return;
    if (machine.cutsShort(code, at, start, turn))
      return yield { value: unknown('item'), conditions: [LOOP_GOES_ON], isSpread: true };
    yield item;
  }
}

export function executeForOf(machine: Machine, scope: Scope, node: NodeOf<'for-of'>, run: Run): Exit {
  const subject = evaluate(machine, scope, node.items);
  const items = itemsOf(node.overKeys ? (listing(machine, subject, 'Object.keys') ?? unknown('keys')) : subject);
  for (const { value, conditions, isSpread } of turnsOver(machine, items, node, spanIn(scope, node.items))) {
    const inner = innerScope(scope);
    const exit = machine.under(conditions, () => {
      bind(machine, inner, node.target, isSpread ? unknown(declaredNames(node.target).join()) : value);
      return run([node.body], inner);
    });
    if (exit === 'break' && conditions.length === 0) break;
    if (exit === 'return' && conditions.length === 0 && !isSpread) return exit;
  }
  return undefined;
}

export function executeLoop(machine: Machine, scope: Scope, node: Node, loop: Loop, run: Run): Exit {
  const { setUp, test, update, body } = loop;
  const inner = innerScope(scope);
  run(setUp, inner);
  const start = machine.budget.steps;
  let condition = codeOf(scope, node).replace(/\s*\{.*/, '');
  // `while (true)` ends in a way that is seldom known.
  for (let turn = 0; test.kind !== 'literal'; turn++) {
    if (machine.cutsShort(node, spanIn(scope, test), start, turn)) {
      condition = LOOP_GOES_ON;
      break;
    }
    const truth = truthOf(evaluate(machine, inner, test));
    if (truth === false) return undefined;
    if (truth === undefined) break;
    const exit = machine.under([], () => run([body], innerScope(inner)));
    if (exit === 'break') return undefined;
    if (exit === 'return' || exit === 'throw') return exit;
    if (update) hold(machine, inner, update);
  }
  walk([body, ...(update ? [update] : [])], (part) => {
    const [target] = part.kind === 'operation' && /^(\+\+|--|[-+*/]=)$/.test(part.operator) ? part.operands : [];
    if (target?.kind === 'name') assign(machine, inner, target, unknown(target.name));
  });
  return void machine.under([condition], () => run([body], innerScope(inner)));
}
