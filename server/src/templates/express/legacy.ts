/** Express 4's syntax on Express 5: what NestJS rewrites, and what to write for the rest. */
import type { Range } from '../../text/span';
import type { Traced, ValueEdit } from '../../text/traced';
import { rewrite } from '../repairs';
import type { Part, Repair, TemplateError } from '../tree';
import { withOwnSlash } from './dialect';
import { queryString } from './misleading';

/** NestJS 11 rewrites a closing wildcard or else the inner ones; NestJS 12 rewrites both. */
export function legacyWildcards(value: string, nest: number | undefined): ValueEdit[] {
  if (nest === undefined || !/[*+]/.test(value)) return [];
  const found = /(?<=^|\/)(\(\.\*\)|\*|\+)(?=\/?$)/.exec(value);
  const closing = found && {
    start: found.index,
    end: found.index + found[0].length,
    text: found[0] === '+' ? '*path' : '{*path}',
  };
  if (closing && nest < 12)
    return value.indexOf(found[0] === '+' ? '/+' : found[0]) >= closing.start - 1 ? [closing] : [];
  const inner = [
    ...value.slice(0, closing?.start).matchAll(nest < 12 ? /(?<=\/)\*(?=\/)/g : /(?<=\/)(\(\.\*\)|\*)(?=\/)/g),
  ].map(({ index, 0: written }) => ({ start: index, end: index + written.length, text: `*path${index - 1}` }));
  return closing ? [...inner, closing] : inner;
}

/** The error for a reserved character at `at`, which may run over what follows it. */
export function oldSyntaxError(
  text: Traced,
  at: number,
  before: Part | { kind: 'group' } | undefined,
  takesBraces: boolean,
): TemplateError {
  const { value } = text;
  const letter = value.charAt(at);
  const error = (range: Range, message: string, ...repairs: Repair[]): TemplateError => ({
    kind: 'syntax',
    start: range.start,
    end: range.end,
    message,
    repairs,
  });
  const query = letter === '?' ? queryString(value, 'syntax') : undefined;
  if (query?.start === at) return query;
  const end = letter === '(' ? closingParenthesis(value, at) : at + 1;
  if (before?.kind === 'parameter' && !before.isCatchAll && /[(?*+]/.test(letter)) {
    const { name, start } = before;
    const whole = { start, end: letter === '(' && /[?*+]/.test(value.charAt(end)) ? end + 1 : end };
    const written = value.slice(at, whole.end);
    const optional = (inner: string): Repair[] => {
      if (value[start - 1] === '.') return [rewrite({ start: start - 1, end: whole.end }, `{.${inner}}`)];
      if (value[start - 1] !== '/') return [rewrite(whole, `{${inner}}`)];
      return takesBraces ? [] : [rewrite(withOwnSlash(text, whole), `{/${inner}}`)];
    };
    if (written === '?')
      return error(
        whole,
        "Express 5 does not mark an optional parameter with '?', but puts it in braces.",
        ...optional(`:${name}`),
      );
    if (written === '*')
      return error(
        whole,
        "Express 5 does not repeat a parameter with '*'; it has named wildcards.",
        ...optional(`*${name}`),
      );
    if (written === '+')
      return error(
        whole,
        "Express 5 does not repeat a parameter with '+'; it has named wildcards.",
        rewrite(whole, `*${name}`),
      );
    const message = 'Express 5 takes no regular expression in a route; check the value in the handler or in a pipe.';
    if (/^\((\.?\*|\.\+)\)/.test(written))
      return error(whole, message, rewrite(whole, written.includes('*') ? `{*${name}}` : `*${name}`));
    return error(
      whole,
      message,
      ...(written.endsWith('?')
        ? optional(`:${name}`)
        : [rewrite({ start: at, end: whole.end }, '', 'Remove the regular expression')]),
    );
  }
  const range = { start: at, end };
  if (letter === '*' || value.slice(at, end) === '(.*)') {
    const name = /\*path\b/.test(value) || value.indexOf('*') < at ? `path${at}` : 'path';
    return error(
      range,
      'Express 5 needs a name for every wildcard.',
      rewrite(range, end === value.length ? `{*${name}}` : `*${name}`),
    );
  }
  if (letter === ':')
    return error(
      range,
      "Express 5 needs a name after ':', which starts with a letter, '_' or '$'.",
      escaping(value, range),
    );
  return error(
    range,
    `Express 5 reserves '${letter}', and takes no regular expression in a route.`,
    escaping(value, range),
  );
}

/** The offset after it, or after the `(` if there is none. */
export function closingParenthesis(value: string, start: number): number {
  for (let at = start, depth = 0; at < value.length; at++) {
    if (value[at] === '\\') at++;
    else if (value[at] === '(') depth++;
    else if (value[at] === ')' && --depth === 0) return at + 1;
  }
  return start + 1;
}

function escaping(value: string, range: Range): Repair {
  return rewrite(
    range,
    value.slice(range.start, range.end).replace(/[:*{}()[\]+?!\\]/g, '\\$&'),
    'Escape it, to match it as text',
  );
}
