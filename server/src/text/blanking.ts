/** Hides parts of a file from a parser by writing spaces over them, so that offsets and lines stay as they are. */
import type { Range } from './span';

export function blank(text: string, ranges: readonly Range[]): string {
  const parts: string[] = [];
  let copied = 0;
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    if (end <= copied) continue;
    const from = Math.max(start, copied);
    parts.push(text.slice(copied, from), text.slice(from, end).replace(/[^\r\n]/g, ' '));
    copied = end;
  }
  return [...parts, text.slice(copied)].join('');
}

/** Keeps only our side of each merge conflict, since the two sides would seem to declare the same routes twice. */
export function withoutMergeConflicts(text: string): string {
  if (!text.includes('<<<<<<<')) return text;
  const ranges: Range[] = [];
  let theirs: number | undefined;
  for (const { 0: line, index } of text.matchAll(/^([<|=>])\1{6}(?: .*)?$/gm)) {
    if (line.startsWith('|') || line.startsWith('=')) theirs ??= index;
    ranges.push({ start: line.startsWith('>') ? (theirs ?? index) : index, end: index + line.length });
    if (line.startsWith('<') || line.startsWith('>')) theirs = undefined;
  }
  return blank(text, ranges);
}
