/** Converts between offsets and lines. Lines and columns start at 0. */
import { startOf, type Edit, type Span } from './span';

export interface LineColumn {
  readonly line: number;
  readonly column: number;
}

export class Lines {
  private readonly starts: number[] = [0];

  constructor(readonly text: string) {
    for (const lineBreak of text.matchAll(/\r\n?|\n/g)) this.starts.push(lineBreak.index + lineBreak[0].length);
  }

  positionAt(offset: number): LineColumn {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: offset - this.startOf(low) };
  }

  offsetAt({ line, column }: LineColumn): number {
    return this.startOf(line) + Math.min(column, this.textOf(line).length);
  }

  startOf(line: number): number {
    return this.starts[Math.max(line, 0)] ?? this.text.length;
  }

  /** Without its line break. */
  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/\r?\n$|\r$/, '');
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.textOf(this.positionAt(offset).line))?.[0] ?? '';
  }

  /** The edit that puts text before some code: on a line of its own if the code starts one. */
  insertionBefore(code: Span, text: string): Edit {
    const indent = this.indentAt(code.start);
    const startsLine = this.positionAt(code.start).column === indent.length;
    return { at: startOf(code), text: text + (startsLine ? this.lineBreak + indent : ' ') };
  }

  get lineBreak(): string {
    return this.text[this.startOf(1) - 2] === '\r' ? '\r\n' : '\n';
  }
}
