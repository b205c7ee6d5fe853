/** The real disk, for both front ends. */
import { closeSync, openSync, readSync, readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { resolve, sep } from 'node:path';
import { LIMITS } from '../text/limits';
import type { FolderEntry, Host } from '../workspace/host';

const BLOCK = 512;

export function diskHost(): Host {
  // One byte more than the limit shows that a file is past it. Pages that are never written cost no memory.
  const buffer = Buffer.allocUnsafeSlow(LIMITS.fileSize + 1);
  return {
    list: (folder) => readdirSync(`${folder}/`, { withFileTypes: true }).flatMap((entry) => entryOf(folder, entry)),
    read(path) {
      const descriptor = openSync(path, 'r');
      try {
        let length = 0;
        for (let isAtEnd = false; !isAtEnd && length < buffer.length;) {
          const count = readSync(descriptor, buffer, length, buffer.length - length, null);
          length += count;
          // A file system that gives less than was asked for gives whole blocks, so most files need only one read.
          isAtEnd = count === 0 || count % BLOCK !== 0;
        }
        return buffer.subarray(0, length);
      } finally {
        closeSync(descriptor);
      }
    },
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
