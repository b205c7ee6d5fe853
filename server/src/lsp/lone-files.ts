/** What stands in for the workspace when the editor has opened files, and no folder. */
import { folderOf, foldersUp, isWithin } from '../text/paths';
import { entriesOrNone, type Host } from '../workspace/host';

const PROJECT_FILE = /\.csproj$|^package\.json$/i;

/** The folder of the project that holds the file, or else the file itself. */
export function scopeOf(host: Host, file: string): string {
  const isProject = (folder: string): boolean =>
    entriesOrNone(host, folder).some(({ name }) => PROJECT_FILE.test(name));
  return [...foldersUp(folderOf(file))].find(isProject) ?? file;
}

/** A file outside any project may lie in a home folder, so nothing around it is listed. */
export function narrowedTo(host: Host, scopes: readonly string[]): { host: Host; roots: string[] } {
  const isInSight = (path: string): boolean => scopes.some((scope) => isWithin(scope, path) || isWithin(path, scope));
  return {
    roots: scopes.map((scope) => (host.kindOf(scope) === 'folder' ? scope : folderOf(scope))),
    host: {
      list: (folder) => host.list(folder).filter(({ name }) => isInSight(`${folder}/${name}`)),
      read: (path, limit) => host.read(path, limit),
      kindOf: (path) => host.kindOf(path),
      realPath: (path) => host.realPath(path),
    },
  };
}
