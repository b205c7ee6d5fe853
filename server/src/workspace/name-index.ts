/** Which files have each name, such as that of a type which they declare. */

export class NameIndex {
  /** Most names have one file, and a set for each would cost memory. */
  private readonly files = new Map<string, string | Set<string>>();

  names(): string[] {
    return [...this.files.keys()];
  }

  /** Sorted. */
  pathsOf(name: string): string[] {
    const paths = this.files.get(name) ?? [];
    return typeof paths === 'string' ? [paths] : [...paths].sort();
  }

  refile(path: string, before: readonly string[] = [], after: readonly string[] = []): void {
    for (const name of before) {
      const paths = this.files.get(name);
      if (paths === path || (typeof paths === 'object' && paths.delete(path) && paths.size === 0))
        this.files.delete(name);
    }
    for (const name of after) {
      const paths = this.files.get(name) ?? path;
      if (typeof paths === 'object') paths.add(path);
      else this.files.set(name, paths === path ? path : new Set([paths, path]));
    }
  }
}
