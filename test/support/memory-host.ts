/** A disk in memory. */
import type { FolderEntry, Host } from '../../server/src/workspace/host';

export class MemoryHost implements Host {
  constructor(readonly files = new Map<string, string | Uint8Array>()) {}

  list(folder: string) {
    const entries = new Map<string, FolderEntry>();
    for (const path of this.files.keys()) {
      if (!path.startsWith(`${folder}/`)) continue;
      const [name, ...deeper] = path.slice(folder.length + 1).split('/');
      entries.set(name!, { name: name!, kind: deeper.length > 0 ? 'folder' : 'file' });
    }
    return [...entries.values()];
  }

  read(path: string) {
    const content = this.files.get(path);
    if (content === undefined) throw new Error(`no such file: ${path}`);
    return Buffer.from(content);
  }

  kindOf(path: string) {
    if (this.files.has(path)) return 'file';
    return this.list(path).length > 0 ? 'folder' : undefined;
  }

  realPath(path: string) {
    return path;
  }
}
