/** The calls in the C# of a Razor file: in its `@code` blocks, and in the code among its markup. */
import type { ClientCall } from '../../../routing/calls/call';
import { scopeOf } from '../../csharp/compilation';
import { expressionIn, type RazorFile } from '../../razor/file';
import { outlineOfCode } from '../csharp/bodies';
import { callsIn, worthReading } from '../csharp/csharp-calls';
import { compilationOf, newRun, runsOfType } from '../csharp/runs';
import type { Reading } from '../site';

/** A call of a method with a string, with the names before it. */
const CALL = /\b(?:[A-Za-z_]\w*\.){1,4}\w+(?:<[^\n()]*>)?\(\s*\$?"/g;

export function codeCalls(reading: Reading, file: RazorFile): ClientCall[] {
  const { sources, project, path } = reading;
  const { text, directives, code } = file;
  const worth = worthReading(reading);
  if (!worth.test(text)) return [];
  const compilation = compilationOf(sources);
  const blocks = directives.filter(({ name }) => name === 'code' || name === 'functions');
  const members = file.members().flatMap((type) => runsOfType({ compilation, project }, scopeOf(type), worth));
  const scope = { file: path, namespace: { name: '', usings: [] }, type: file.members()[0] };
  const loose = [...text.matchAll(CALL)].flatMap(({ 0: head, index }) => {
    const isIn = ({ start, end }: { start: number; end: number }): boolean => start <= index && index < end;
    if (!worth.test(text.slice(index, index + head.length + 2)) || blocks.some(isIn)) return [];
    const isHandler = /=>\s*(await\s+)?$/.test(text.slice(Math.max(index - 12, 0), index)) && file.tags.some(isIn);
    const found = isHandler || code.some(isIn) ? [expressionIn(file, { start: index, end: text.length })] : [];
    return newRun(compilation, project, scope, outlineOfCode(found));
  });
  return [...members, ...loose].flatMap((run) => callsIn(reading, run));
}
