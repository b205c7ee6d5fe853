/** The members of .NET that custom constraints and selectors test text with. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { frameHolding } from '../../../languages/csharp/evaluation/frame';
import type { Library } from '../../../languages/csharp/evaluation/machine';
import { isNull, stringValue, unknown, type Call, type Value } from '../../../languages/csharp/evaluation/values';
import { lastName } from '../../../languages/csharp/syntax';
import { INT_BOUNDS, LONG_BOUNDS, isGuid, parseInteger } from '../../../templates/constraints/dotnet-values';
import { regexConstraint } from '../../../templates/regex/constraint';

const WHOLE_NUMBERS = new Map([
  ['int', INT_BOUNDS],
  ['Int32', INT_BOUNDS],
  ['long', LONG_BOUNDS],
  ['Int64', LONG_BOUNDS],
]);

export const TEXT_LIBRARY: Library = {
  words: [],
  constant(path) {
    // No value of a request equals it.
    if (/(Url|Route)Parameter\.Optional$/.test(path)) return stringValue('\0');
    if (/Direction\.(IncomingRequest|UriResolution)$/.test(path)) return stringValue('incoming');
    return /Direction\.Ur[il]Generation$/.test(path) ? stringValue('outgoing') : undefined;
  },
  call(call) {
    setOut(call, undefined);
    const owner = call.receiver?.kind === 'unknown' ? lastName(call.receiver.path) : undefined;
    const [first] = call.arguments;
    if (owner === 'Convert' && call.name === 'ToString' && first)
      return isNull(first.value) ? stringValue('') : first.value;
    if (call.name === 'TryParse') return tryParse(call, owner ?? '');
    if (call.name === 'IsMatch') return truth(isMatch(call));
    return /^(Equals|Contains|StartsWith|EndsWith)$/.test(call.name) ? truth(compare(call, owner)) : undefined;
  },
};

export function truth(value: boolean | undefined): Value | undefined {
  return value === undefined ? undefined : { kind: 'primitive', value };
}

/** Gives the call's `out` variable this value, or an unknown one. */
export function setOut({ frame, arguments: given, at }: Call, value: Value | undefined): void {
  const { compilation } = frame.machine;
  const last = given.at(-1);
  if (!last || !/\b(out|ref)\s[^,()]*\)$/.test(compilation.codeOf(at))) return;
  const name = compilation.codeOf(last.at);
  (frameHolding(frame, name) ?? frame).variables.set(name, value ?? unknown(name));
}

function tryParse(call: Call, owner: string): Value | undefined {
  const text = knownString(call.arguments[0]?.value);
  if (text === undefined) return undefined;
  if (owner === 'Guid') return truth(isGuid(text));
  const bounds = WHOLE_NUMBERS.get(owner);
  if (!bounds || (call.arguments.length > 2 && !codeOf(call).includes('NumberStyles.Integer'))) return undefined;
  const number = parseInteger(text);
  const fits = number !== undefined && bounds.min <= number && number <= bounds.max;
  setOut(call, { kind: 'primitive', value: fits ? Number(number) : 0 });
  return truth(fits);
}

/** Our regexes ignore case, so where the application's does not, a match counts only if case cannot have mattered. */
function isMatch(call: Call): boolean | undefined {
  const { receiver, arguments: given, frame } = call;
  const made = receiver?.kind === 'object' && receiver.type?.name === 'Regex' ? receiver : undefined;
  const [text, pattern] = [given[0], made ? made.arguments[0] : given[1]].map((argument) =>
    knownString(argument?.value),
  );
  const options = frame.machine.compilation.codeOf(made?.at ?? call.at);
  if (text === undefined || pattern === undefined || /Options\.(?!IgnoreCase|Compiled|CultureInv)/.test(options))
    return undefined;
  const matches = regexConstraint(pattern).accepts(text);
  const letters = (text + pattern.replace(/\\./g, '')).replace(/a-zA-Z|A-Za-z/g, '');
  const isOneCase = !/[a-z]/.test(letters) || !/[A-Z]/.test(letters);
  return !matches || isOneCase || options.includes('IgnoreCase') ? matches : undefined;
}

function compare(call: Call, owner: string | undefined): boolean | undefined {
  const { receiver, name } = call;
  const given = call.arguments.map(({ value }) => value);
  const [left, right] = owner === 'string' || owner === 'String' ? given : [receiver, given[0]];
  const fold = (value: Value | undefined): string | undefined =>
    /IgnoreCase|,\s*true\s*[,)]/.test(codeOf(call)) ? knownString(value)?.toLowerCase() : knownString(value);
  const [a, b] = [fold(left), fold(right)];
  if (left?.kind === 'list') {
    // An empty list is filled elsewhere, and a set may have a comparer of its own.
    const items = left.items.map(fold);
    if (b === undefined || items.length === 0 || items.includes(undefined)) return undefined;
    return items.includes(b) || (items.some((item) => item?.toLowerCase() === b.toLowerCase()) ? undefined : false);
  }
  if (name === 'Equals' && left && right && isNull(left) !== isNull(right) && (a ?? b) !== undefined) return false;
  if (a === undefined || b === undefined) return undefined;
  return { Equals: a === b, Contains: a.includes(b), StartsWith: a.startsWith(b), EndsWith: a.endsWith(b) }[name];
}

function codeOf({ frame, nameAt, at }: Call): string {
  return frame.machine.compilation.codeOf({ ...at, start: nameAt.start });
}
