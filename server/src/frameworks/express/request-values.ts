/** The values that a handler reads from `request.params`, `request.query` or `request.body`. */
import { spanIn, type Scope } from '../../languages/typescript/evaluation/scope';
import { declaredNames, keyName, type FunctionNode, type Key, type Node } from '../../languages/typescript/syntax';
import { walk } from '../../languages/typescript/walk';
import type { HandlerParameter } from '../../routing/route';
import type { Span } from '../../text/span';
import { derivedText, type Traced } from '../../text/traced';

const TESTS = /^(\?\?|\|\||&&|\?:|!|typeof|[=!]==?)$/;

/** One for each place that reads one. A value that the code tests, or has a fallback for, is optional in all of them. */
export function valuesReadFrom(
  part: 'params' | 'query' | 'body',
  scope: Scope,
  { parameters, body }: FunctionNode,
): HandlerParameter[] {
  const reads: { key: Key; isOptional: boolean; isMember?: boolean }[] = [];
  const aliases = new Set<string>();
  const tested = new Set<Node | undefined>();
  const testedNames = new Set<string>();
  const target = parameters[0]?.target;
  const request = target?.kind === 'name' ? target.name : undefined;
  let isUnsure = false;

  const isRequest = (node: Node | undefined): boolean => node?.kind === 'name' && node.name === request;
  const isValues = (node: Node | undefined): boolean =>
    node?.kind === 'name'
      ? aliases.has(node.name)
      : node?.kind === 'member' && isRequest(node.object) && keyName(node.key) === part;
  const takeValues = (pattern: Node): void => {
    if (pattern.kind === 'name') aliases.add(pattern.name);
    for (const { key, value } of pattern.kind === 'object' ? pattern.properties : [])
      if (key) reads.push({ key, isOptional: value.kind === 'operation' });
  };
  const takeRequest = (pattern: Node | undefined): void => {
    for (const { key, value } of pattern?.kind === 'object' ? pattern.properties : [])
      if (keyName(key) === part) takeValues(value);
  };

  takeRequest(target);
  walk(body, (node) => {
    // A function inside with a request of its own.
    if (
      node.kind === 'function' &&
      node.parameters.some((inner) => declaredNames(inner.target).some((name) => name === request || aliases.has(name)))
    )
      return false;
    if (node.kind === 'variable' && isValues(node.value)) takeValues(node.target);
    if (node.kind === 'variable' && isRequest(node.value)) takeRequest(node.target);
    if (node.kind === 'if') tested.add(node.test);
    if (node.kind === 'operation') {
      const [left, right] = node.operands;
      if (TESTS.test(node.operator)) tested.add(left);
      if (/^(\?\?|\|\||&&)$/.test(node.operator) && isRead(left)) tested.add(right);
      isUnsure ||= /^(\?\?|\|\|)?=$/.test(node.operator) && (isValues(left) || isRead(left));
    }
    if (node.kind === 'name' && tested.has(node)) testedNames.add(node.name);
    if (node.kind === 'member' && isValues(node.object))
      reads.push({ key: node.key, isOptional: tested.has(node), isMember: true });
    return true;
  });
  function isRead(node: Node | undefined): boolean {
    return node?.kind === 'member' && isValues(node.object);
  }

  const optional = new Set(reads.flatMap(({ key, isOptional }) => (isOptional ? [keyName(key)] : [])));
  return reads.flatMap(({ key, isMember }): HandlerParameter[] => {
    const name = keyName(key);
    if (name === undefined || name in Object.prototype) return [];
    const isOptional = optional.has(name) || testedNames.has(name);
    const source = isUnsure ? 'inferred' : 'route';
    return [
      { name, at: spanIn(scope, key), source, isOptional, key: isMember ? keyTextOf(scope, key, name) : undefined },
    ];
  });
}

/** Where all route values are given to other code at once, as in `find(request.params)`. */
export function wholeUseIn(scope: Scope, { parameters, body }: FunctionNode): Span | undefined {
  const [request] = declaredNames(parameters[0]?.target);
  const taken = new Set<Node | undefined>();
  let found: Node | undefined;
  walk(body, (node) => {
    if (node.kind === 'variable' && node.target.kind === 'object' && node.target.properties.every(({ key }) => key))
      taken.add(node.value);
    if (node.kind === 'member' && keyName(node.key) !== undefined) taken.add(node.object);
    const isValues =
      node.kind === 'member'
        ? keyName(node.key) === 'params' && declaredNames(node.object)[0] === request
        : node.kind === 'name' && node.name === 'params';
    if (isValues && !taken.has(node)) found ??= node;
  });
  return found && spanIn(scope, found);
}

function keyTextOf(scope: Scope, key: Key, name: string): Traced {
  if (key.kind === 'string') return key.text;
  const { value, pieces } = derivedText(name, spanIn(scope, key));
  return { value, pieces: pieces.map((piece) => ({ ...piece, isVerbatim: true })) };
}
