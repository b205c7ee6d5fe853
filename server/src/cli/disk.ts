/** The real disk, for both front ends. */
import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { FolderEntry, Host } from '../workspace/host';
import { fileReader } from './file-reader';
import { startSketcher } from './sketcher';

export function diskHost(): Host {
  return {
    list: (folder) => readdirSync(`${folder}/`, { withFileTypes: true }).flatMap((entry) => entryOf(folder, entry)),
    read: fileReader(),
    startSketcher,
    kindOf,
    realPath: (path) => (kindOf(path) ? toServerPath(realpathSync(path)) : path),
  };
}

/** Editors send a Windows drive letter in lower case, so that is how it is held. */
export function toServerPath(path: string): string {
  return resolve(path)
    .split(sep)
    .join('/')
    .replace(/\/$/, '')
    .replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

function entryOf(folder: string, entry: Dirent): FolderEntry[] {
  const isLink = entry.isSymbolicLink();
  const kind = isLink ? kindOf(`${folder}/${entry.name}`) : kindOfEntry(entry);
  return kind ? [{ name: entry.name, kind, isLink }] : [];
}

function kindOf(path: string): FolderEntry['kind'] | undefined {
  try {
    return kindOfEntry(statSync(path || '/'));
  } catch {
    return undefined;
  }
}

function kindOfEntry(entry: Dirent | Stats): FolderEntry['kind'] | undefined {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : undefined;
}
