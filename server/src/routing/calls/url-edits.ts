/** Turns a change to the segments of a call's URL into an edit of the string that spells them. */
import type { Edit, Range } from '../../text/span';
import { slice, sourceEdit, type Traced, type ValueEdit } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import { encodePath } from '../request';
import type { SegmentChange } from './call';

/** Nothing unless one string holds all that must change. */
export function segmentEdit(url: Traced, { fromEnd, count, texts }: SegmentChange): Edit | undefined {
  const ranges = segmentRanges(url.value);
  const end = ranges.length - fromEnd;
  const [first, last] = [ranges[end - count], ranges[end - 1]];
  const text = encodePath(texts.join('/'));
  if (count === 0)
    return first && firstPossible(url, [inserted(first.start, `${text}/`), inserted(first.start - 1, `/${text}`)]);
  if (!first || !last) return undefined;
  const { start } = first;
  if (texts.length === 0)
    return firstPossible(url, [
      { start, end: last.end + 1, text },
      { start: start - 1, end: last.end, text },
    ]);
  // In `/ordrs${query}` only the word changes.
  const word = text.replace(/⟨.*/s, '');
  const marker = url.value.indexOf('⟨', start);
  const isWord = count === 1 && hasUnknown(text);
  return firstPossible(url, [isWord ? { start, end: marker, text: word } : { start, end: last.end, text }]);
}

/** Those of the path, and of the origin before it. */
export function segmentRanges(url: string): Range[] {
  let start = 0;
  const texts = url
    .replace(/[?#].*/s, '')
    .replace(/\/$/, '')
    .split('/');
  return texts.map(({ length }) => ({ start, end: (start += length + 1) - 1 }));
}

function inserted(offset: number, text: string): ValueEdit {
  return { start: offset, end: offset, text };
}

function firstPossible(url: Traced, edits: readonly ValueEdit[]): Edit | undefined {
  const isWritten = ({ start, end, text }: ValueEdit): boolean =>
    start >= 0 &&
    !hasUnknown(text) &&
    !hasUnknown(url.value.slice(start, end)) &&
    slice(url, start, end).pieces.every((piece) => piece.isVerbatim);
  const found = edits.filter(isWritten).flatMap((edit) => sourceEdit(url, edit) ?? []);
  // The later string is the call's own, and the earlier one its base.
  return found.find(({ at }) => at.file === url.pieces.findLast(({ literal }) => literal)?.at?.file) ?? found[0];
}
