/** Runs statements. Where a test cannot be decided, both branches run, each under its condition. */
import type { Node, NodeOf } from '../syntax';
import { bind } from './assignment';
import { conditionOf } from './choices';
import { evaluate, hold } from './expressions';
import { executeForOf, executeLoop } from './loops';
import type { Machine } from './machine';
import { areEqual, truthOf } from './operators';
import { codeOf, innerScope, type Scope } from './scope';
import { UNDEFINED, joined, negated, type Option } from './values';

/** How a statement left its block, if it is sure to have. */
export type Exit = 'return' | 'throw' | 'break' | 'continue' | undefined;

/** `returns` collects what the function around them may return. */
export function execute(machine: Machine, scope: Scope, statements: readonly Node[], returns: Option[] = []): Exit {
  const isHoisted = (node: Node): boolean => node.kind === 'variable' && node.value?.kind === 'function';
  for (const node of statements) if (isHoisted(node)) executeOne(machine, scope, node, returns);
  for (const node of statements) {
    // Blocks use up the stack as expressions do.
    machine.depth += Number(scope.parent !== undefined);
    const exit = isHoisted(node) ? undefined : executeOne(machine, scope, node, returns);
    machine.depth -= Number(scope.parent !== undefined);
    if (exit) return exit;
  }
  return undefined;
}

function executeOne(machine: Machine, scope: Scope, node: Node, returns: Option[]): Exit {
  const run = (statements: readonly Node[], inner: Scope = innerScope(scope)): Exit =>
    execute(machine, inner, statements, returns);
  switch (node.kind) {
    case 'variable':
      return void bind(machine, scope, node.target, node.value ? hold(machine, scope, node.value) : UNDEFINED);
    case 'return':
      returns.push({
        value: node.value ? hold(machine, scope, node.value) : UNDEFINED,
        conditions: machine.conditions,
      });
      return 'return';
    case 'throw':
    case 'break':
    case 'continue':
      return node.kind;
    case 'block':
      return run(node.statements);
    case 'if': {
      const test = evaluate(machine, scope, node.test);
      const otherwise = (): Exit => node.otherwise && run([node.otherwise]);
      return branch(
        machine,
        truthOf(test),
        conditionOf(machine, scope, node.test, test),
        () => run([node.then]),
        otherwise,
      );
    }
    case 'switch':
      return executeSwitch(machine, scope, node, run);
    case 'for-of':
      return executeForOf(machine, scope, node, run);
    case 'other':
      if (node.loop) return executeLoop(machine, scope, node, node.loop, run);
      return void machine.under([codeOf(scope, node).replace(/\s*\{.*/, '')], () => run(node.children));
    default:
      return void hold(machine, scope, node);
  }
}

function branch(
  machine: Machine,
  truth: boolean | undefined,
  code: string,
  then: () => Exit,
  otherwise: () => Exit,
): Exit {
  if (truth !== undefined) return truth ? then() : otherwise();
  const [first, second] = [machine.under([code], then), machine.under([negated(code)], otherwise)];
  if (first && second) return first === 'throw' ? second : first;
  // What follows a branch that leaves runs only in the other. One that throws stops the application, so it does not count.
  const exit = first ?? second;
  if (exit && exit !== 'throw') machine.conditions = joined(machine.conditions, [first ? negated(code) : code]);
  return undefined;
}

function executeSwitch(
  machine: Machine,
  scope: Scope,
  node: NodeOf<'switch'>,
  run: (nodes: readonly Node[]) => Exit,
): Exit {
  const { cases } = node;
  const subject = evaluate(machine, scope, node.subject);
  const from = (index: number): Exit => {
    const exit = index < 0 ? undefined : run(cases.slice(index).flatMap(({ statements }) => statements));
    return exit === 'break' ? undefined : exit;
  };
  const tryCase = (index: number): Exit => {
    const next = cases.findIndex(({ test }, place) => place >= index && test);
    const test = cases[next]?.test;
    if (!test || machine.isSpent) return from(cases.findIndex((other) => !other.test));
    const code = `${codeOf(scope, node.subject)} === ${codeOf(scope, test)}`;
    machine.depth++;
    const exit = branch(
      machine,
      areEqual(subject, evaluate(machine, scope, test)),
      code,
      () => from(next),
      () => tryCase(next + 1),
    );
    machine.depth--;
    return exit;
  };
  return tryCase(0);
}
