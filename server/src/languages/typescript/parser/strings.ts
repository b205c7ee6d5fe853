/** Turns the source of a string into its value, piece by piece. */
import type { Range, SourceFile } from '../../../text/span';
import type { Piece, StringLiteral, Traced } from '../../../text/traced';

const ESCAPE = /\\(?:x[\da-f]{2}|u[\da-f]{4}|u\{(?:10|0?[\da-f]?)[\da-f]{1,4}\}|\r\n|[^])/gi;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', v: '\v', 0: '\0' };

/** `range` takes in the quotes. */
export function literalAt({ path: file, text }: SourceFile, { start, end }: Range): StringLiteral {
  const quote = text[start] ?? "'";
  const isClosed = end - start > 1 && text[end - 1] === quote;
  return {
    at: { file, start, end },
    content: { file, start: start + 1, end: isClosed ? end - 1 : end },
    quote,
    escapes: 'backslash',
    doublesBraces: false,
    isClosed,
  };
}

/** `range` is the literal's content, or the part of it between two holes. */
export function traceString({ path: file, text }: SourceFile, literal: StringLiteral, range: Range): Traced {
  const pieces: Piece[] = [];
  let value = '';
  let start = range.start;
  const add = (end: number, escaped?: string): void => {
    const part = escaped ?? text.slice(start, end);
    pieces.push({ length: part.length, at: { file, start, end }, literal, isVerbatim: escaped === undefined });
    value += part;
    start = end;
  };
  const source = text.slice(range.start, range.end);
  for (const { index, 0: escape } of source.includes('\\') ? source.matchAll(ESCAPE) : []) {
    if (range.start + index > start) add(range.start + index);
    add(start + escape.length, unescaped(escape.slice(1)));
  }
  if (start < range.end || pieces.length === 0) add(range.end);
  return { value, pieces };
}

function unescaped(escape: string): string {
  if (/^[\r\n]/.test(escape)) return '';
  if (escape.length === 1) return CONTROLS[escape] ?? escape;
  return String.fromCodePoint(parseInt(escape.replace(/[^\da-f]/gi, ''), 16));
}
