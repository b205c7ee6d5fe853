/** The real disk, for both front ends. */
import { lstatSync, readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { FolderEntry, Host } from '../workspace/host';
import { fileReader } from './file-reader';
import { startSketcher } from './sketcher';

export function diskHost(): Host {
  return {
    list,
    read: fileReader(),
    startSketcher,
    kindOf,
    realPath,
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

function list(folder: string): FolderEntry[] {
  const entries: FolderEntry[] = [];
  for (const entry of readdirSync(`${folder}/`, { withFileTypes: true })) {
    const { name } = entry;
    const plainKind = kindOfEntry(entry);
    const kind = plainKind ?? kindOf(`${folder}/${name}`);
    if (kind) entries.push({ name, kind, isLink: !plainKind && isLink(`${folder}/${name}`) });
  }
  return entries;
}

/** A listing on Windows calls every reparse point a link, and each file in OneDrive is one. `lstat` tells them apart. */
function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** Only the system's own call gives the true letter case, and some drives do not answer it. */
function realPath(path: string): string {
  for (const resolveLinks of [realpathSync.native, realpathSync]) {
    try {
      return toServerPath(resolveLinks(`${path}${kindOf(path) === 'folder' ? '/' : ''}`));
    } catch {
      continue;
    }
  }
  return path;
}

function kindOf(path: string): FolderEntry['kind'] | undefined {
  try {
    // A drive without its slash, `c:`, would name the current folder on that drive.
    const stats = statSync(/^([a-z]:)?$/i.test(path) ? `${path}/` : path, { throwIfNoEntry: false });
    return stats && kindOfEntry(stats);
  } catch {
    return undefined;
  }
}

function kindOfEntry(entry: Dirent | Stats): FolderEntry['kind'] | undefined {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : undefined;
}
