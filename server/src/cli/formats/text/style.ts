/** Colour and columns. All text for people passes through a brush, which also makes it inert. */
import { eastAsianWidth } from 'get-east-asian-width';
import picocolors from 'picocolors';
import { methodsText, type Route } from '../../../routing/route';
import { inert, isInteractive, withoutCommands, type Terminal } from '../../terminal';

export type Colour = 'plain' | 'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'blue' | 'cyan';

export type Brush = (colour: Colour, text: string) => string;

export type Cell = readonly [colour: Colour, text: string];

/** One long cell pushes on the rest of its row, rather than widening every row. */
const WIDEST_COLUMN = 60;

export function brushFor(terminal: Terminal): Brush {
  const { NO_COLOR, FORCE_COLOR } = terminal.env;
  const isWanted = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : isInteractive(terminal, terminal.stdout);
  const colours = picocolors.createColors(isWanted && !NO_COLOR);
  return (colour, text) => (colour === 'plain' || text === '' ? inert(text) : colours[colour](inert(text)));
}

/** Indented lines whose cells line up. */
export function table(paint: Brush, rows: readonly (readonly Cell[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [index, [, text]] of row.entries()) {
      const width = widthOf(text);
      if (width <= WIDEST_COLUMN) widths[index] = Math.max(widths[index] ?? 0, width);
    }
  }
  const padded = ([colour, text]: Cell, index: number): string =>
    paint(colour, text) + ' '.repeat(Math.max((widths[index] ?? 0) - widthOf(text), 0));
  return rows.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd());
}

/** The columns that the text takes up once it is painted. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const spacing = [...inert(text).replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '')];
  return spacing.reduce((sum, letter) => sum + eastAsianWidth(letter.codePointAt(0) ?? 0), 0);
}

export function routeCells({ methods, path, handler, name }: Route): Cell[] {
  return [
    ['green', methodsText(methods, ',')],
    ['cyan', path],
    ['plain', handler.isAnonymous ? (name?.text ?? '') : handler.name],
  ];
}

/** Blocks of lines, with a blank line between them. */
export function page(blocks: readonly (readonly string[])[]): string {
  return withoutCommands(`${blocks.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n')}\n`);
}
