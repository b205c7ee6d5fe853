/** Replaces `[controller]` and the other tokens of an attribute route, as the framework does before it parses. */
import { LIMITS } from '../../text/limits';
import type { Range } from '../../text/span';
import { closestNames } from '../../text/spelling';
import { concat, slice, spanOf, type Traced } from '../../text/traced';
import type { Template, TemplateError } from '../tree';
import { parseAspNetTemplate } from './parser';

/** Keys are in lower case. */
export type TokenValues = ReadonlyMap<string, string>;

/** With a bad token, the tree is that of the text as written, and lists only the faults of its tokens. */
export function parseWithTokens(text: Traced, tokens: TokenValues): Template {
  if (!/[[\]]/.test(text.value) || text.value.length > LIMITS.templateLength) return parseAspNetTemplate(text);
  const errors: TemplateError[] = [];
  const parts: Traced[] = [];
  let copied = 0;
  let repairedUpTo = 0;
  for (const found of text.value.matchAll(/\[\[|\]\]|\[([^[\]]*)\]|[[\]]/g)) {
    const range = { start: found.index, end: found.index + found[0].length };
    const name = found[1];
    const replacement = name === undefined ? found[0].slice(1) || undefined : tokens.get(name.toLowerCase());
    if (replacement === undefined) {
      if (range.start < repairedUpTo) continue;
      const error = tokenError(text.value, range, name, tokens);
      errors.push(error);
      // One repair doubles all the brackets of a regex, so one finding stands for them.
      repairedUpTo = error.repairs?.[0]?.edits.at(-1)?.end ?? 0;
      continue;
    }
    const literal = slice(text, range.start, range.end).pieces[0]?.literal;
    const piece = { length: replacement.length, at: spanOf(text, range), literal, isVerbatim: false };
    parts.push(slice(text, copied, range.start), { value: replacement, pieces: [piece] });
    copied = range.end;
  }
  if (errors.length > 0) return { ...parseAspNetTemplate(text), errors };
  return parseAspNetTemplate(concat(...parts, slice(text, copied)));
}

function tokenError(value: string, range: Range, name: string | undefined, tokens: TokenValues): TemplateError {
  const regexStart = value.toLowerCase().lastIndexOf(':regex(', range.start);
  const regex = regexStart < 0 ? undefined : /^.*?\)(?=\??\}(?!\})|:\w|=|$)/.exec(value.slice(regexStart))?.[0];
  if (regex && range.start < regexStart + regex.length) {
    // Single braces would be the next fault, so they are doubled too.
    const single = [...regex.matchAll(/([[\]{}])\1?/g)].filter((bracket) => bracket[0].length === 1);
    const edits = single.map(({ index, 0: bracket }) => ({
      start: regexStart + index,
      end: regexStart + index + 1,
      text: bracket.repeat(2),
    }));
    const message = "In an attribute route '[' starts a token, so a regex must write '[[' and ']]'.";
    return { kind: 'syntax', ...range, message, repairs: [{ title: 'Double the brackets of the regex', edits }] };
  }
  if (name === undefined) {
    const opened = /^\[(\w+)(?=\/|$)/.exec(value.slice(range.start))?.[1]?.toLowerCase();
    const end = range.end + (opened?.length ?? 0);
    const repairs =
      opened && tokens.has(opened)
        ? [{ title: "Close the token with ']'", edits: [{ start: end, end, text: ']' }] }]
        : [];
    return {
      kind: 'syntax',
      start: range.start,
      end,
      message: 'This bracket has no partner; a literal one is written twice.',
      repairs,
    };
  }
  const repairs = closestNames(name, tokens.keys()).map((token) => ({
    title: `Change to '[${token}]'`,
    edits: [{ ...range, text: `[${token}]` }],
  }));
  const message =
    name.toLowerCase() === 'area'
      ? "'[area]' has no value, since the controller has no [Area] attribute."
      : `No token is named '${name}'.`;
  return { kind: 'token', ...range, message, repairs };
}
