/** Splits C# into tokens. A string or comment that is never closed ends with its line. */
import { endOfMatch } from '../../../text/patterns';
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

const SLASH = 47;
const HASH = 35;
const PUNCTUATION = '(),;{}[]';
const SPACES = /\s*/y;
const WORD = /@?[A-Za-z_\u00aa-\u167f\u1681-\u1fff\u3001-\ufefe][\w\u00aa-\u167f\u1681-\u1fff\u3001-\ufefe]*/y;
/** Up to a brace, a string, a comment or an access modifier. The count keeps the regex engine's stack small. */
const PLAIN_CODE = /(?:[^{}"'/#$@pi]+|\B[pi]|(?!(?:public|private|protected|internal)\b)[pi]){0,100000}/y;
const NUMBER = /\.?\d\w*(?:\.\d\w*)?/y;
const SYMBOL = /\?\?=|=>|\?\?|\?\.(?!\d)|::|\.\.|&&|\|\||\+\+|--|->|<<=?|[-+*/%&|^!=<>]=|[^]/y;
const STRING_START = /(?:\$+@?|@\$*)?"/y;
const CHARACTER = /'(?:\\.[0-9a-fA-F]*|[^'\r\n])'|'/y;
const LINE_END = /[^\r\n]*/y;
const MOST_NESTED_STRINGS = 20;

/** The first token at or after `from`, past spaces, comments and directives; at `limit` one of the kind `end`. */
export function tokenAt(text: string, from: number, limit: number): Token {
  let start = endOfMatch(SPACES, text, from);
  while ((text.charCodeAt(start) === SLASH || text.charCodeAt(start) === HASH) && start < limit) {
    const end = endOfStringOrComment(text, start);
    if (end === start) break;
    start = endOfMatch(SPACES, text, end);
  }
  if (start >= limit) return { kind: 'end', text: '', start: limit, end: limit };
  const first = text.charAt(start);
  if (PUNCTUATION.includes(first)) return { kind: 'symbol', text: first, start, end: start + 1 };
  let end = endOfMatch(WORD, text, start);
  if (end > start) return { kind: 'word', text: text.slice(start, end), start, end };
  end = endOfStringOrComment(text, start);
  if (end > start) return { kind: 'string', text: '"', start, end };
  end = endOfMatch(NUMBER, text, start);
  if (end > start) return { kind: 'number', text: text.slice(start, end), start, end };
  end = endOfMatch(SYMBOL, text, start);
  return { kind: 'symbol', text: text.slice(start, end), start, end };
}

export function tokenize(text: string, start: number = 0, limit: number = text.length): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(text, start, limit); token.kind !== 'end'; token = tokenAt(text, token.end, limit))
    tokens.push(token);
  return tokens;
}

/** The offset of the brace that closes a body, found without making tokens. Nothing if a member starts before it. */
export function closingBraceOf(text: string, start: number, limit: number): number | undefined {
  let open = 0;
  for (let at = start; at < limit; at = endOfMatch(PLAIN_CODE, text, at)) {
    const letter = text.charAt(at);
    if (letter === '{') open++;
    else if (letter === '}' && --open === 0) return at;
    else if (letter === 'p' || letter === 'i') return undefined;
    at = Math.max(endOfStringOrComment(text, at), at + 1);
  }
  return undefined;
}

/** The offset itself when neither a string, a character, a comment nor a directive starts there. */
export function endOfStringOrComment(text: string, at: number, depth: number = 0): number {
  const letter = text[at];
  if (letter === "'") return endOfMatch(CHARACTER, text, at);
  if (letter === '#') return endOfLine(text, at);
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

function runLength(text: string, start: number): number {
  let end = start;
  while (end < text.length && text[end] === text[start]) end++;
  return end - start;
}
