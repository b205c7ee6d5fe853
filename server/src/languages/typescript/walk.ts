/** Visits the nodes of a TypeScript tree. */
import type { Key, Node } from './syntax';

/** Parents before children, in the order of the source. `visit` returns false to leave a node's children out. */
export function walk(nodes: readonly Node[], visit: (node: Node) => unknown): void {
  for (const node of nodes) if (visit(node) !== false) walk(childrenOf(node), visit);
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'template':
      return node.parts;
    case 'member':
      return present(node.object, node.key);
    case 'call':
      return [node.callee, ...node.arguments];
    case 'array':
      return node.items;
    case 'object':
      return node.properties.flatMap(({ key, value }) => present(key, value));
    case 'spread':
    case 'return':
    case 'throw':
      return present(node.value);
    case 'operation':
      return node.operands;
    case 'function':
      return [...node.parameters.flatMap(({ decorators, target }) => [...decorators, target]), ...node.body];
    case 'class':
      return [
        ...present(...node.decorators, node.base),
        ...node.members.flatMap(({ decorators, key, value }) => present(...decorators, key, value)),
      ];
    case 'variable':
      return present(node.target, node.value);
    case 'if':
      return present(node.test, node.then, node.otherwise);
    case 'switch':
      return [node.subject, ...node.cases.flatMap(({ test, statements }) => present(test, ...statements))];
    case 'for-of':
      return [node.target, node.items, node.body];
    case 'block':
    case 'namespace':
      return node.statements;
    case 'other':
      return node.children;
    default:
      return [];
  }
}

function present(...nodes: readonly (Key | undefined)[]): Node[] {
  return nodes.filter((node): node is Node => node !== undefined && node.kind !== 'key');
}
