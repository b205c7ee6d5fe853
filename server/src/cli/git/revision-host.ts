/** Shows a commit to a workspace as if it were checked out in the place of the folder. */
import { posix } from 'node:path';
import { decode } from '../../text/decode';
import { fileNameOf, folderOf, relativePath, resolvePath } from '../../text/paths';
import type { FolderEntry, Host } from '../../workspace/host';
import type { Blobs } from './blobs';
import type { Repository } from './repository';
import type { Blob, Tree } from './tree';

/** A commit holds only what git tracks, so nothing in it is ignored. */
const HIDDEN = '.gitignore';
const MOST_LINKS = 20;

export class RevisionHost implements Host {
  /** The files that are read from elsewhere, by their paths on disk. */
  readonly lent = new Map<string, Host>();
  /** The names in each folder, by its path in the tree. */
  private readonly folders = new Map<string, Set<string>>([['', new Set()]]);

  constructor(
    private readonly repository: Repository,
    private readonly tree: Tree,
    private readonly blobs: Blobs,
    /** For what lies outside the repository. */
    private readonly disk: Host,
  ) {
    for (const [path, blob] of tree) if (fileNameOf(path) !== HIDDEN) this.enter(path, blob === undefined);
  }

  /** Each file, by the path that it would have on disk. */
  *files(): Generator<readonly [string, Blob]> {
    for (const [path, blob] of this.tree) if (blob && !blob.isLink) yield [placeOf(this.repository, path), blob];
  }

  blobAt(path: string): Blob | undefined {
    return this.tree.get(this.inTree(path));
  }

  /** The file is read from another host from now on. It is added if the commit has its folder. */
  borrow(path: string, lender: Host): void {
    this.lent.set(path, lender);
    this.folders.get(folderOf(this.inTree(path)))?.add(fileNameOf(path));
  }

  list(folder: string): readonly FolderEntry[] {
    const inner = this.followed(folder);
    if (isOutside(inner)) return this.disk.list(placeOf(this.repository, inner));
    const names = this.folders.get(inner);
    if (!names) throw new Error('the revision has no such folder');
    return [...names].sort().flatMap((name) => {
      const path = inner ? `${inner}/${name}` : name;
      const isLink = this.tree.get(path)?.isLink === true;
      const kind = isLink ? this.kindOf(`${folder}/${name}`) : this.folders.has(path) ? 'folder' : 'file';
      return kind ? [{ name, kind, isLink }] : [];
    });
  }

  read(path: string, limit?: number): Uint8Array {
    const lender = this.lent.get(path);
    if (lender) return lender.read(path, limit);
    const inner = this.followed(path);
    if (isOutside(inner)) return this.disk.read(placeOf(this.repository, inner), limit);
    const blob = this.tree.get(inner);
    if (!blob) throw new Error('the revision has no such file');
    return this.blobs.read(blob);
  }

  kindOf(path: string): FolderEntry['kind'] | undefined {
    const inner = this.followed(path);
    if (isOutside(inner)) return this.disk.kindOf(placeOf(this.repository, inner));
    // The search for settings above a folder ends where this is found.
    if (inner === '.git' || this.folders.has(inner)) return 'folder';
    return this.folders.get(folderOf(inner))?.has(fileNameOf(inner)) && !this.tree.get(inner)?.isLink
      ? 'file'
      : undefined;
  }

  realPath(path: string): string {
    return placeOf(this.repository, this.followed(path));
  }

  private enter(path: string, isFolder: boolean): void {
    if (isFolder && !this.folders.has(path)) this.folders.set(path, new Set());
    const folder = folderOf(path);
    if (!this.folders.has(folder)) this.enter(folder, true);
    this.folders.get(folder)?.add(fileNameOf(path));
  }

  private inTree(path: string): string {
    const { git, prefix } = this.repository;
    return normal(prefix + relativePath(git.folder, path));
  }

  /** The path in the tree, with symbolic links followed. */
  private followed(path: string): string {
    let inner = this.inTree(path);
    for (let count = 0; count < MOST_LINKS && !isOutside(inner); count++) {
      let link = inner;
      while (link !== '' && !this.tree.has(link) && !this.folders.has(link)) link = folderOf(link);
      const blob = this.tree.get(link);
      if (!blob?.isLink) break;
      const written = this.blobs.find(blob);
      if (!written) break;
      const target = resolvePath(placeOf(this.repository, folderOf(link)), decode(written));
      inner = this.inTree(target + inner.slice(link.length));
    }
    return inner;
  }
}

/** Where a path of the tree would lie on disk. */
export function placeOf({ git, prefix }: Repository, path: string): string {
  if (path.startsWith(prefix) && !isOutside(path))
    return `${git.folder}/${path.slice(prefix.length)}`.replace(/\/$/, '');
  return resolvePath(git.folder, '../'.repeat(prefix.split('/').length - 1) + path);
}

function normal(path: string): string {
  return posix.normalize(path).replace(/\/$/, '').replace(/^\.$/, '');
}

function isOutside(inner: string): boolean {
  return inner === '..' || inner.startsWith('../');
}
