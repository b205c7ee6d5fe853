/** The members of objects, instances, clients and of what is not known. */
import { derivedText } from '../../../text/traced';
import { declaredNames, keyName, type Key, type Member, type NodeOf } from '../../typescript/syntax';
import { isAllUnknown } from '../site';
import { methodIn } from '../texts';
import { exportedClient, memberOfClient, namedClient } from './libraries';
import { ownWritesOf, type Write } from './outline';
import { either, frameOf, kept, lazily, NOTHING, spanIn, text, textsOf, unknown } from './values';
import type { ClassValue, Follower, Frame, FunctionValue, Lazy, ObjectValue, Value } from './values';

const SETTINGS = /(^|\.)env$/;
const GLOBAL = /^(window|self|globalThis|global)$/;
const OWN_ORIGIN = /^((window|self|globalThis|document)\.)?location\.origin$/;
/** Of a `URL`, or of what a front-end framework keeps a value in. */
const SAME_TEXT = /^(href|pathname|value)$/;
/** Other types hold data, and their modules need not be parsed. */
const SENDING_TYPE =
  /Http|Client|Api|API|Service|Instance|Request|Fetch|Rest|Resource|Repository|Gateway|Backend|Config|Settings|Urls?$|Endpoints/;
const MOST_BASES = 8;

export function memberOf(follower: Follower, value: Value, name: string): Value {
  switch (value.kind) {
    case 'object':
      return value.get(name) ?? NOTHING;
    case 'class':
      return staticOf(value, name);
    case 'client':
      return memberOfClient(value, name);
    case 'array':
      return (/^\d+$/.test(name) && value.items[Number(name)]?.()) || unknown(name);
    case 'text':
      return SAME_TEXT.test(name) ? value : unknown(name);
    case 'unknown': {
      const label = `${value.label}.${name}`;
      const setting = SETTINGS.test(value.label) ? follower.setting(name) : OWN_ORIGIN.test(label) ? '' : undefined;
      if (setting !== undefined) return text([derivedText(setting)]);
      const isNamed = GLOBAL.test(value.label) || /^(\$\w|axios$)/.test(name);
      const client = value.module ? exportedClient(value.module, name) : isNamed ? namedClient(name) : undefined;
      return client ?? { ...value, label };
    }
    default:
      return unknown(name);
  }
}

export function objectLiteral(frame: Frame, node: NodeOf<'object'>): ObjectValue {
  const object: ObjectValue = {
    kind: 'object',
    get(name) {
      let spread: Value | undefined;
      for (const { key, value } of node.properties.toReversed()) {
        if (key && nameOf(frame, key) !== name) continue;
        const given = lazily(frame, value.kind === 'spread' ? value.value : value)();
        const found = key ? given : given.kind === 'object' ? given.get(name) : undefined;
        if (!key && given.kind === 'unknown') spread ??= { ...given, label: `${given.label}.${name}` };
        if (!found) continue;
        // Options that are not known may set another method than GET, but hardly another URL.
        if (spread && name === 'method' && methodIn(textsOf(found)) === 'GET') return spread;
        const isRewritten = ownWritesOf(node).some(({ members }) => members[0] === name);
        return isRewritten ? unknown(name, spanIn(frame, value)) : bound(found, object);
      }
      return spread;
    },
  };
  return object;
}

/** Without `given`, as an injector makes it. `whole` is the instance of a derived class. */
export function instanceOf(type: ClassValue, given?: readonly Lazy[], whole?: ObjectValue, depth = 0): ObjectValue {
  const { node, closure } = type;
  const known = new Map<unknown, Value>();
  const instance: ObjectValue = { kind: 'object', get: (name) => kept(own, name, () => find(name)) };
  const self = whole ?? instance;
  const own: Frame = { ...closure, self, known };
  const constructor = methodOf(
    own,
    node.members.find(({ role }) => role === 'constructor'),
    self,
  );
  const making = constructor && frameOf(constructor, given);
  let base: Value | undefined;
  const inherited = (name: string): Value | undefined => {
    const parent = node.base && depth < MOST_BASES ? lazily(closure, node.base)() : undefined;
    const call = making?.outline.calls.find(
      ({ node: { callee } }) => callee.kind === 'name' && callee.name === 'super',
    );
    const passed = making ? call?.node.arguments.map((each) => lazily(making, each)) : given;
    base ??= parent?.kind === 'class' ? instanceOf(parent, passed, self, depth + 1) : undefined;
    return base?.kind === 'object' ? base.get(name) : undefined;
  };
  const find = (name: string): Value => {
    const member = node.members.find((each) => !each.isStatic && each.role !== 'setter' && keyName(each.key) === name);
    const unknownHere = (): Value => namedClient(name) ?? unknown(`this.${name}`, spanIn(closure, member ?? node));
    const method = member?.role === 'property' ? undefined : methodOf(own, member, self);
    if (method) return member?.role === 'getter' ? own.follower.invoke(method, []) : method;
    const writes = ownWritesOf(node).filter(({ members }) => members[0] === name);
    const [first, ...others] = [
      ...(member?.value ? [bound(lazily(own, member.value)(), self)] : []),
      ...(making ? constructed(making, name, writes) : []),
    ].reverse();
    const typed = (): Value | undefined => (member?.type ? ofType(closure, member.type) : undefined);
    if (!first) return typed() ?? (member ? undefined : inherited(name)) ?? unknownHere();
    const value = writes.some(({ guard }) => guard) ? others.reduce(either, first) : first;
    if (value.kind === 'client') return configured(value, making ?? own, writes, 1);
    if (value.kind === 'unknown') return typed() ?? value;
    // What is empty, or is set again by a method or by a template, waits for its real value.
    const isReplaced = writes.some(({ outline, members }) => outline !== making?.outline && members.length === 1);
    const isEmpty =
      value.kind === 'constant' || (value.kind === 'text' && value.texts.some((each) => each.value === ''));
    const isData = value.kind !== 'function' && (isReplaced || isEmpty || (member?.decorators.length ?? 0) > 0);
    return isData ? unknownHere() : value;
  };
  return instance;
}

