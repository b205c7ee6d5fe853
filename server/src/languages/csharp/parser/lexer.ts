/** Splits C# into tokens. A string or comment that is never closed ends with its line. */
import type { Range } from '../../../text/span';

export interface Token extends Range {
  readonly kind: 'word' | 'number' | 'string' | 'symbol' | 'end';
  /** For a string, just `"`. A word written `@class` keeps its `@`. `>` always stands alone or as `>=`. */
  readonly text: string;
}

/** How a string literal is written, and where its parts lie. */
export interface StringLayout {
  readonly end: number;
  readonly content: Range;
  readonly isVerbatim: boolean;
  /** 1, or 3 and more for a raw string. */
  readonly quotes: number;
  readonly dollars: number;
  /** Interpolations, with their braces. */
  readonly holes: readonly Range[];
  readonly isClosed: boolean;
  /** Whether an interpolation is never closed. What follows it is taken as text. */
  readonly hasOpenHole?: boolean;
}

const WORD = /@?[\w\u0080-\uffff]+/y;
const NUMBER = /\.?\d\w*(?:\.\d\w*)?/y;
const SYMBOL = /\?\?=|=>|\?\?|\?\.(?!\d)|::|\.\.|&&|\|\||\+\+|--|->|<<=?|[-+*/%&|^!=<>]=|[^]/y;
const STRING_START = /(?:\$+@?|@\$*)?"/y;
const CHARACTER = /'(?:\\.[0-9a-fA-F]*|[^'\r\n])'|'/y;
const LINE_END = /[^\r\n]*/y;
const SPACE_OUTSIDE_ASCII = /\s/;
const MOST_NESTED_STRINGS = 20;

export function tokenize(text: string, start: number = 0, end: number = text.length): Token[] {
  const tokens: Token[] = [];
  let at = start;
  while (at < end) {
    const code = text.charCodeAt(at);
    if (code <= 32 || (code > 127 && SPACE_OUTSIDE_ASCII.test(text.charAt(at)))) {
      at++;
      continue;
    }
    const from = at;
    let kind: Token['kind'] = 'symbol';
    const skipped =
      code === 47 || code === 34 || code === 39 || code === 36 || code === 64 ? endOfStringOrComment(text, at) : at;
    if (skipped > at) {
      at = skipped;
      if (code !== 47) tokens.push({ kind: 'string', text: '"', start: from, end: at });
      continue;
    }
    if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(at + 1)))) {
      kind = 'number';
      at = endOfMatch(NUMBER, text, at);
    } else if (((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || code === 64 || code > 127) {
      kind = 'word';
      at = Math.max(endOfMatch(WORD, text, at), at + 1);
    } else if (
      code === 40 ||
      code === 41 ||
      code === 44 ||
      code === 59 ||
      code === 123 ||
      code === 125 ||
      code === 91 ||
      code === 93
    ) {
      at++;
    } else {
      at = endOfMatch(SYMBOL, text, at);
    }
    tokens.push({ kind, text: text.slice(from, at), start: from, end: at });
  }
  return tokens;
}

/** The offset itself when neither a string, a character nor a comment starts there. */
export function endOfStringOrComment(text: string, at: number, depth: number = 0): number {
  const letter = text[at];
  if (letter === "'") return endOfMatch(CHARACTER, text, at);
  if (letter !== '/') return endOfMatch(STRING_START, text, at) > at ? layOutString(text, at, depth).end : at;
  if (text[at + 1] === '/') return endOfLine(text, at);
  if (text[at + 1] !== '*') return at;
  const close = text.indexOf('*/', at + 2);
  return close < 0 ? endOfLine(text, at) : close + 2;
}

export function layOutString(text: string, start: number, depth: number = 0): StringLayout {
  const opening = text.indexOf('"', start);
  const prefix = text.slice(start, opening);
  const isVerbatim = prefix.includes('@');
  const dollars = prefix.length - Number(isVerbatim);
  const quoteRun = runLength(text, opening);
  const quotes = !isVerbatim && quoteRun >= 3 ? quoteRun : 1;
  const contentStart = opening + quotes;
  const holes: Range[] = [];
  let hasOpenHole = false;
  const layout = (contentEnd: number, isClosed: boolean): StringLayout => ({
    end: contentEnd + (isClosed ? quotes : 0),
    content: { start: contentStart, end: contentEnd },
    isVerbatim,
    quotes,
    dollars,
    holes: holes.filter((hole) => hole.end <= contentEnd),
    isClosed,
    hasOpenHole,
  });

  for (let at = contentStart; at < text.length; at++) {
    const letter = text[at];
    if (letter === '"') {
      if (isVerbatim && text[at + 1] === '"') at++;
      else if (runLength(text, at) >= quotes) return layout(at, true);
    } else if (letter === '{' && dollars > 0 && !hasOpenHole) {
      const braces = runLength(text, at);
      const opens = quotes > 1 ? braces >= dollars : braces % 2 === 1;
      const holeEnd = opens && depth < MOST_NESTED_STRINGS ? endOfHole(text, at + braces, depth) : undefined;
      if (holeEnd !== undefined) holes.push({ start: at + braces - dollars, end: holeEnd + dollars });
      else hasOpenHole = opens;
      at = (holeEnd === undefined ? at + braces : holeEnd + dollars) - 1;
    } else if (quotes === 1 && !isVerbatim) {
      if (letter === '\n' || letter === '\r') return layout(at, false);
      if (letter === '\\' && text[at + 1] !== '\n' && text[at + 1] !== '\r') at++;
    }
  }
  return layout(endOfLine(text, contentStart), false);
}

/** The offset of the closing brace, or nothing while the hole is still being typed. */
function endOfHole(text: string, start: number, depth: number): number | undefined {
  let open = 0;
  for (let at = start; at < text.length; at++) {
    const letter = text.charAt(at);
    if (open === 0 && letter === '}') return at;
    if (open === 0 && letter === ':' && text[at + 1] !== ':' && text[at - 1] !== ':') {
      const format = /^[^"\r\n}]*\}/.exec(text.slice(at, endOfLine(text, at)))?.[0];
      return format ? at + format.length - 1 : undefined;
    }
    if ('([{'.includes(letter)) open++;
    else if (')]}'.includes(letter) && --open < 0) return undefined;
    else if (letter === ';' && open === 0) return undefined;
    else if (letter === '"' || letter === '$' || letter === '@') {
      if (endOfMatch(STRING_START, text, at) === at) continue;
      const inner = layOutString(text, at, depth + 1);
      if (!inner.isClosed || inner.hasOpenHole) return undefined;
      at = inner.end - 1;
    } else at = Math.max(at, endOfStringOrComment(text, at, depth + 1) - 1);
  }
  return undefined;
}

export function endOfLine(text: string, at: number): number {
  return endOfMatch(LINE_END, text, at);
}

function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function runLength(text: string, start: number): number {
  let end = start;
  while (end < text.length && text[end] === text[start]) end++;
  return end - start;
}
