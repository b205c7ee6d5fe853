/** `Regex.Replace`, with which parameter transformers respell names. */
import { lastName } from '../../syntax';
import { callBack } from '../invocation';
import { primitive, stringValue, type Call, type Native, type Value } from '../values';
import { knownString, type TextResult } from './strings';

/** Within these, and with no repeated group, backtracking stays cheap. */
const LONGEST_NAME = 80;
const MOST_REPEATS = 3;
const DIFFERS_FROM_DOTNET = /\\[AzZGk]|\(\?[^:=!<]|\(\?<[^=!]|-\[/;

export function regexCall(call: Call): TextResult {
  const { receiver, name, arguments: given, frame } = call;
  if (name !== 'Replace' && name !== 'IsMatch') return undefined;
  const isStatic = receiver?.kind === 'unknown' && lastName(receiver.path) === 'Regex';
  if (!isStatic && !(receiver?.kind === 'object' && receiver.type?.name === 'Regex')) return undefined;
  const [input, ...rest] = given;
  const [pattern, ...options] = receiver.kind === 'object' ? receiver.arguments : rest;
  const replacement = rest[Number(isStatic)];
  const ignoresCase = options.some(({ at }) => frame.machine.compilation.codeOf(at).includes('IgnoreCase'));
  const [text, regex] = [knownString(input?.value), compile(knownString(pattern?.value), ignoresCase)];
  if (text === undefined || text.length > LONGEST_NAME || !regex) return undefined;
  if (name === 'IsMatch') return regex.test(text);
  const written = knownString(replacement?.value);
  if (written !== undefined)
    return text.replace(regex, written.replace(/\$\{(\d)\}/g, '$$0$1').replace(/\$00?(?!\d)/g, '$$&'));
  const results = [...text.matchAll(regex)].map((found) =>
    knownString(callBack(frame.machine, replacement, matchOf(found))),
  );
  return results.includes(undefined) ? undefined : text.replace(regex, () => results.shift() ?? '');
}

function compile(pattern: string | undefined, ignoresCase: boolean): RegExp | undefined {
  if (pattern === undefined || pattern.length > 200 || DIFFERS_FROM_DOTNET.test(pattern)) return undefined;
  const repeats = pattern.match(/[*+]|\{\d|[^(]\?/g) ?? [];
  if (repeats.length > MOST_REPEATS || /\)[*+{]/.test(pattern) || pattern.split('|').length > 8) return undefined;
  try {
    return new RegExp(pattern, `g${ignoresCase ? 'i' : ''}${pattern.includes('\\p') ? 'u' : ''}`);
  } catch {
    return undefined;
  }
}

function matchOf(found: RegExpMatchArray): Value {
  const group = (text: string | undefined, members: Record<string, Value> = {}): Native => ({
    kind: 'native',
    isPlainData: true,
    types: ['Match', 'Group'],
    get: (name) => (name === 'Value' ? stringValue(text ?? '') : new Map(Object.entries(members)).get(name)),
    call: ({ name }) => (name === 'ToString' ? stringValue(text ?? '') : undefined),
  });
  const Groups: Value = { kind: 'list', items: [...found].map((text) => group(text)) };
  return group(found[0], { Groups, Index: primitive(found.index ?? 0) });
}
