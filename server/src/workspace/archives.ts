/**
 * An export of a repository has no index to ask, and yet holds what git tracked in spite of its patterns. That is mostly
 * an older solution, moved whole into a folder that was ignored afterwards.
 */
import { entriesOrNone, type FolderEntry, type Host } from './host';

const MOST_FOLDERS = 16;

/** Whether the folder, or one directly in it, has a solution with a `.gitignore` of its own and is no clone. */
export function holdsArchive(host: Host, folder: string): boolean {
  const entries = entriesOrNone(host, folder);
  const inner = entries.filter(({ kind, isLink }) => kind === 'folder' && !isLink);
  return (
    isArchive(entries) ||
    (inner.length <= MOST_FOLDERS && inner.some(({ name }) => isArchive(entriesOrNone(host, `${folder}/${name}`))))
  );
}

function isArchive(entries: readonly FolderEntry[]): boolean {
  const has = (pattern: RegExp): boolean => entries.some(({ name }) => pattern.test(name));
  return has(/^\.gitignore$/) && has(/\.slnx?$|^package\.json$/) && !has(/^\.git$/);
}
