/** The methods of strings and characters. A character is a string of one letter. */
import { concat, slice, type Traced } from '../../../../text/traced';
import { hasUnknown } from '../../../../text/unknown';
import { flatValues, isNull, numberOf, type Call, type Value } from '../values';

export type TextResult = Traced | string | string[] | boolean | number | undefined;

const TEXT_OWNER = /(?:[sS]tring|[cC]har|Convert|CaseLower)$/;
const LETTER_TESTS = new Map([
  ['IsUpper', /\p{Lu}/u],
  ['IsLower', /\p{Ll}/u],
  ['IsDigit', /\p{Nd}/u],
  ['IsLetter', /\p{L}/u],
  ['IsLetterOrDigit', /[\p{L}\p{Nd}]/u],
  ['IsWhiteSpace', /\s/],
]);

/** The text of a string that has no unknown part. */
export function knownString(value: Value | undefined): string | undefined {
  return value?.kind === 'string' && !hasUnknown(value.text.value) ? value.text.value : undefined;
}

export function isStringType(value: Value | undefined): boolean {
  return value?.kind === 'unknown' && /^(string|(System\.)?String)$/.test(value.path);
}

export function stringCall(text: Traced, { name, arguments: given }: Pick<Call, 'name' | 'arguments'>): TextResult {
  const { value } = text;
  const values = flatValues(given);
  if (name === 'ToString') return text;
  if (/^Trim(Start|End)?$/.test(name)) return trimmed(text, name, given.length === 0 ? [' '] : values.map(knownString));
  if (hasUnknown(value)) return undefined;
  if (/^ToLower(Invariant)?$/.test(name)) return value.toLowerCase() === value ? text : value.toLowerCase();
  if (/^ToUpper(Invariant)?$/.test(name)) return value.toUpperCase();
  // Humanizer's.
  if (name === 'Kebaberize' || name === 'Underscore') return joinWords(value, name === 'Underscore' ? '_' : '-');
  const [start, count] = values.map(numberOf);
  if ((name === 'Substring' || name === 'Remove') && start !== undefined && (count !== undefined || !values[1])) {
    const end = count === undefined ? value.length : start + count;
    if (start < 0 || end < start || end > value.length) return undefined;
    return name === 'Remove' ? concat(slice(text, 0, start), slice(text, end)) : slice(text, start, end);
  }
  return searchCall(value, name, values);
}

export function staticTextCall(call: Call): TextResult {
  const { receiver, name, arguments: given, frame, at } = call;
  if (receiver?.kind !== 'unknown' || !TEXT_OWNER.test(receiver.path)) return undefined;
  const values = flatValues(given);
  const [first] = values;
  const text = knownString(first);
  const policy = /JsonNamingPolicy\.(Kebab|Snake)CaseLower$/.exec(receiver.path)?.[1];
  if (policy && name === 'ConvertName') return text && joinWords(text, policy === 'Kebab' ? '-' : '_');
  if (/^(char|Char)$/.test(receiver.path) && text !== undefined && first?.kind === 'string' && given.length === 1)
    return LETTER_TESTS.get(name)?.test(text) ?? stringCall(first.text, { name, arguments: [] });
  if (/^(System\.)?Convert$/.test(receiver.path) && name === 'ToString' && first?.kind === 'string') return first.text;
  if (!isStringType(receiver)) return undefined;
  if (/^IsNullOr(Empty|WhiteSpace)$/.test(name))
    return isNull(first) || (text === undefined ? undefined : (name.endsWith('Empty') ? text : text.trim()) === '');
  if (name === 'Equals') return text === undefined ? undefined : searchCall(text, name, values.slice(1));
  if (!['Concat', 'Join', 'Format'].includes(name)) return undefined;
  if (given.some(({ value }) => value.kind === 'list' && value.conditions?.size)) return undefined;
  const [head, ...rest] = values.map((value) => frame.machine.markedText(value, at));
  if (!head || name === 'Concat') return concat(head ?? '', ...rest);
  if (name === 'Join') return concat(...rest.flatMap((part, index) => (index === 0 ? [part] : [head, part])));
  return formatted(head, rest);
}

function trimmed(text: Traced, name: string, letters: readonly (string | undefined)[]): Traced | undefined {
  const { value } = text;
  let [start, end] = [0, value.length];
  while (name !== 'TrimEnd' && start < end && letters.includes(value.charAt(start))) start++;
  while (name !== 'TrimStart' && start < end && letters.includes(value.charAt(end - 1))) end--;
  return letters.includes(undefined) ? undefined : slice(text, start, end);
}

/** Methods that look for one string, and may end in a `StringComparison` or in `StringSplitOptions`. */
function searchCall(value: string, name: string, values: readonly Value[]): TextResult {
  const last = values.at(-1);
  const option = last?.kind === 'unknown' && /String(Comparison|SplitOptions)\./.test(last.path) ? last.path : '';
  const texts = (option ? values.slice(0, -1) : values).map(knownString);
  const [first, second] = texts;
  if (first === undefined || texts.length !== (name === 'Replace' ? 2 : 1)) return undefined;
  const [hay, needle] = option.endsWith('IgnoreCase') ? [value.toLowerCase(), first.toLowerCase()] : [value, first];
  if (name === 'Split' && first && !option.includes('Trim'))
    return value.split(first).filter((part) => part !== '' || !option.endsWith('RemoveEmptyEntries'));
  if (name === 'Replace') {
    if (!first || second === undefined || value.length * second.length >= 2 ** 26) return undefined;
    let end = -needle.length;
    const parts = hay
      .split(needle)
      .map(({ length }) => value.slice(end + needle.length, (end += needle.length + length)));
    return parts.join(second);
  }
  return new Map<string, TextResult>([
    ['Equals', hay === needle],
    ['StartsWith', hay.startsWith(needle)],
    ['EndsWith', hay.endsWith(needle)],
    ['Contains', hay.includes(needle)],
    ['IndexOf', hay.indexOf(needle)],
    ['LastIndexOf', hay.lastIndexOf(needle)],
  ]).get(name);
}

/** `HTMLPage2Pdf` gives `html-page2-pdf`. */
function joinWords(name: string, separator: string): string | undefined {
  if (!/^[a-z\d]*$/i.test(name)) return undefined;
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, separator).toLowerCase();
}

function formatted(format: Traced, values: readonly Traced[]): Traced | undefined {
  const parts: Traced[] = [];
  let copied = 0;
  for (const { 0: written, 1: place, index } of format.value.matchAll(/\{\{|\}\}|\{(\d+)([,:][^}]*)?\}/g)) {
    const plain = /^\{\d+\}$/.test(written) ? values[Number(place)] : undefined;
    const replacement = place === undefined ? slice(format, index, index + 1) : plain;
    if (!replacement) return undefined;
    parts.push(slice(format, copied, index), replacement);
    copied = index + written.length;
  }
  return concat(...parts, slice(format, copied));
}
