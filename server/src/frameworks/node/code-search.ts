/** Searches TypeScript by a pattern, and leaves out what stands in comments and strings. */
import { textOf, type Sources } from '../../languages/sources';
import { readScript } from '../../languages/typescript/reader';
import { walk } from '../../languages/typescript/walk';

/** A match must begin where a name does. Only a file with a match is parsed. */
export function matchesInCode(sources: Sources, path: string, pattern: RegExp): RegExpExecArray[] {
  const matches = [...(sources.read(path, textOf) ?? '').matchAll(pattern)];
  if (matches.length === 0) return [];
  const starts = new Set<number>();
  walk(readScript(sources, path)?.statements ?? [], (node) => {
    if (node.kind === 'name') starts.add(node.start);
    if (node.kind === 'member') starts.add(node.key.start);
  });
  return matches.filter(({ index }) => starts.has(index));
}
