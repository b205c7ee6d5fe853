/** All that the workspace needs from outside. The front ends give it the disk; tests give it memory. */
export interface Host {
  /** Throws when the folder cannot be read. A link counts as what it points to. */
  list(folder: string): readonly FolderEntry[];
  /** Throws when the file cannot be read. The bytes may be overwritten by the next call. */
  read(path: string): Uint8Array;
  kindOf(path: string): FolderEntry['kind'] | undefined;
  /** The path with links resolved, by which loops are found. */
  realPath(path: string): string;
}

export interface FolderEntry {
  readonly name: string;
  readonly kind: 'file' | 'folder';
  readonly isLink?: boolean;
}

/** Something wrong with a file itself, rather than with a route in it. */
export interface FileProblem {
  readonly file: string;
  readonly message: string;
}
