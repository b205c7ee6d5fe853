/** What the local variables of a piece of C# hold, as far as its text tells. Nothing is evaluated. */
import type { Expression, Parameter, TypeRef } from './syntax';
import { childrenOf, type Node } from './walk';

/** The variables that are in scope at one place. */
export interface Locals {
  readonly own: Map<string, Local>;
  readonly outer?: Locals;
}

export interface Local {
  /** As declared, so it may be `var`. */
  readonly type?: TypeRef;
  /** In source order. The first is its declaration. */
  readonly writes: Write[];
}

interface Write {
  /** Absent where it is not written out, as for a parameter or after `++`. */
  readonly value?: Expression;
  /** `+=`. */
  readonly isAddition?: boolean;
  readonly end: number;
}

export interface Held {
  /** The last that was assigned before the use. */
  readonly value: Expression;
  /** What `+=` has added since. */
  readonly additions: readonly Expression[];
  /** Whether the variable is never written anywhere else, so that no branch or loop can matter. */
  readonly isOnly: boolean;
}

const ASSIGNMENT = /^(?:[-+*/%&|^]|\?\?|<<|>>>?)?=$/;

/** As `walk`. Keep the `locals` and ask them once the walk is over: a later assignment counts too. */
export function walkWithLocals(
  nodes: readonly Node[],
  locals: Locals,
  visit: (node: Node, locals: Locals) => void,
): void {
  for (const node of nodes) {
    noteWrite(node, locals);
    visit(node, locals);
    walkWithLocals(childrenOf(node), localsInside(node, locals), visit);
  }
}

/** Those at the start of a body. */
export function localsOf(parameters: readonly Pick<Parameter, 'name' | 'type'>[], outer?: Locals): Locals {
  return { own: new Map(parameters.map(({ name, type }) => [name, { type, writes: [{ end: 0 }] }])), outer };
}

export function localIn(locals: Locals | undefined, name: string): Local | undefined {
  let current = locals;
  while (current && !current.own.has(name)) current = current.outer;
  return current?.own.get(name);
}

export function localNames(locals: Locals | undefined): string[] {
  return locals ? [...locals.own.keys(), ...localNames(locals.outer)] : [];
}

/** Nothing unless `use` is the name of a local whose last value before it is written out. */
export function heldBy(locals: Locals | undefined, use: Expression): Held | undefined {
  const writes = (use.kind === 'name' && localIn(locals, use.name)?.writes) || [];
  const before = writes.filter(({ end }) => end <= use.start);
  const last = before.findLastIndex(({ isAddition }) => !isAddition);
  const value = before[last]?.value;
  const additions = before.slice(last + 1).flatMap((write) => write.value ?? []);
  return value && { value, additions, isOnly: writes.length === 1 };
}

function noteWrite(node: Node, locals: Locals): void {
  if (node.kind === 'local') {
    locals.own.set(node.name, { type: node.type, writes: [{ value: node.value, end: (node.value ?? node).end }] });
  } else if (node.kind === 'binary' && node.left.kind === 'name' && ASSIGNMENT.test(node.operator)) {
    const isAddition = node.operator === '+=';
    const value = isAddition || node.operator === '=' ? node.right : undefined;
    localIn(locals, node.left.name)?.writes.push({ value, isAddition, end: node.end });
  } else if (node.kind === 'unary' && node.operand.kind === 'name' && /^(\+\+|--)$/.test(node.operator)) {
    localIn(locals, node.operand.name)?.writes.push({ end: node.end });
  }
}

function localsInside(node: Node, outer: Locals): Locals {
  if (node.kind === 'lambda') return localsOf(node.parameters, outer);
  if (node.kind === 'function') return localsOf(node.method.parameters, outer);
  if (node.kind === 'foreach') return localsOf([node], outer);
  return node.kind === 'block' ? localsOf([], outer) : outer;
}
