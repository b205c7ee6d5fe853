/** What the client is asked to watch, and how a flood of its reports becomes a few reads. */
import { WatchKind, type FileSystemWatcher } from 'vscode-languageserver';
import { isWithin } from '../text/paths';
import { WATCHED_EXTENSIONS, WATCHED_NAMES } from '../workspace/file-kinds';

const MOST_PATHS = 64;

export function watchers(): FileSystemWatcher[] {
  return [
    // A folder that is renamed or deleted is reported alone, without its files, and may have any name.
    { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
    { globPattern: `**/*.{${WATCHED_EXTENSIONS.join(',')}}`, kind: WatchKind.Change },
    { globPattern: `**/{${['.gitignore', ...WATCHED_NAMES].join(',')}}`, kind: WatchKind.Change },
    { globPattern: '**/.git/index', kind: WatchKind.Change },
  ];
}

/**
 * Paths that cover these. Each costs a walk down from its root, so the deepest give way to their folders until few
 * are left: an `npm install` becomes `node_modules`, which is then skipped in one step.
 */
export function fewerPaths(paths: readonly string[], roots: readonly string[]): string[] {
  const places = paths.flatMap((path) => {
    const root = roots.find((folder) => isWithin(folder, path));
    return root === undefined ? [] : [{ root, steps: path.slice(root.length).split('/').slice(1) }];
  });
  for (let depth = places.reduce((most, { steps }) => Math.max(most, steps.length), 0); ; depth--) {
    const covering = new Set(places.map(({ root, steps }) => [root, ...steps.slice(0, depth)].join('/')));
    if (covering.size <= MOST_PATHS || depth === 0) return [...covering];
  }
}
