/** All that the workspace needs from outside. The front ends give it the disk; tests give it memory. */
import type { WordSketch } from '../text/words';

export interface Host {
  /** Throws when the folder cannot be read. A link counts as what it points to. */
  list(folder: string): readonly FolderEntry[];
  /**
   * Throws when the file cannot be read. The bytes may be overwritten by the next call.
   * Of a file that is longer than `limit`, or else than a source file may be, it need give only one byte more than that.
   */
  read(path: string, limit?: number): Uint8Array;
  kindOf(path: string): FolderEntry['kind'] | undefined;
  /** The path with links resolved, by which loops are found. Where case is ignored, as the disk spells it. */
  realPath(path: string): string;
  startSketcher?(): Sketcher | undefined;
}

/** Reads and sketches files on another core, in the order in which they are offered. */
export interface Sketcher {
  offer(paths: readonly string[]): Offer;
  stop(): void;
}

export interface Offer {
  /** False if the sketcher has begun with these files. */
  withdraw(): boolean;
  /** In the order of the paths, with nothing for a file that it has left out. */
  readonly sketches: Promise<readonly (Sketched | undefined)[]>;
}

/** A file that has been read. One that can hold no route has no sketch. */
export interface Sketched {
  readonly sketch: WordSketch | undefined;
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

/** For a folder that need not be there, or be open. */
export function entriesOrNone(host: Host, folder: string): readonly FolderEntry[] {
  try {
    return host.list(folder);
  } catch {
    return [];
  }
}
