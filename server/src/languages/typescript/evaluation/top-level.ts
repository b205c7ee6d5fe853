/** What the top of a file holds, found without evaluating it. */
import { remember } from '../../../text/keyed';
import type { Stop } from '../../evaluation/stops';
import type { Node, ScriptFile } from '../syntax';
import { walk } from '../walk';

const usersByFile = new WeakMap<ScriptFile, Map<string, Node[]>>();

/** The statements at the top of a file that declare nothing and mention a name. */
export function statementsUsing(file: ScriptFile, name: string): readonly Node[] {
  const users = remember(usersByFile, file, () => {
    const byName = new Map<string, Node[]>();
    for (const statement of file.statements.filter(({ kind }) => kind !== 'variable')) {
      const names = new Set<string>();
      walk([statement], (node) => node.kind !== 'name' || names.add(node.name));
      for (const used of names) remember(byName, used, () => []).push(statement);
    }
    return byName;
  });
  return users.get(name) ?? [];
}

/** Where the parser had to leave code out. */
export function omissionsIn({ path, tooDeep, tooLarge, stuckAt }: ScriptFile): Pick<Stop, 'at' | 'limit'>[] {
  const offsets = [
    [tooDeep, 'nesting'],
    [tooLarge, 'size'],
    [stuckAt, 'syntax'],
  ] as const;
  return offsets.flatMap(([start, limit]) =>
    start === undefined ? [] : [{ at: { file: path, start, end: start + 1 }, limit }],
  );
}

export function hasStarExport({ text }: { readonly text: string }): boolean {
  return /\bexport\s*\*/.test(text);
}
