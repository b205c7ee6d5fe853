/** Finds files as Windows does, where most project files are written: without regard to letter case. */
import type { Sources } from '../../../languages/sources';
import { fileNameOf, folderOf } from '../../../text/paths';

/** The path under which the workspace lists this file. Its very spelling comes first. */
export function listedFile(sources: Sources, path: string): string | undefined {
  if (sources.has(path)) return path;
  const wanted = path.toLowerCase();
  const namesakes = sources.pathsEnding(`/${fileNameOf(path)}`);
  return namesakes.find((other) => other.length === wanted.length && other.toLowerCase() === wanted);
}

/** Whether there is such a file or folder, of any kind. */
export function exists(sources: Sources, path: string): boolean {
  return spelled(sources, path) !== undefined;
}

function spelled(sources: Sources, path: string): string | undefined {
  const find = (folder: string | undefined): string | undefined => {
    const wanted = fileNameOf(path).toLowerCase();
    const entry =
      folder === undefined ? undefined : sources.entriesOf(folder).find(({ name }) => name.toLowerCase() === wanted);
    return entry && `${folder}/${entry.name}`;
  };
  if (!path.includes('/')) return path;
  const folder = folderOf(path);
  return find(sources.entriesOf(folder).length > 0 ? folder : spelled(sources, folder));
}
