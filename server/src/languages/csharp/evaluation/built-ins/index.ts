/** The members of .NET's strings, lists and types that people build routes with. */
import { LIMITS } from '../../../../text/limits';
import type { Span } from '../../../../text/span';
import type { Machine } from '../machine';
import { mayHaveOptions, withOptions } from '../options';
import { numberOf, primitive, stringValue, unknown, type Call, type ListValue, type Value } from '../values';
import { listCall, listMember } from './lists';
import { parsingCall } from './parsing';
import { reflectionCall, typeMember } from './reflection';
import { regexCall } from './regexes';
import { isStringType, knownString, staticTextCall, stringCall, type TextResult } from './strings';

export { knownString };

const TEXT_METHOD =
  /^(Trim|To(Lower|Upper|String)|IsNullOr)|^(Replace|Substring|Remove|Concat|Join|Format|Equals|Contains|(Starts|Ends)With)$/;
const INTEGER_LIMITS = new Map([
  ['int.MaxValue', 2 ** 31 - 1],
  ['int.MinValue', -(2 ** 31)],
]);

export function builtInMember(machine: Machine, target: Value, name: string, at: Span): Value | undefined {
  if (target.kind === 'type') return typeMember(machine, target, name, at);
  if (target.kind === 'list') return listMember(machine, target, name);
  const text = knownString(target);
  if (text !== undefined && name === 'Length') return primitive(text.length);
  if (name === 'Length' && mayHaveOptions(target))
    return withOptions(machine, unknown(name), [target], at, ([one]) => one && builtInMember(machine, one, name, at));
  if (target.kind !== 'unknown') return undefined;
  if (name === 'Empty' && isStringType(target)) return stringValue('', at);
  const limit = INTEGER_LIMITS.get(`${target.path}.${name}`);
  return limit === undefined ? undefined : primitive(limit);
}

export function builtInCall(call: Call): Value | undefined {
  const { receiver, name, frame, at } = call;
  if (receiver?.kind === 'list') return listCall(receiver, call);
  if (name === 'Range' && receiver?.kind === 'unknown' && receiver.path.endsWith('Enumerable')) return rangeOf(call);
  const isArrayClass = receiver?.kind === 'unknown' && /^(System\.)?Array$/.test(receiver.path);
  const array = isArrayClass && name === 'ForEach' ? call.arguments[0]?.value : undefined;
  if (array?.kind === 'list') return listCall(array, { ...call, arguments: call.arguments.slice(1) });
  if (receiver?.kind === 'object' && /^(Try)?Add$|^Remove$|^Clear$/.test(name)) receiver.hasEscaped = true;
  const hasText = receiver?.kind === 'primitive' || (receiver?.kind === 'unknown' && receiver.memberName);
  if (hasText && name === 'ToString' && call.arguments.length === 0)
    return { kind: 'string', text: frame.machine.textOf(receiver, at) };
  if (receiver?.kind !== 'string')
    return reflectionCall(call) ?? parsingCall(call) ?? valueOf(regexCall(call) ?? staticTextCall(call), at);
  const letters = lettersOf(receiver);
  return valueOf(stringCall(receiver.text, call), at) ?? (letters && listCall(letters, call));
}

/** What a method of strings gives for each option of its receiver and its arguments. */
export function withTextOptions(call: Call, plain: Value): Value {
  const { receiver, arguments: given, frame, at } = call;
  if (!receiver || !(receiver.kind === 'string' || mayHaveOptions(receiver) || isStringType(receiver))) return plain;
  if (!TEXT_METHOD.test(call.name)) return plain;
  return withOptions(frame.machine, plain, [receiver, ...given.map(({ value }) => value)], at, ([self, ...values]) =>
    builtInCall({
      ...call,
      receiver: self,
      arguments: given.map((argument, index) => ({ ...argument, value: values[index] ?? argument.value })),
    }),
  );
}

/** A known string as the list of its characters. */
export function lettersOf(value: Value): ListValue | undefined {
  const text = knownString(value);
  return text === undefined ? undefined : { kind: 'list', items: [...text].map((letter) => stringValue(letter)) };
}

/** A dictionary that only its initialiser has filled, as the list of its pairs. */
export function pairsOf(value: Value): ListValue | undefined {
  if (value.kind !== 'object' || !value.type?.name.endsWith('Dictionary') || value.hasEscaped) return undefined;
  if (value.items.length > 0 || value.initial.size === 0) return undefined;
  const pairs = [...value.initial].map(([name, entry]): Value => ({
    kind: 'list',
    items: [entry.key ?? stringValue(name), entry.value],
  }));
  return { kind: 'list', items: pairs };
}

function rangeOf({ arguments: given }: Call): ListValue | undefined {
  const [start, count] = given.map(({ value }) => numberOf(value));
  if (start === undefined || count === undefined || count > LIMITS.loopTurns) return undefined;
  return { kind: 'list', items: Array.from({ length: count }, (_, index) => primitive(start + index)) };
}

function valueOf(result: TextResult, at: Span): Value | undefined {
  if (result === undefined) return undefined;
  if (typeof result === 'boolean' || typeof result === 'number') return primitive(result);
  if (Array.isArray(result)) return { kind: 'list', items: result.map((text) => stringValue(text, at)) };
  if (typeof result === 'string') return result.length > LIMITS.stringLength ? undefined : stringValue(result, at);
  return result.value.length > LIMITS.stringLength ? undefined : { kind: 'string', text: result };
}
