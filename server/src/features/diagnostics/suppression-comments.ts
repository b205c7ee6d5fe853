/** Finds the suppression comments of a file. */
import { Lines } from '../../text/lines';
import type { SourceFile, Span } from '../../text/span';

export const SUPPRESSION = 'routesense-disable-next-line';

export interface Suppression {
  readonly at: Span;
  /** The line that it applies to: the first below it that has no such comment. */
  readonly line: number;
  /** The rules that it names. Without any, it silences all. */
  readonly ids: readonly { readonly id: string; readonly at: Span; readonly withSeparator: Span }[];
  /** Its line, where it is plainly a comment and has that to itself. */
  readonly removal?: Span;
}

const ALONE = new RegExp(
  String.raw`^\s*(?:(?:\/\/+|#)\s*${SUPPRESSION}.*|(?:\{?\/\*+|@\*|<!--)\s*${SUPPRESSION}(?:(?!\*[/@]|-->).)*(?:\*\/\}?|\*@|-->)\s*)$`,
);

/** A comment names rules, parted by commas or spaces, and may give a reason after `--`. Several may be stacked. */
export function suppressionsIn({ path: file, text }: SourceFile): Suppression[] {
  const starts = [...text.matchAll(new RegExp(SUPPRESSION, 'g'))].map(({ index }) => index);
  if (starts.length === 0) return [];
  const lines = new Lines(text);
  const firstInLine = new Map(starts.toReversed().map((start) => [lines.positionAt(start).line, start]));
  const targets = new Map<number, number>();
  return [...firstInLine].map(([line, start]) => {
    const target = targets.get(line + 1) ?? line + 1;
    targets.set(line, target);
    const [whole, end] = [lines.textOf(line), start + SUPPRESSION.length];
    const listed = whole.slice(end - lines.startOf(line)).replace(/\s--.*/, '');
    const named = [...listed.matchAll(/[a-z]\w*(?:-\w+)*/gi)].map(({ 0: id, index }) => ({
      id,
      at: { file, start: end + index, end: end + index + id.length },
    }));
    return {
      at: { file, start, end },
      line: target,
      ids: named.map(({ id, at }, index) => ({
        id,
        at,
        withSeparator:
          index === 0 ? { ...at, end: named[1]?.at.start ?? at.end } : { ...at, start: named[index - 1]?.at.end ?? 0 },
      })),
      removal: ALONE.test(whole) ? { file, start: lines.startOf(line), end: lines.startOf(line + 1) } : undefined,
    };
  });
}
