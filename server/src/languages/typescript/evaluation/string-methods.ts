/** Methods of strings. */
import { limitedTest } from '../../../templates/regex/constraint';
import { LIMITS } from '../../../text/limits';
import { concat, slice } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Site } from './calls';
import { UNDEFINED, listOfValues, primitive, stringValue, type Text, type Value } from './values';

/** Nothing where the result cannot be known. */
export function callOnText(receiver: Text, name: string, given: readonly Value[], { at }: Site): Value | undefined {
  const { text } = receiver;
  const { value } = text;
  if (name === 'toString' || name === 'valueOf') return receiver;
  const plain = given.map((argument) =>
    argument.kind === 'string'
      ? argument.text.value
      : argument.kind === 'primitive'
        ? argument.value
        : argument.kind === 'regex'
          ? safeRegex(argument, value)
          : null,
  );
  if (plain.includes(null) || [value, ...plain].some((part) => typeof part === 'string' && hasUnknown(part)))
    return undefined;
  const [first, second] = plain as [(string | number | RegExp)?, (string | number)?];
  const pattern = first instanceof RegExp ? first : String(first);
  switch (name) {
    case 'toLowerCase':
    case 'toUpperCase':
    case 'trim':
      return value[name]() === value ? receiver : stringValue(value[name](), at);
    case 'startsWith':
    case 'endsWith':
    case 'includes':
      return primitive(value[name](String(first)));
    case 'replace':
    case 'replaceAll': {
      if (name === 'replaceAll' && pattern instanceof RegExp && !pattern.global) return undefined;
      if (value.length * String(second).length > LIMITS.stringLength || /\$[`']/.test(String(second))) return undefined;
      const result = value[name](pattern, String(second));
      return result === value ? receiver : stringValue(result, at);
    }
    case 'slice':
    case 'substring': {
      const [start, end] = [Number(first ?? 0), Number(second ?? value.length)].map((offset) =>
        offset < 0 && name === 'slice' ? value.length + offset : offset,
      );
      return { kind: 'string', text: slice(text, Math.max(start ?? 0, 0), end) };
    }
    case 'charAt':
      return stringValue(value.charAt(Number(first)), at);
    case 'concat':
      return { kind: 'string', text: concat(text, ...plain.map(String)) };
    case 'split':
      return listOfValues(value.split(pattern).map((part) => stringValue(part, at)));
    case 'match': {
      const found = pattern instanceof RegExp ? value.match(pattern) : undefined;
      if (found === undefined) return undefined;
      return found
        ? listOfValues(
            found.map((part: string | undefined) => (part === undefined ? UNDEFINED : stringValue(part, at))),
          )
        : primitive(null);
    }
    default:
      return undefined;
  }
}

/** Null for one that does not compile, or that takes too long to go through the subject. */
function safeRegex({ pattern, flags }: Value & { kind: 'regex' }, subject: string): RegExp | null {
  try {
    const exhaustive = new RegExp(`(?:${pattern})(?!)`, flags);
    return limitedTest(exhaustive)(subject) === undefined ? null : new RegExp(pattern, flags);
  } catch {
    return null;
  }
}
