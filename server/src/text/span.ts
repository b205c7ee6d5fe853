/** Places in source files, and changes to them. Offsets count UTF-16 code units. */

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Span extends Range {
  /** Absolute, with forward slashes. */
  readonly file: string;
}

export interface Position {
  readonly file: string;
  readonly offset: number;
}

export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

export interface Edit {
  readonly at: Span;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** Its one edit renames a route parameter in a template. It is offered as the whole rename, links and all. */
  readonly isRename?: boolean;
}

/** The end counts as inside, since a cursor there still touches the span. */
export function touches(span: Span, { file, offset }: Position): boolean {
  return span.file === file && span.start <= offset && offset <= span.end;
}

/** As with `touches`, the ends count. */
export function overlaps(a: Span, b: Span): boolean {
  return a.file === b.file && a.start <= b.end && b.start <= a.end;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

export function spanKey(span: Span): string {
  return `${span.start}-${span.end}@${span.file}`;
}

export function startOf({ file, start }: Span): Span {
  return { file, start, end: start };
}

export function endOf({ file, end }: Span): Span {
  return { file, start: end, end };
}

export function compareSpans(a: Span, b: Span): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.start - b.start || a.end - b.end;
}
