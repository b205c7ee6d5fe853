/** Reads the value of a string or character literal, keeping the place of each character. */
import type { Range } from '../../../text/span';
import type { Piece, StringLiteral, Traced } from '../../../text/traced';
import { layOutString, type StringLayout, type Token } from './lexer';

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const BACKSLASH = String.raw`\\(?:u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|x[0-9a-fA-F]{1,4}|.)`;

/** Its text, and between the texts the ranges of the code in its interpolations. */
export function readStringLiteral(file: string, source: string, token: Token): (Traced | Range)[] {
  const quote = source[token.start] === "'" ? "'" : '"';
  const layout = quote === '"' ? layOutString(source, token.start) : characterLayout(token);
  const isRaw = layout.quotes > 1;
  const content = isRaw ? rawContent(source, layout.content) : layout.content;
  const literal: StringLiteral = {
    at: { file, start: token.start, end: token.end },
    content: { file, start: content.start, end: content.end },
    quote,
    escapes: isRaw ? 'none' : layout.isVerbatim ? 'doubling' : 'backslash',
    doublesBraces: layout.dollars > 0 && !isRaw,
    isClosed: layout.isClosed,
  };
  const parts: (Traced | Range)[] = [];
  let start = content.start;
  for (const hole of layout.holes) {
    parts.push(readText(source, { start, end: hole.start }, literal), {
      start: hole.start + layout.dollars,
      end: hole.end - layout.dollars,
    });
    start = hole.end;
  }
  return [...parts, readText(source, { start, end: Math.max(start, content.end) }, literal)];
}

function readText(source: string, range: Range, literal: StringLiteral): Traced {
  const written = source.slice(range.start, range.end);
  const pieces: Piece[] = [];
  let value = '';
  const add = (text: string, start: number, end: number, isVerbatim: boolean): void => {
    value += text;
    pieces.push({
      length: text.length,
      at: { file: literal.at.file, start: range.start + start, end: range.start + end },
      literal,
      isVerbatim,
    });
  };
  let copied = 0;
  for (const { 0: escape, index } of /[\\"{}]/.test(written) ? written.matchAll(escapesOf(literal)) : []) {
    if (index > copied) add(written.slice(copied, index), copied, index, true);
    copied = index + escape.length;
    add(unescape(escape), index, copied, false);
  }
  if (copied < written.length || pieces.length === 0) add(written.slice(copied), copied, written.length, true);
  return { value, pieces };
}

function escapesOf({ escapes, doublesBraces }: StringLiteral): RegExp {
  const quoting = { backslash: BACKSLASH, doubling: '""', none: '(?!)' }[escapes];
  return new RegExp(doublesBraces ? `${quoting}|\\{\\{|\\}\\}` : quoting, 'g');
}

function unescape(escape: string): string {
  const letter = escape.charAt(1);
  if (!escape.startsWith('\\')) return letter;
  if (escape.length > 2) return String.fromCodePoint(Math.min(parseInt(escape.slice(2), 16), 0x10ffff));
  return SIMPLE_ESCAPES[letter] ?? letter;
}

/** A raw string over several lines leaves out its first and last line, and the indent of the last. */
function rawContent(source: string, content: Range): Range {
  const written = source.slice(content.start, content.end);
  const opening = /^[ \t]*\r?\n/.exec(written)?.[0];
  const closing = /\r?\n([ \t]*)$/.exec(written);
  if (!opening || !closing) return content;
  const end = content.start + closing.index;
  return { start: Math.min(content.start + opening.length + (closing[1]?.length ?? 0), end), end };
}

function characterLayout({ start, end }: Token): StringLayout {
  const content = { start: start + 1, end: Math.max(end - 1, start + 1) };
  return { end, content, isVerbatim: false, quotes: 1, dollars: 0, holes: [], isClosed: end > start + 1 };
}
