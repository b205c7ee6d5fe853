/** The reach of a C# declaration, found among tokens. */
import type { Position, Span } from '../../text/span';
import { tokenize } from './parser/lexer';

/** The innermost braces around the position. In a view, whose markup is no code, and at the top level: the whole file. */
export function blockAround(text: string, { file, offset }: Position): Span {
  const open: number[] = [];
  for (const { kind, text: mark, start, end } of file.endsWith('.cs') ? tokenize(text) : []) {
    if (kind === 'string') continue;
    if (mark === '{') open.push(start);
    const opening = mark === '}' ? open.pop() : undefined;
    if (opening !== undefined && opening < offset && offset < end) return { file, start: opening, end };
  }
  return { file, start: 0, end: text.length };
}
