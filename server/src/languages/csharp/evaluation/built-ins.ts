/** The members of .NET's strings, lists and types that people build routes with. */
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { concat, slice, type Traced } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import { callBack } from './invocation';
import { NULL, flatValues, isNull, stringValue, type Call, type ListValue, type Value } from './values';

const INTEGER_LIMITS = new Map([
  ['int.MaxValue', 2 ** 31 - 1],
  ['int.MinValue', -(2 ** 31)],
]);

/** The text of a string that has no unknown part. */
export function knownString(value: Value | undefined): string | undefined {
  return value?.kind === 'string' && !hasUnknown(value.text.value) ? value.text.value : undefined;
}

export function builtInMember(target: Value, name: string, at: Span): Value | undefined {
  if (target.kind === 'type' && name === 'Name') return stringValue(target.name, at);
  if (target.kind !== 'unknown') return undefined;
  if (name === 'Empty' && isStringType(target)) return stringValue('', at);
  const limit = INTEGER_LIMITS.get(`${target.path}.${name}`);
  return limit === undefined ? undefined : { kind: 'primitive', value: limit };
}

export function builtInCall(call: Call): Value | undefined {
  const { receiver, name, frame } = call;
  const self = receiver ?? frame.self;
  if (name === 'GetType' && self?.kind === 'object') return self.type;
  if (receiver?.kind === 'list') return listCall(receiver, call);
  const result =
    receiver?.kind === 'string'
      ? stringCall(receiver.text, call)
      : isStringType(receiver)
        ? staticStringCall(call)
        : undefined;
  if (typeof result === 'boolean') return { kind: 'primitive', value: result };
  if (result === undefined)
    return name === 'ToString' && receiver?.kind === 'primitive'
      ? { kind: 'string', text: frame.machine.textOf(receiver, call.at) }
      : undefined;
  if (typeof result === 'string') return result.length > LIMITS.stringLength ? undefined : stringValue(result, call.at);
  return result.value.length > LIMITS.stringLength ? undefined : { kind: 'string', text: result };
}

function isStringType(value: Value | undefined): boolean {
  return value?.kind === 'unknown' && /^(string|(System\.)?String)$/.test(value.path);
}

function stringCall(text: Traced, { name, arguments: given }: Call): Traced | string | boolean | undefined {
  const { value } = text;
  const [first, second] = given.map((argument) => knownString(argument.value));
  if (name === 'ToString') return text;
  if (/^Trim(Start|End)?$/.test(name)) {
    const letters = given.length === 0 ? [' '] : flatValues(given).map(knownString);
    let [start, end] = [0, value.length];
    while (name !== 'TrimEnd' && start < end && letters.includes(value.charAt(start))) start++;
    while (name !== 'TrimStart' && start < end && letters.includes(value.charAt(end - 1))) end--;
    return letters.includes(undefined) ? undefined : slice(text, start, end);
  }
  if (hasUnknown(value)) return undefined;
  if (/^ToLower(Invariant)?$/.test(name)) return value.toLowerCase() === value ? text : value.toLowerCase();
  if (/^ToUpper(Invariant)?$/.test(name)) return value.toUpperCase();
  if (name === 'Replace' && first && second !== undefined && value.length * second.length < 2 ** 26)
    return value.split(first).join(second);
  if (first === undefined || given.length > 1) return undefined;
  return { StartsWith: value.startsWith(first), EndsWith: value.endsWith(first), Contains: value.includes(first) }[
    name
  ];
}

function staticStringCall({ name, arguments: given, frame: { machine }, at }: Call): Traced | boolean | undefined {
  const values = flatValues(given);
  const [first] = values;
  if (/^IsNullOr(Empty|WhiteSpace)$/.test(name))
    return (
      isNull(first) ||
      (first?.kind === 'string' && knownString(first) !== undefined ? first.text.value.trim() === '' : undefined)
    );
  if (!['Concat', 'Join', 'Format'].includes(name)) return undefined;
  const [head, ...rest] = values.map((value) => machine.textOf(value, at));
  if (!head || name === 'Concat') return concat(head ?? '', ...rest);
  if (name === 'Join') return concat(...rest.flatMap((text, index) => (index === 0 ? [text] : [head, text])));
  const parts: Traced[] = [];
  let copied = 0;
  for (const { 0: written, 1: place, index } of head.value.matchAll(/\{\{|\}\}|\{(\d+)([,:][^}]*)?\}/g)) {
    const replacement =
      place === undefined ? slice(head, index, index + 1) : /^\{\d+\}$/.test(written) ? rest[Number(place)] : undefined;
    if (!replacement) return undefined;
    parts.push(slice(head, copied, index), replacement);
    copied = index + written.length;
  }
  return concat(...parts, slice(head, copied));
}

function listCall(list: ListValue, { name, arguments: given, frame: { machine } }: Call): Value | undefined {
  const each = (): Value[] => [...list.items].flatMap((item) => callBack(machine, given[0], item) ?? []);
  if (/^(ToList|ToArray|AsEnumerable|AsReadOnly|Cast)$/.test(name)) return list;
  if (name === 'Select' && given[0]?.value.kind === 'function') return { kind: 'list', items: each() };
  if (name === 'ForEach') each();
  else if (name === 'Add' && given[0]) list.items.push(given[0].value);
  else if (name === 'AddRange' && list.items.length < LIMITS.stringLength) list.items.push(...flatValues(given));
  else return undefined;
  return NULL;
}
