/** What `(request, response, next) => …` does with `next`. */
import { declaredNames, type FunctionNode, type Node } from '../../languages/typescript/syntax';
import { walk } from '../../languages/typescript/walk';
import { calleeName } from '../node/entry-points';

export interface NextUse {
  /** It may call `next()` with no error, itself or through other code. */
  readonly goesOn: boolean;
  /** It may call `next('route')` or `next('router')`, which skips the rest of the route's handlers. */
  readonly skips: boolean;
  /** It is sure to do neither. What it gives `next` is an error beyond doubt. */
  readonly ends: boolean;
}

export function nextUseOf({ parameters, body }: FunctionNode): NextUse {
  const [next] = declaredNames(parameters[2]?.target);
  const isNext = (node: Node | undefined): boolean => node?.kind === 'name' && node.name === next;
  const explained = new Set<Node | undefined>();
  let [goesOn, skips, isUnsure] = [parameters.some(({ target }) => target.kind === 'spread'), false, false];
  walk(body, (node) => {
    if (node.kind === 'name') goesOn ||= node.name === 'arguments' || (isNext(node) && !explained.has(node));
    if (node.kind !== 'call') return;
    const [given] = node.arguments;
    if (calleeName(node.callee) === 'catch') explained.add(given);
    if (!isNext(node.callee)) return;
    explained.add(node.callee);
    goesOn ||= !given || given.kind === 'literal' || (given.kind === 'name' && given.name === 'undefined');
    skips ||= given !== undefined && namesRoute(given);
    isUnsure ||= !isError(given);
  });
  return { goesOn, skips, ends: !goesOn && !skips && !isUnsure };
}

function namesRoute(node: Node): boolean {
  return node.kind === 'operation'
    ? node.operands.some(namesRoute)
    : node.kind === 'string' && /^router?$/.test(node.text.value);
}

/** `new NotFound()`, `createError(404)` or `{ status: 404 }`. */
function isError(node: Node | undefined): boolean {
  return node?.kind === 'call' ? node.isNew || calleeName(node.callee) === 'createError' : node?.kind === 'object';
}
