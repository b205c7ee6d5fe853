/** What a git work tree tracks and excludes, read from git's own files. Git is never run. */
import { decode } from '../text/decode';
import { once, remember } from '../text/keyed';
import { resolvePath } from '../text/paths';
import { parseGitIndex } from './git-index';
import type { Host } from './host';

const LARGEST_INDEX = 256 * 2 ** 20;

export class Repository {
  /** Sorted. */
  private tracked: readonly string[] | undefined;
  private readonly answers = new Map<string, boolean>();

  /** A submodule or a second work tree has a file `.git`, which names the folder. */
  private readonly gitFolder = once(() => {
    const named = /^gitdir: *(.+)/.exec(this.textOf(`${this.top}/.git`))?.[1];
    return named ? resolvePath(this.top, named.trim()) : `${this.top}/.git`;
  });

  constructor(
    private readonly host: Host,
    private readonly top: string,
  ) {}

  get indexFile(): string {
    return `${this.gitFolder()}/index`;
  }

  /** The patterns of `info/exclude`. */
  excludes(): string[] {
    return this.commonText('info/exclude').split(/\r?\n/);
  }

  /** Whether git tracks this file, or a file in this folder. */
  tracks(path: string): boolean {
    return remember(this.answers, path, () => {
      const tracked = (this.tracked ??= this.readIndex('index').sort());
      const relative = path.slice(this.top.length + 1);
      return firstFrom(tracked, relative) === relative || firstFrom(tracked, `${relative}/`).startsWith(`${relative}/`);
    });
  }

  /** Reads the index again, and gives the paths for which `tracks` now has another answer. */
  review(): string[] {
    const before = [...this.answers];
    this.tracked = undefined;
    this.answers.clear();
    return before.filter(([path, answer]) => this.tracks(path) !== answer).map(([path]) => path);
  }

  private readIndex(name: string): string[] {
    const hashLength = /^\s*objectformat\s*=\s*sha256/im.test(this.commonText('config')) ? 32 : 20;
    const { paths, sharedFile } = parseGitIndex(this.bytesOf(`${this.gitFolder()}/${name}`), hashLength);
    return sharedFile && name === 'index' ? [...paths, ...this.readIndex(sharedFile)] : [...paths];
  }

  /** A file that all work trees of the repository share. */
  private commonText(name: string): string {
    const common = this.textOf(`${this.gitFolder()}/commondir`).trim();
    return this.textOf(`${resolvePath(this.gitFolder(), common || '.')}/${name}`);
  }

  private textOf(path: string): string {
    return decode(this.bytesOf(path));
  }

  /** A repository may lack any of its files. */
  private bytesOf(path: string): Uint8Array {
    try {
      return this.host.kindOf(path) === 'file' ? this.host.read(path, LARGEST_INDEX) : new Uint8Array();
    } catch {
      return new Uint8Array();
    }
  }
}

/** The first of the sorted texts that does not come before this one. */
function firstFrom(sorted: readonly string[], text: string): string {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as string) < text) low = middle + 1;
    else high = middle;
  }
  return sorted[low] ?? '';
}
