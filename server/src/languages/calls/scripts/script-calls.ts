/** The calls of a script. Each belongs to the place that spells its URL, however far away it is sent. */
import type { ClientCall } from '../../../routing/calls/call';
import { keyName, type Node, type NodeOf, type ScriptFile } from '../../typescript/syntax';
import { callsOf, declaredClient, literalsOf, withLostPaths, type Reading, type Spelling } from '../site';
import { argumentsOf, MOST_STEPS, newFollower } from './follower';
import { moduleFrame } from './names';
import { variableAt, type Outline } from './outline';
import { sentAsDeclared, sentAsQuery, sentByLooks, verbOf, type ScriptSending } from './senders';
import { inSurroundings, isLoadedByTag, settingsOf } from './surroundings';
import { frameOf, lazily, spanIn, type Frame, type Value } from './values';
import { calleeNames, maySend, sendingsOf, throughMethods } from './wrappers';

const SENDING_NAME =
  /api|fetch|request|http|ajax|axios|query|swr|send|load|resource|client|service|^(get|post|put|patch|del)/i;
const URL_NAME = /ur[il]|path|endpoint|route|api|href/i;
const URL_OPTION = /ur[il]|path|endpoint|route|resource|^(base|key|action)$/i;
/** A slash beside a word or a hole, in a text without spaces. */
const PATH_TEXT = /^(?!\.|(?:application|text|image|audio|video|multipart)\/)[^\s/]*\/\S*$/;
const MOST_HOPS = 4;

export function scriptCalls(reading: Reading, script: ScriptFile): ClientCall[] {
  const follower = newFollower(reading.sources, (name) => settingsOf(reading)[name]);
  const calls: ClientCall[] = [];
  const visit = (frame: Frame): void => {
    const { outline } = frame;
    const take = (read: () => ClientCall[]): void => {
      follower.steps = MOST_STEPS;
      calls.push(...read());
    };
    for (const { node } of outline.calls) take(() => callsAt(reading, frame, node));
    for (const node of outline.classes) take(() => inheritedCalls(reading, frame, node));
    for (const inner of outline.inner.values())
      visit(frameOf({ kind: 'function', outline: inner, closure: frame }, undefined));
  };
  visit(moduleFrame(follower, script));
  return calls.sort((a, b) => a.at.start - b.at.start);
}

function callsAt(reading: Reading, frame: Frame, call: NodeOf<'call'>): ClientCall[] {
  if (call.arguments.length === 0) return [];
  const names = calleeNames(call.callee);
  const [last = '', owner] = names.toReversed();
  const declaredName = [last, owner ?? ''].find((each) => declaredClient(reading, each));
  const name = declaredName ?? (owner !== undefined && owner !== 'this' && verbOf(last) ? owner : last);
  const made = (spellings: readonly Spelling[], sendings: readonly ScriptSending[]): ClientCall[] =>
    callsOf(reading, name, spellings, inSurroundings(reading, sendings), () => restOf(frame, call));
  const query = queryIn(frame, call, last);
  if (query) return made(query.spellings, query.sendings);
  const isNamedSo = declaredName !== undefined || SENDING_NAME.test(last);
  const declared = declaredName === undefined ? undefined : declaredClient(reading, declaredName);
  const nodes = call.arguments
    .slice(0, declared ? undefined : 3)
    .flatMap(
      (node) =>
        (node.kind === 'object' && node.properties.find(({ key }) => key && keyName(key) === declared?.url)?.value) ||
        node,
    )
    .flatMap((node) => urlNodes(frame.outline, node, isNamedSo, MOST_HOPS));
  if (nodes.length === 0 || last === 'super' || last === 'require' || last === 'import') return [];
  if (declaredName === undefined && !maySend(frame, call)) return [];
  const given = argumentsOf(frame, call);
  const callee = lazily(frame, call.callee)();
  const sent = declared?.url === undefined ? sendingsOf(frame, call) : [];
  const sendings = sent.length > 0 && isLoadedByTag(reading, callee) ? sent.map(fromPage) : sent;
  const guessed = (): ScriptSending[] =>
    declared
      ? sentAsDeclared(last, declared, given)
      : callee.kind === 'function'
        ? sentByLooks(names, callee, given)
        : [];
  const others = sendings.some(({ urls }) => urls.length > 0) ? undefined : guessed();
  if (others?.length === 0) return [];
  const spellings = spellingsOf(frame, nodes);
  return made(spellings, others ?? (callee.kind === 'function' ? withLostPaths(spellings, sendings) : sendings));
}

function fromPage(sending: ScriptSending): ScriptSending {
  return { ...sending, client: { ...sending.client, origin: 'page', mayHaveBase: false } };
}

/** A base class may send what a derived class spells in a property, or passes to `super`. */
function inheritedCalls(reading: Reading, frame: Frame, node: NodeOf<'class'>): ClientCall[] {
  if (!node.base) return [];
  const spelt = node.members.flatMap(({ role, key, value }): Node[] => {
    const outline = value?.kind === 'function' ? frame.outline.inner.get(value) : undefined;
    if (role === 'constructor')
      return (
        outline?.calls.flatMap(({ node: call }) =>
          calleeNames(call.callee).join() === 'super' ? call.arguments : [],
        ) ?? []
      );
    return URL_OPTION.test(keyName(key) ?? '')
      ? (outline?.returns.flatMap((each) => each.node ?? []) ?? (value ? [value] : []))
      : [];
  });
  const spellings = spelt.flatMap((each) => {
    const texts = (each.kind === 'template' ? each.parts : each.kind === 'operation' ? each.operands : [each]).flatMap(
      (part) => (part.kind === 'string' && /^\S+$/.test(part.text.value) ? [part.text] : []),
    );
    return texts.length > 0 ? [{ at: spanIn(frame, each), texts }] : [];
  });
  const sendings = spellings.length > 0 ? throughMethods({ kind: 'class', node, closure: frame }, undefined, 1) : [];
  return callsOf(reading, node.name?.name ?? '', spellings, inSurroundings(reading, sendings), () => '');
}

