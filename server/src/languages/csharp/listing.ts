/** Finds the statement that holds a piece of code, for fixes that move statements or add one beside it. */
import { encloses, type Span } from '../../text/span';
import { statementsOf } from './parser/statements';
import { placeOf, type CSharpFile, type Statement } from './syntax';
import { childrenOf, type Node } from './walk';

export interface PlacedStatement {
  /** From the first to the last statement of its block. */
  readonly list: Span;
  readonly item: Span;
}

/** The innermost statement around `at`. Nothing where no other could stand beside it, as in `x => x.Map()`. */
export function statementAround(file: CSharpFile | undefined, at: Span): PlacedStatement | undefined {
  const body = file?.types
    .flatMap(({ methods, constructors }) => [...methods, ...constructors])
    .find((method) => method.body && encloses(method.body, at))?.body;
  let siblings: readonly Node[] = body ? statementsOf(body) : (file?.topLevel.statements ?? []);
  let isBlock = true;
  let found: PlacedStatement | undefined;
  for (let node = around(siblings, at); node; node = around(siblings, at)) {
    if (isSimpleStatement(node)) {
      const list = { ...placeOf(siblings[0] ?? node), end: (siblings.at(-1) ?? node).end };
      const isWhole = isBlock && (node.kind === 'local' || file?.text[node.end - 1] === ';');
      found = isWhole
        ? { list, item: { ...placeOf(node), start: node.kind === 'local' ? node.type.start : node.start } }
        : undefined;
    }
    siblings = childrenOf(node);
    isBlock = ['block', 'lambda', 'function', 'try'].includes(node.kind);
  }
  return found;
}

function around(nodes: readonly Node[], at: Span): Node | undefined {
  return nodes.find((node) => encloses(node, at));
}

function isSimpleStatement(node: Node): node is Statement {
  return node.kind === 'expression' || node.kind === 'local' || node.kind === 'jump';
}
