/** The fix that registers a hidden route before the one that hides it. */
import type { Listing, Route } from '../../routing/route';
import type { Lines } from '../../text/lines';
import { spanKey, type Edit, type Fix, type Span } from '../../text/span';
import type { RuleContext } from '../rule';

const BLOCK_COMMENT = String.raw`\/\*(?:(?!\*\/)[^])*\*\/`;
/** Whole comments, with no blank line between them. A line that holds the end of a block is no comment of its own. */
const COMMENTS = new RegExp(String.raw`^(?:[ \t]*(?:\/\/(?:(?!\*\/).)*\r?\n|${BLOCK_COMMENT}(?:[ \t]*\r?\n)?))+$`);
const REST_OF_LINE = new RegExp(String.raw`^\s*,?\s*(?:${BLOCK_COMMENT}\s*)*(?:\/\/.*)?$`);
const MOST_COMMENT_LINES = 300;

export function moveFix(hidden: Route, winner: Route, context: RuleContext): Fix[] {
  for (const own of hidden.listings ?? []) {
    const other = winner.listings?.find(({ list }) => spanKey(list) === spanKey(own.list));
    if (!other || other.item.end > own.item.start) continue;
    const lines = context.lines(own.item.file);
    if (dependsOnPlace(lines, own.item, other.item)) return [];
    const [moved, target] = [wholeLines(lines, own.item), startWithComments(lines, other.item)];
    const isByLines = moved && target !== undefined;
    const edits = isByLines ? moveLines(lines, own, moved, target) : moveWithinLine(lines, own, other.item);
    return [{ title: `Move it ${isByLines ? 'above' : 'before'} '${winner.path}'`, edits }];
  }
  return [];
}

/** Whether the move would cross an `#if`, or the declaration of a variable that the item uses. */
function dependsOnPlace(lines: Lines, item: Span, target: Span): boolean {
  const crossed = lines.text.slice(target.end, item.start);
  const declaration = new RegExp(String.raw`^${lines.indentAt(item.start)}[\w<>[\]?.]+ +(\w+)[^\n=(]*=(?![=>])`, 'gm');
  const used = new Set(lines.text.slice(item.start, item.end).match(/(?<![\w.])\w+/g));
  return (
    /^\s*#\s*(if|el|endif)/m.test(crossed) || [...crossed.matchAll(declaration)].some(([, name = '']) => used.has(name))
  );
}

/** The lines of an item that has them to itself, with the comments right above it and behind it. */
function wholeLines(lines: Lines, item: Span): Span | undefined {
  const [start, to] = [startWithComments(lines, item), lines.positionAt(item.end)];
  if (start === undefined || !REST_OF_LINE.test(lines.textOf(to.line).slice(to.column))) return undefined;
  return { ...item, start, end: lines.startOf(to.line + 1) };
}

/** Nothing unless the item starts its line. */
function startWithComments(lines: Lines, { start }: Span): number | undefined {
  const { line: own, column } = lines.positionAt(start);
  if (column > lines.indentAt(start).length) return undefined;
  let first = own;
  for (let line = own - 1; line >= Math.max(own - MOST_COMMENT_LINES, 0); line--)
    if (COMMENTS.test(lines.text.slice(lines.startOf(line), lines.startOf(own)))) first = line;
  return lines.startOf(first);
}

function moveLines(lines: Lines, { item, separator }: Listing, moved: Span, target: number): Edit[] {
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
    { at: { ...moved, start: target, end: target }, text: block },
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