/** An endpoint of RTK Query: `build.query({ query: (id) => 'orders/' + id })`. */
function queryIn(
  frame: Frame,
  call: NodeOf<'call'>,
  name: string,
): { spellings: Spelling[]; sendings: ScriptSending[] } | undefined {
  const [options] = call.arguments;
  const { passedTo } = frame.outline;
  if (!/^(query|mutation|infiniteQuery)$/.test(name) || options?.kind !== 'object' || !passedTo || !frame.outer)
    return undefined;
  const query = options.properties.find(({ key }) => keyName(key) === 'query')?.value;
  const outline = query?.kind === 'function' ? frame.outline.inner.get(query) : undefined;
  const client = outline && lazily(frame.outer, passedTo)();
  if (!outline || client?.kind !== 'client') return undefined;
  const inner = frameOf({ kind: 'function', outline, closure: frame }, undefined);
  const results = outline.returns.flatMap(({ node }) => node ?? []);
  return {
    spellings: spellingsOf(
      inner,
      results.flatMap((node) => urlNodes(outline, node, true, MOST_HOPS)),
    ),
    sendings: results.flatMap((node) => sentAsQuery(client, lazily(inner, node)())),
  };
}

function spellingsOf(frame: Frame, nodes: readonly Node[]): Spelling[] {
  return nodes.flatMap((node) => {
    const given = lazily(frame, node)();
    const value = given.kind === 'function' ? frame.follower.invoke(given, undefined) : given;
    const texts = textsIn(value).filter((each) => literalsOf(each).length > 0);
    const [variable, outline] = (node.kind === 'name' && variableAt(frame.outline, node.name, node.start)) || [];
    const builtAt = outline?.outer && variable?.value ? spanIn(frame, variable.value) : undefined;
    return texts.length > 0 ? [{ at: spanIn(frame, node), builtAt, texts }] : [];
  });
}

function textsIn(value: Value | undefined): Spelling['texts'] {
  if (value?.kind === 'object') return ['url', 'path'].flatMap((name) => textsIn(plain(value.get(name))));
  return value?.kind === 'array' ? textsIn(plain(value.items[0]?.())) : value?.kind === 'text' ? value.texts : [];
}

function plain(value: Value | undefined): Value | undefined {
  return value?.kind === 'text' ? value : undefined;
}

/** The parts of an argument that may spell a URL, by their text alone. With `isAnyText`, one word will do. */
function urlNodes(outline: Outline, node: Node, isAnyText: boolean, hops: number): Node[] {
  const mayBe = (part: Node | undefined, left = hops): boolean =>
    part !== undefined && urlNodes(outline, part, isAnyText, left).length > 0;
  const when = (isUrl: boolean): Node[] => (isUrl ? [node] : []);
  switch (node.kind) {
    case 'string':
      return when(isAnyText ? !/^\S*\s/.test(node.text.value.replace(/\?.*/s, '')) : PATH_TEXT.test(node.text.value));
    case 'template':
      return when(
        node.parts.some((part) => (part.kind !== 'string' || part.text.value !== '' || isAnyText) && mayBe(part)),
      );
    case 'operation':
      return when(/^(\+|\?:|\?\?|\|\||&&)$/.test(node.operator) && node.operands.some((part) => mayBe(part)));
    case 'array':
      return when(isAnyText && mayBe(node.items[0]));
    case 'function':
      return when(
        isAnyText &&
          node.parameters.length === 0 &&
          node.body.some((each) => each.kind === 'return' && each.value?.kind !== 'call' && mayBe(each.value)),
      );
    case 'object':
      return node.properties.flatMap(({ key, value }) =>
        hops > 0 && URL_OPTION.test(keyName(key) ?? '') ? urlNodes(outline, value, isAnyText, hops - 1) : [],
      );
    case 'call':
      return when(
        URL_NAME.test(calleeNames(node).join()) ||
          mayBe(node.arguments[0], hops - 1) ||
          (node.callee.kind === 'member' && mayBe(node.callee.object)),
      );
    case 'member':
      return when(URL_NAME.test(calleeNames(node).join()));
    case 'name': {
      const [variable, home] = variableAt(outline, node.name, node.start) ?? [];
      if (!variable || !home) return when(URL_NAME.test(node.name) || (isAnyText && /^[A-Z_]+$/.test(node.name)));
      const values = hops > 0 ? [variable.value, ...variable.writes.map((write) => write.node)] : [];
      const found = values.flatMap((each) => (each ? urlNodes(home, each, isAnyText, hops - 1) : []));
      return variable.value?.kind === 'object' && home === outline && variable.writes.length === 0
        ? found
        : when(found.length > 0);
    }
    default:
      return [];
  }
}

/** From the call to the end of the function that it stands in. */
function restOf({ script, outline }: Frame, call: Node): string {
  return script.text.slice(call.start, Math.min(outline.end, call.end + 600));
}