/** What is declared with this type, if it is a client or a class of the workspace. */
export function ofType(frame: Frame, type: string): Value | undefined {
  const [name] = /^[A-Z]\w*(?=$|<| \| (undefined|null)$)/.exec(type) ?? [];
  if (/\b(SuperTest|TestAgent|SuperAgentTest)\b/.test(type)) return exportedClient('supertest', '*');
  const named =
    name === undefined || !SENDING_TYPE.test(name)
      ? undefined
      : frame.follower.evaluate(frame, { kind: 'name', name, start: 0, end: 0 });
  return named && injected(named);
}

export function injected(type: Value): Value | undefined {
  if (type.kind === 'class') return kept(type.closure, type.node.members, () => instanceOf(type));
  return type.kind === 'client' ? type : undefined;
}

/** With the base and the interceptors that are set on it. `depth` members lead from the written name to the client. */
export function configured(
  client: Value & { kind: 'client' },
  frame: Frame,
  writes: readonly Write[],
  depth: number,
): Value {
  let result = client;
  for (const { members, node, operator, outline, guard } of writes) {
    const setting = members.slice(depth).join('.');
    const isHere = outline === frame.outline;
    if (setting !== 'defaults.baseURL' && operator !== 'use') continue;
    if (!isHere || guard) result = { ...result, mayHaveBase: true, origin: result.base ? result.origin : 'unknown' };
    else if (operator === 'use')
      result = { ...result, interceptors: [...(result.interceptors ?? []), lazily(frame, node)] };
    else result = { ...result, base: textsOf(lazily(frame, node)()) };
  }
  return result;
}

export function methodOf(closure: Frame, member: Member | undefined, self: Value): FunctionValue | undefined {
  const outline = member?.value?.kind === 'function' ? closure.outline.inner.get(member.value) : undefined;
  return outline && { kind: 'function', outline, closure, self };
}

export function nameOf(frame: Frame, key: Key): string | undefined {
  const value = key.kind === 'key' || key.kind === 'string' ? undefined : lazily(frame, key)();
  const [only, other] = value && value.kind !== 'unknown' ? textsOf(value) : [];
  return keyName(key) ?? (only && !other && !isAllUnknown(only) ? only.value : undefined);
}

function constructed(making: Frame, name: string, writes: readonly Write[]): Value[] {
  const { node, follower } = { ...making, node: making.outline.node };
  const property = node?.parameters.find(({ isProperty, target }) => isProperty && declaredNames(target)[0] === name);
  const own = writes.filter(({ outline, members }) => outline === making.outline && members.length === 1);
  return [
    ...(property ? [follower.evaluate(making, { kind: 'name', name, start: property.end, end: property.end })] : []),
    ...own.map((write) => (write.operator === '=' ? lazily(making, write.node)() : unknown(name))),
  ];
}

function staticOf(type: ClassValue, name: string): Value {
  const member = type.node.members.find(({ isStatic, key }) => isStatic && keyName(key) === name);
  const own = { ...type.closure, self: type };
  const method = methodOf(own, member, type);
  if (method) return member?.role === 'getter' ? own.follower.invoke(method, []) : method;
  const value = member?.value && lazily(own, member.value)();
  const isEmpty = value?.kind === 'text' && value.texts.some((each) => each.value === '');
  return value && !isEmpty ? value : unknown(name, spanIn(own, member ?? type.node));
}

function bound(value: Value, self: Value): Value {
  return value.kind === 'function' && !value.self ? { ...value, self } : value;
}
