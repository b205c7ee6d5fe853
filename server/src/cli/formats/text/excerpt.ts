/** A line of source with a span marked under it. */
import type { Lines } from '../../../text/lines';
import type { Range } from '../../../text/span';
import { widthOf, type Brush, type Colour } from './style';

/** Characters kept of the text before, in and after the span, so that a generated line does not fill the screen. */
const MOST_KEPT = 100;
/** Enough code units for one character more than are kept. */
const MOST_UNITS = 2 * (MOST_KEPT + 1);

/** Of a span over several lines, the first line is shown. */
export function excerpt(paint: Brush, colour: Colour, lines: Lines, { start, end }: Range): string[] {
  const { line, column } = lines.positionAt(start);
  const text = lines.textOf(line);
  if (text.trim() === '') return [];
  const stop = column + end - start;
  const before = tail(text.slice(0, column).trimStart());
  const [marked, after] = [head(text.slice(column, stop)), head(text.slice(stop).trimEnd())];
  const number = String(line + 1).padStart(4);
  const carets = '^'.repeat(Math.max(widthOf(marked), 1));
  return [
    `${paint('dim', `${number} |`)} ${paint('plain', before)}${paint(colour, marked)}${paint('plain', after)}`,
    `${paint('dim', `${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(before))}${paint(colour, carets)}`,
  ];
}

function head(text: string): string {
  const letters = lettersOf(text.slice(0, MOST_UNITS));
  return letters.slice(0, MOST_KEPT).join('') + (letters.length > MOST_KEPT ? '…' : '');
}

function tail(text: string): string {
  const letters = lettersOf(text.slice(-MOST_UNITS));
  return (letters.length > MOST_KEPT ? '…' : '') + letters.slice(-MOST_KEPT).join('');
}

/** A tab's width depends on where it stands, so it is shown as a space. */
function lettersOf(text: string): string[] {
  return [...text.replaceAll('\t', ' ')];
}
