/** Visits every expression in a piece of C#. */
import { statementsOf } from './parser/statements';
import type { Expression, Statement } from './syntax';

export type Node = Statement | Expression;

/** Each node before its children, in source order. It enters lambdas and local functions. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    walk(childrenOf(node), visit);
  }
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'constant':
    case 'name':
    case 'typeof':
      return [];
    case 'string':
      return node.parts.filter((part) => 'kind' in part);
    case 'member':
      return [node.target];
    case 'call':
    case 'index':
      return [node.target, ...node.arguments.map(({ value }) => value)];
    case 'new':
      return [
        ...node.arguments.map(({ value }) => value),
        ...node.initializers.flatMap(({ key, value }) => (key ? [key, value] : [value])),
      ];
    case 'list':
      return node.items;
    case 'lambda':
    case 'block':
      return node.statements;
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'conditional':
    case 'if':
      return [node.condition, node.whenTrue, ...(node.whenFalse ? [node.whenFalse] : [])];
    case 'other':
      return node.children;
    case 'expression':
      return [node.expression];
    case 'local':
    case 'jump':
      return node.value ? [node.value] : [];
    case 'function':
      return node.method.body ? statementsOf(node.method.body) : [];
    case 'foreach':
      return [node.items, node.body];
    case 'loop':
      return [...node.header, node.body];
    case 'switch':
      return [node.subject, ...node.sections.flatMap(({ labels, statements }) => [...labels, ...statements])];
    case 'try':
      return [...node.body, ...node.catches];
  }
}
