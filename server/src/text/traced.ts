/** Strings that remember where each character was written, through escapes, concatenation and constants. */
import type { Edit, Position, Range, Span } from './span';

export interface Traced {
  readonly value: string;
  /** They cover `value` from start to end, in order. */
  readonly pieces: readonly Piece[];
}

export interface Piece {
  readonly length: number;
  /** Absent for text that nobody wrote, such as the slash between two templates. */
  readonly at?: Span;
  readonly literal?: StringLiteral;
  /** Whether the source holds these very characters, and not an escape, a token or an expression that gives them. */
  readonly isVerbatim: boolean;
  /** The label of the unknown value or the setting that it stands for. */
  readonly label?: string;
  /** A sentence on where it comes from, if that is not the code: a file of settings. */
  readonly note?: string;
}

export interface StringLiteral {
  /** With its quotes and prefix. */
  readonly at: Span;
  /** Between the quotes. */
  readonly content: Span;
  readonly quote: string;
  /** How it holds a quote: `\"`, `""`, or as it is. */
  readonly escapes: 'backslash' | 'doubling' | 'none';
  /** In a C# interpolated string, `{` is written `{{`. */
  readonly doublesBraces: boolean;
  /** False while the closing quote is still to be typed. */
  readonly isClosed: boolean;
}

/** A change to a string's value. */
export interface ValueEdit extends Range {
  readonly text: string;
}

/** Text that does not stand in the source as such; `at` is the code that gives it. */
export function derivedText(value: string, at?: Span): Traced {
  return { value, pieces: [{ length: value.length, at, isVerbatim: false }] };
}

/** The same text, with more said of each of its pieces. */
export function annotated({ value, pieces }: Traced, facts: Pick<Piece, 'at' | 'label' | 'note'>): Traced {
  return { value, pieces: pieces.map((piece) => ({ ...piece, ...facts })) };
}

export function notesIn(texts: readonly Traced[]): string[] {
  return [...new Set(texts.flatMap(({ pieces }) => pieces.flatMap(({ note }) => note ?? [])))];
}

export function concat(...parts: readonly (Traced | string)[]): Traced {
  let value = '';
  const pieces: Traced['pieces'][number][] = [];
  for (const part of parts) {
    const text = typeof part === 'string' ? derivedText(part) : part;
    value += text.value;
    for (const piece of text.pieces) pieces.push(piece);
  }
  return { value, pieces };
}

export function slice(text: Traced, start: number, end: number = text.value.length): Traced {
  if (start === 0 && end === text.value.length) return text;
  const pieces: Piece[] = [];
  let offset = 0;
  for (const piece of text.pieces) {
    const from = Math.max(start - offset, 0);
    const to = Math.min(end - offset, piece.length);
    if (from < to) pieces.push({ ...piece, length: to - from, at: partOf(piece, from, to) });
    offset += piece.length;
  }
  return { value: text.value.slice(start, end), pieces };
}

/** Removes what `pattern` matches, which must be anchored at the start or at the end. */
export function trim(text: Traced, pattern: RegExp): Traced {
  const found = pattern.exec(text.value);
  if (!found) return text;
  return found.index === 0 ? slice(text, found[0].length) : slice(text, 0, found.index);
}

/** Where a range of the value was written. A range that runs over several literals gives its part in the first. */
export function spanOf(text: Traced, range: Range): Span | undefined {
  if (range.start === range.end) return pointOf(text, range.start)?.at;
  const written = slice(text, range.start, range.end).pieces.filter((piece) => piece.at);
  const first = written[0];
  if (!first?.at) return undefined;
  const last = first.literal && written.findLast((piece) => piece.literal === first.literal);
  return { ...first.at, end: Math.max(first.at.end, last?.at?.end ?? 0) };
}

/** The offset in the value that a cursor inside one of its literals stands at. */
export function valueOffsetAt(text: Traced, { file, offset }: Position): number | undefined {
  let start = 0;
  for (const { at, literal, length, isVerbatim } of text.pieces) {
    if (literal && at?.file === file && at.start <= offset && offset <= at.end) {
      if (isVerbatim) return start + offset - at.start;
      return offset === at.end ? start + length : start;
    }
    start += length;
  }
  return undefined;
}

/** The source edit that makes this change, with the escapes that the literal needs; none if no one literal holds it. */
export function sourceEdit(text: Traced, edit: ValueEdit): Edit | undefined {
  const pieces = edit.start === edit.end ? [pointOf(text, edit.start)] : slice(text, edit.start, edit.end).pieces;
  const literal = pieces[0]?.literal;
  const at = spanOf(text, edit);
  if (!literal || !at || pieces.some((piece) => piece?.literal !== literal)) return undefined;
  return { at, text: escapeFor(literal, edit.text) };
}

export function escapeFor(literal: StringLiteral, value: string): string {
  const text = literal.doublesBraces ? value.replace(/[{}]/g, '$&$&') : value;
  if (literal.escapes === 'none') return text;
  if (literal.escapes === 'doubling') return text.replaceAll(literal.quote, literal.quote.repeat(2));
  return text.replaceAll('\\', '\\\\').replaceAll(literal.quote, `\\${literal.quote}`);
}

export function isHalfTyped(text: Traced): boolean {
  return text.pieces.some((piece) => piece.literal?.isClosed === false);
}

/** An empty piece at an offset: in the literal that ends there or else in the one that starts there. */
function pointOf(text: Traced, offset: number): Piece | undefined {
  let start = 0;
  for (const piece of text.pieces) {
    const inner = offset - start;
    if (piece.at && piece.literal && inner >= 0 && inner <= piece.length) {
      const point = piece.isVerbatim || inner === 0 ? piece.at.start + inner : piece.at.end;
      return { ...piece, length: 0, at: { file: piece.at.file, start: point, end: point } };
    }
    start += piece.length;
  }
  return undefined;
}

function partOf({ at, isVerbatim }: Piece, from: number, to: number): Span | undefined {
  return at && isVerbatim ? { file: at.file, start: at.start + from, end: at.start + to } : at;
}
