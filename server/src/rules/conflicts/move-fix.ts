/** The fix that registers a hidden route before the one that hides it. */
import type { Listing, Route } from '../../routing/route';
import type { Lines } from '../../text/lines';
import { spanKey, type Edit, type Fix, type Span } from '../../text/span';
import type { RuleContext } from '../rule';

const COMMENT_LINE = /^\s*(\/\/|\/\*|\*)/;
const REST_OF_LINE = /^\s*,?\s*(\/\/.*|\/\*.*\*\/\s*)?$/;

export function moveFix(hidden: Route, winner: Route, context: RuleContext): Fix[] {
  for (const own of hidden.listings ?? []) {
    const other = winner.listings?.find(({ list }) => spanKey(list) === spanKey(own.list));
    if (!other || other.item.end > own.item.start) continue;
    const lines = context.lines(own.item.file);
    const [moved, target] = [wholeLines(lines, own.item), wholeLines(lines, other.item)];
    const edits = moved && target ? moveLines(lines, own, moved, target) : moveWithinLine(lines, own, other.item);
    return [{ title: `Move it ${moved && target ? 'above' : 'before'} '${winner.path}'`, edits }];
  }
  return [];
}

/** The lines of an item that has them to itself, with the comments right above it and behind it. */
function wholeLines(lines: Lines, { file, start, end }: Span): Span | undefined {
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  if (from.column > lines.indentAt(start).length || !REST_OF_LINE.test(lines.textOf(to.line).slice(to.column)))
    return undefined;
  let first = from.line;
  while (first > 0 && COMMENT_LINE.test(lines.textOf(first - 1)) && !lines.textOf(first - 1).includes('*/ ')) first--;
  return { file, start: lines.startOf(first), end: lines.startOf(to.line + 1) };
}

function moveLines(lines: Lines, { item, separator }: Listing, moved: Span, target: Span): Edit[] {
  const { text } = lines;
  const behind = text.slice(item.end, moved.end);
  const mark = separator && !behind.trimStart().startsWith(separator) ? separator : '';
  // The blank line that set the item apart goes with it.
  const lineAbove = lines.positionAt(moved.start).line - 1;
  const start = lines.textOf(lineAbove).trim() === '' ? lines.startOf(lineAbove) : moved.start;
  const block =
    text.slice(moved.start, item.end) +
    mark +
    behind +
    (behind.endsWith('\n') ? '' : lines.lineBreak) +
    text.slice(start, moved.start);
  return [
    { at: { ...target, end: target.start }, text: block },
    { at: { ...moved, start }, text: '' },
  ];
}

function moveWithinLine({ text }: Lines, { item, separator: mark }: Listing, target: Span): Edit[] {
  const separator = mark ?? '';
  const before = text.slice(target.end, item.start).trimEnd();
  // After a comment the separator before the item is out of reach, so the one behind it goes instead.
  const takesLeading = before.endsWith(separator) && !/\/\/.*$/.test(before);
  const trailing = takesLeading ? '' : (/^\s*,? */.exec(text.slice(item.end))?.[0] ?? '');
  const start = takesLeading ? target.end + before.length - separator.length : item.start;
  return [
    { at: { ...target, end: target.start }, text: `${text.slice(item.start, item.end)}${separator} ` },
    { at: { ...item, start, end: item.end + trailing.length }, text: '' },
  ];
}
