/** The files of a commit, with those of its submodules where they have been cloned. */
import { existsSync } from 'node:fs';
import { CannotRun } from '../exit';
import type { Git } from './git';

export interface Blob {
  readonly id: string;
  /** The repository that has it. */
  readonly git: Git;
  /** Whether its content is the target of a symbolic link. */
  readonly isLink: boolean;
}

/** By path from the top of the repository. A submodule that cannot be read is an empty folder, which has no blob. */
export type Tree = ReadonlyMap<string, Blob | undefined>;

const [LINK, SUBMODULE] = ['120000', '160000'];

/** `placeOf` gives where a path of the tree would lie on disk. */
export async function treeOf(git: Git, commit: string, placeOf: (path: string) => string): Promise<Tree> {
  const { isFine, output, complaint } = await git.ask(['ls-tree', '-r', '-z', '--full-tree', commit]);
  if (!isFine) throw new CannotRun(`The files of ${commit.slice(0, 10)} cannot be listed. Git says: ${complaint}`);
  const tree = new Map<string, Blob | undefined>();
  for (const line of output.toString().split('\0').slice(0, -1)) {
    const tab = line.indexOf('\t');
    const [mode, , id = ''] = line.slice(0, tab).split(' ');
    const path = line.slice(tab + 1);
    tree.set(path, mode === SUBMODULE ? undefined : { id, git, isLink: mode === LINK });
    if (mode !== SUBMODULE || !existsSync(`${placeOf(path)}/.git`)) continue;
    const inner = await treeOf(git.in(placeOf(path)), id, (below) => placeOf(`${path}/${below}`)).catch(() => []);
    for (const [below, blob] of inner) tree.set(`${path}/${below}`, blob);
  }
  return tree;
}
