/** Follows a call through the project's own functions and classes, down to what sends it. */
import { remember } from '../../../text/keyed';
import { spanKey } from '../../../text/span';
import { declaredNames, keyName, type Node, type NodeOf } from '../../typescript/syntax';
import { walk } from '../../typescript/walk';
import { mayLeadToSender } from './candidates';
import { argumentsOf } from './follower';
import { instanceOf, methodOf } from './members';
import { holds } from './names';
import { namesIn, type Outline } from './outline';
import { sentBy, sentByLooks, type ScriptSending } from './senders';
import { frameOf, lazily, spanIn, type ClassValue, type Frame, type FunctionValue, type Lazy } from './values';

const MOST_WRAPPERS = 8;
const MOST_BASES = 8;

const passingCalls = new WeakMap<Outline, ReadonlySet<Node>>();

/** `path` holds the wrappers that the call is inside of. */
export function sendingsOf(frame: Frame, call: NodeOf<'call'>, path: readonly Outline[] = []): ScriptSending[] {
  const callee = lazily(frame, call.callee)();
  const given = argumentsOf(frame, call);
  if (callee.kind === 'function') return through(callee, given, path);
  if (callee.kind === 'class') return path.length > 0 ? [] : throughMethods(callee, given, 0);
  if (callee.kind !== 'client') return sentByLooks(calleeNames(call.callee), callee, given);
  const [key, fetcher] = given;
  const fetching = callee.style === 'swr' ? fetcher?.() : undefined;
  const keyValue = fetching?.kind === 'function' ? key?.() : undefined;
  if (fetching?.kind !== 'function' || !keyValue) return sentBy(frame.follower, callee, given);
  return through(
    fetching,
    [() => (keyValue.kind === 'function' ? frame.follower.invoke(keyValue, []) : keyValue)],
    path,
  );
}

/** False for a function from a module with no word of requests, which then need not be parsed. */
export function maySend({ script, follower }: Frame, { callee }: NodeOf<'call'>): boolean {
  const imported = script.imports.get(namesIn(callee)?.[0] ?? '');
  const resolved = imported && follower.resolver.resolve(script.path, imported.module);
  return resolved?.kind !== 'file' || follower.sources.read(resolved.path, mayLeadToSender) === true;
}

/** What the methods of a class send for one instance. Those of its first `skipped` classes are left out. */
export function throughMethods(type: ClassValue, given: readonly Lazy[] | undefined, skipped: number): ScriptSending[] {
  const self = instanceOf(type, given);
  const lineage = [type];
  for (const { node, closure } of lineage) {
    const base = node.base && lineage.length < MOST_BASES ? lazily(closure, node.base)() : undefined;
    if (base?.kind === 'class') lineage.push(base);
  }
  const overridden = new Set<string | undefined>();
  return lineage.flatMap(({ node, closure }, index) =>
    node.members.flatMap((member) => {
      const isNew = overridden.size < overridden.add(keyName(member.key)).size;
      const method = isNew && index >= skipped ? methodOf(closure, member, self) : undefined;
      return method ? sentIn(frameOf(method, undefined), passing(method.outline), [method.outline]) : [];
    }),
  );
}

/** The last names of a callee, without what is called in between: `['request', 'get']` for `request(app).get`. */
export function calleeNames(node: Node): string[] {
  if (node.kind === 'name') return [node.name];
  if (node.kind === 'call') return calleeNames(node.callee);
  return node.kind === 'member' ? [...calleeNames(node.object).slice(-2), keyName(node.key) ?? ''] : [];
}

function through(callee: FunctionValue, given: readonly Lazy[], path: readonly Outline[]): ScriptSending[] {
  const { outline } = callee;
  if (path.length >= MOST_WRAPPERS || path.includes(outline)) return [];
  return sentIn(frameOf(callee, given), passing(outline), [...path, outline]);
}

/** The functions inside count too, since hooks and promises call them. */
function sentIn(frame: Frame, calls: ReadonlySet<Node>, path: readonly Outline[]): ScriptSending[] {
  const own = frame.outline.calls.flatMap(({ node, guard }) => {
    if (!calls.has(node) || frame.follower.steps <= 0 || !maySend(frame, node)) return [];
    const sendings = sendingsOf(frame, node, path);
    const via = spanKey(spanIn(frame, node));
    // A wrapper may change its URL in ways that are not followed, so its calls are a client of their own.
    const withKey = (each: ScriptSending): ScriptSending =>
      each.client.key === 'browser' ? { ...each, client: { ...each.client, key: via } } : each;
    return sendings.length > 0 && holds(frame, guard) !== false ? sendings.map(withKey) : [];
  });
  const inner = [...frame.outline.inner.values()].flatMap((outline) =>
    sentIn(frameOf({ kind: 'function', outline, closure: frame }, undefined), calls, path),
  );
  return [...own, ...inner];
}

/** The calls in a function that are given something made of its parameters, or of `this`. */
function passing(outline: Outline): ReadonlySet<Node> {
  return remember(passingCalls, outline, () => {
    const { parameters = [], body = [] } = outline.node ?? {};
    const names = new Set(['this', ...parameters.flatMap(({ target }) => declaredNames(target))]);
    const mentions = (node: Node | undefined, entersFunctions: boolean): boolean => {
      let isFound = false;
      walk(node ? [node] : [], (each) => {
        isFound ||= each.kind === 'name' && names.has(each.name);
        return !isFound && (entersFunctions || each.kind !== 'function');
      });
      return isFound;
    };
    const calls = new Set<Node>();
    walk(body, (node) => {
      const isWrite = node.kind === 'operation' && /^\+?=$/.test(node.operator);
      const [target, value] = node.kind === 'variable' ? [node.target, node.value] : isWrite ? node.operands : [];
      if (target && mentions(value, true))
        for (const name of [...declaredNames(target), ...calleeNames(target).slice(0, 1)]) names.add(name);
      if (node.kind !== 'call') return;
      const isOwnFunction = node.callee.kind === 'name' && names.has(node.callee.name);
      if (isOwnFunction || node.arguments.some((each) => mentions(each, false))) calls.add(node);
    });
    return calls;
  });
}
