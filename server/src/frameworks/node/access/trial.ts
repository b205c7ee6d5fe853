/** Runs a function to see how it may end. Unlike the interpreter, this keeps track of the ways in which code may throw. */
import { negated } from '../../../languages/evaluation/conditions';
import { bind } from '../../../languages/typescript/evaluation/assignment';
import { evaluate, hold } from '../../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { truthOf } from '../../../languages/typescript/evaluation/operators';
import { codeOf, innerScope, type Scope } from '../../../languages/typescript/evaluation/scope';
import { execute } from '../../../languages/typescript/evaluation/statements';
import {
  GLOBALS,
  isNothing,
  optionsOf,
  UNDEFINED,
  unknown,
  type External,
  type Held,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Node, NodeOf } from '../../../languages/typescript/syntax';
import { childrenOf, walk } from '../../../languages/typescript/walk';
import { calleeName, rootOf } from '../entry-points';

/** `next` is going on with what follows. */
export type Ending = 'true' | 'false' | 'throw' | 'next';

/** How a function of a package ends, where that is known. */
export type PackageEndings = (callee: External, trial: Trial, depth: number) => Ending[] | undefined;

const ANY_ENDING: Ending[] = ['true', 'false', 'throw'];
const MOST_DEPTH = 6;
const MOST_CALLS = 200;
export const LOGGING = /^(log|debug|info|warn|error|verbose|trace|setContext)$/;

export class Trial {
  private calls = 0;

  constructor(
    private readonly machine: Machine,
    private readonly self: Value = UNDEFINED,
    private readonly packageEndings?: PackageEndings,
  ) {}

  /** Never `next`. */
  call(callee: Value, given: readonly Held[], depth: number): Ending[] {
    if (callee.kind === 'external') return this.packageEndings?.(callee, this, depth) ?? globalEndings(callee);
    if (callee.kind !== 'function' || depth > MOST_DEPTH || ++this.calls > MOST_CALLS) return ANY_ENDING;
    const scope = callee.node.isArrow ? innerScope(callee.scope) : innerScope(callee.scope, callee.self, callee.home);
    for (const [index, { target }] of callee.node.parameters.entries())
      bind(
        this.machine,
        scope,
        target.kind === 'spread' ? target.value : target,
        target.kind === 'spread' ? unknown('arguments') : (given[index] ?? UNDEFINED),
      );
    return this.machine
      .under([], () => this.run(scope, callee.node.body, depth))
      .map((ending) => (ending === 'next' ? 'false' : ending));
  }

  private run(scope: Scope, statements: readonly Node[], depth: number): Ending[] {
    const endings: Ending[] = [];
    for (const statement of statements) {
      const own = this.runOne(scope, statement, depth);
      endings.push(...own.filter((ending) => ending !== 'next'));
      if (!own.includes('next')) return [...new Set(endings)];
    }
    return [...new Set<Ending>([...endings, 'next'])];
  }

  private runOne(scope: Scope, node: Node, depth: number): Ending[] {
    const { machine } = this;
    const inner = (nodes: readonly (Node | undefined)[]): Ending[] =>
      this.run(
        innerScope(scope),
        nodes.filter((one) => one !== undefined),
        depth,
      );
    switch (node.kind) {
      case 'throw':
        return ['throw'];
      case 'return':
        return this.after(scope, node.value, depth, () => {
          const truth = node.value ? this.truthOf(scope, node.value) : false;
          return truth === undefined ? ['true', 'false'] : [truth ? 'true' : 'false'];
        });
      case 'if':
        return this.after(scope, node.test, depth, () => {
          const truth = this.truthOf(scope, node.test);
          if (truth !== undefined) return inner([truth ? node.then : node.otherwise]);
          const code = codeOf(scope, node.test);
          return [
            ...machine.under([code], () => inner([node.then])),
            ...machine.under([negated(code)], () => inner([node.otherwise])),
          ];
        });
      case 'block': {
        const [body, handler, ...rest] = node.statements;
        if (handler?.kind !== 'other' || !scope.file.text.startsWith('try', node.start)) return inner(node.statements);
        const tried = inner([body]);
        const caught = tried.includes('throw') ? machine.under(['it throws'], () => inner(handler.children)) : [];
        return [
          ...tried.filter((ending) => ending !== 'throw'),
          ...caught,
          ...inner(rest).filter((ending) => ending !== 'next'),
        ];
      }
      case 'switch':
      case 'for-of':
      case 'other':
        execute(machine, scope, [node]);
        return ['next', ...looseEndings(node)];
      default:
        return this.after(scope, node, depth, () => (execute(machine, scope, [node]), ['next']));
    }
  }

