/** The function that answers a route, from under the wrappers around it, and its name. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { spanIn } from '../../languages/typescript/evaluation/scope';
import { force, type FunctionValue, type Value } from '../../languages/typescript/evaluation/values';
import { declaredNames, keyName, type FunctionNode, type Node } from '../../languages/typescript/syntax';
import { walk } from '../../languages/typescript/walk';
import { remember } from '../../text/keyed';
import { fileNameOf, folderOf } from '../../text/paths';
import type { Range, Span } from '../../text/span';
import type { NodeHandler } from '../node/model';
import { subjectOf } from '../node/server/gaps';
import { inputsOf } from './inputs';
import { valuesReadFrom } from './request-values';

const MOST_WRAPPERS = 4;

const handlers = new WeakMap<FunctionNode, NodeHandler>();
const namesByFile = new WeakMap<readonly Node[], Map<Node, Range & { readonly name: string }>>();

/** `list` in `asyncHandler(list)`, whether a package or the workspace declares the wrapper. */
export function unwrapped(value: Value, depth: number = 0): Value {
  const [given, other] = value.kind === 'external' ? (value.call?.arguments ?? []).map(force) : [];
  const inner = value.kind === 'function' ? calledWithRequest(value) : other ? undefined : given;
  const isHandler = inner?.kind === 'function' && inner.node.parameters.length > 0;
  return isHandler && depth < MOST_WRAPPERS ? unwrapped(inner, depth + 1) : value;
}

/** `at` is the argument that gives it. */
export function handlerOf(machine: Machine, value: Value, at: Span): NodeHandler {
  if (value.kind !== 'function')
    return { name: unreadName(machine, value, at), isUnread: true, at, declaration: at, parameters: [] };
  const { node, scope, home } = value;
  return remember(handlers, node, () => {
    const named = remember(namesByFile, scope.file.statements, () => functionNamesIn(scope.file.statements)).get(node);
    const start = named ?? { start: node.start, end: Math.min(node.parameters[0]?.end ?? node.start + 2, node.end) };
    return {
      name: `${home?.name ?? moduleNameOf(scope.file.path)}.${named?.name ?? 'lambda'}`,
      isAnonymous: !named,
      at: spanIn(scope, start),
      declaration: spanIn(scope, { start: Math.min(start.start, node.start), end: node.end }),
      parameters: valuesReadFrom('params', scope, node),
      inputs: (route) => inputsOf(route, scope, node),
    };
  });
}

/** `passport.authenticate`, also where the code says `require('passport').authenticate(…)`. */
function unreadName(machine: Machine, value: Value, at: Span): string {
  if (value.kind !== 'external') return subjectOf(machine, value, at);
  return [value.module, value.name.replaceAll('()', '')].filter(Boolean).join('.');
}

/** A function that was given to the one around this, and that this one hands its request to. */
function calledWithRequest({ node, scope }: FunctionValue): Value | undefined {
  const [request] = declaredNames(node.parameters[0]?.target);
  const found: Value[] = [];
  walk(scope.parent ? node.body : [], (call) => {
    if (call.kind !== 'call') return;
    const isIndirect = call.callee.kind === 'member' && /^(call|apply)$/.test(keyName(call.callee.key) ?? '');
    const callee = isIndirect && call.callee.kind === 'member' ? call.callee.object : call.callee;
    const first = call.arguments[Number(isIndirect)];
    const given = first?.kind === 'spread' ? first.value : first;
    if (callee.kind !== 'name' || given?.kind !== 'name' || ![request, 'arguments'].includes(given.name)) return;
    const held = scope.variables.get(callee.name)?.value;
    const inner = held && force(held);
    if (inner?.kind === 'function' && inner.scope !== scope) found.push(inner);
  });
  return found.length === 1 ? found[0] : undefined;
}

/** `const list = …`, `exports.list = …`, `{ list() {} }` and members of classes, also through `wrap(…)`. */
function functionNamesIn(statements: readonly Node[]): Map<Node, Range & { readonly name: string }> {
  const names = new Map<Node, Range & { readonly name: string }>();
  const note = (
    key: (Node | Range) & { readonly kind?: string; readonly name?: unknown },
    value: Node | undefined,
  ): void => {
    const inner = value?.kind === 'call' && value.arguments.length === 1 ? value.arguments[0] : value;
    const { start, end, name } = key;
    if (inner?.kind === 'function' && typeof name === 'string' && /^(?!exports$)[\w$]+$/.test(name))
      names.set(inner, { start, end, name });
  };
  walk(statements, (node) => {
    if (node.kind === 'variable') note(node.target, node.value);
    if (node.kind === 'object') for (const { key, value } of node.properties) if (key) note(key, value);
    if (node.kind === 'class') for (const { key, value } of node.members) note(key, value);
    const [target, assigned] = node.kind === 'operation' && node.operator === '=' ? node.operands : [];
    if (target) note(target.kind === 'member' ? target.key : target, assigned);
  });
  return names;
}

/** `users` for `users.controller.ts` and for `users/index.js`. */
function moduleNameOf(path: string): string {
  const [stem = ''] = fileNameOf(path).split('.');
  return stem === 'index' ? fileNameOf(folderOf(path)) : stem;
}