  /** What follows the calls in an expression, unless one of them is sure to throw. */
  private after(scope: Scope, node: Node | undefined, depth: number, then: () => Ending[]): Ending[] {
    const throws = node ? this.throws(scope, node, depth) : false;
    return throws ? ['throw'] : throws === false ? then() : ['throw', ...then()];
  }

  /** Undefined when it may or may not. */
  private throws(scope: Scope, node: Node, depth: number): boolean | undefined {
    if (node.kind === 'function' || node.kind === 'class') return false;
    const children = childrenOf(node);
    const [first, second, third] = children;
    if (node.kind === 'operation' && first && /^(&&|\|\||\?\?|\?:)$/.test(node.operator)) {
      const left = this.throws(scope, first, depth);
      const truth = node.operator === '??' ? undefined : this.truthOf(scope, first);
      const branches = node.operator === '||' ? [undefined, second] : [second, third];
      const taken = (truth === undefined ? branches : [branches[Number(!truth)]]).map((one) =>
        one ? this.throws(scope, one, depth) : false,
      );
      return anyOf([left, taken.every((one) => one === taken[0]) ? taken[0] : undefined]);
    }
    const inside = anyOf(children.map((child) => this.throws(scope, child, depth)));
    return node.kind === 'call' && (!node.isNew || calleeName(node.callee) === 'Promise') && !inside
      ? anyOf([inside, this.callThrows(scope, node, depth)])
      : inside;
  }

  private callThrows(scope: Scope, node: NodeOf<'call'>, depth: number): boolean | undefined {
    const { machine } = this;
    const root = rootOf(node.callee);
    const origin = root.kind === 'name' ? root.name : '';
    const found = machine.aside(() => evaluate(machine, scope, node.callee));
    const callee = found.kind === 'function' && origin === 'super' ? { ...found, self: this.self } : found;
    const owner = node.callee.kind === 'member' ? node.callee.object : undefined;
    const isPlain = owner && /^(string|array)$/.test(machine.aside(() => evaluate(machine, scope, owner)).kind);
    if (isPlain || isNothing(callee)) return false;
    // The methods of strings and lists, and of the request, do not throw. A provider's may.
    const isProvider = origin === 'this' || origin === 'super' || scope.file.imports.has(origin);
    if (
      callee.kind !== 'function' &&
      (LOGGING.test(calleeName(node.callee) ?? '') || (!isProvider && callee.kind !== 'external'))
    )
      return false;
    const endings = this.call(
      callee,
      node.arguments.map((argument) => hold(machine, scope, argument)),
      depth + 1,
    );
    return endings.includes('throw') && (endings.every((ending) => ending === 'throw') || undefined);
  }

  private truthOf(scope: Scope, node: Node): boolean | undefined {
    const truths = optionsOf(hold(this.machine, scope, node)).map(({ value }) => truthOf(value));
    return truths.every((truth) => truth === truths[0]) ? truths[0] : undefined;
  }
}

/** A promise that is rejected counts as a throw. */
function globalEndings({ module, name }: External): Ending[] {
  if (module !== GLOBALS || name === 'Promise' || name === 'fetch') return ANY_ENDING;
  return name === 'Promise.reject' ? ['throw'] : ['true', 'false'];
}

/** A loop or a `switch` is not followed, so whatever stands in it may happen. */
function looseEndings(statement: Node): Ending[] {
  const endings: Ending[] = [];
  walk([statement], (node) => {
    if (node.kind === 'throw' || node.kind === 'call') endings.push('throw');
    if (node.kind === 'return') endings.push('true', 'false');
    return node.kind !== 'function';
  });
  return endings;
}

function anyOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}
