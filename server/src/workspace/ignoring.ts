/** Which paths git or `routesense.json` leaves out. What git tracks is not ignored, whatever the patterns say. */
import { decode } from '../text/decode';
import { remember } from '../text/keyed';
import { messageOf } from '../text/prose';
import { holdsArchive } from './archives';
import { CONFIGURATION_FILE, parseConfiguration } from './configuration';
import type { FileProblem, FolderEntry, Host } from './host';
import { ignoreTest, type IgnoreTest } from './ignore-rules';
import { Repository } from './repository';

const GITIGNORE = '.gitignore';

export const IGNORE_FILES: readonly string[] = [GITIGNORE, CONFIGURATION_FILE];

/** The patterns in force in one folder. The nearest come first, since they have the last word. */
export interface Patterns {
  /** Those of git and of `routesense.json` together, so that `exclude` can take back what git ignores. */
  readonly all: readonly IgnoreTest[];
  readonly excluded: readonly IgnoreTest[];
  readonly repository?: Repository;
}

export const NO_PATTERNS: Patterns = { all: [], excluded: [] };

export class Ignoring {
  private readonly repositories = new Map<string, Repository>();

  constructor(
    private readonly host: Host,
    private readonly report: (problem: FileProblem) => void,
  ) {}

  /** Adds a folder's own patterns. A repository inside another takes none of git's from it. */
  inside(folder: string, entries: readonly Pick<FolderEntry, 'name'>[], outer: Patterns): Patterns {
    let patterns = outer;
    let [ignored, excluded]: (readonly string[])[] = [];
    for (const { name } of entries) {
      if (name === GITIGNORE) ignored = this.patternsIn(`${folder}/${name}`);
      else if (name === CONFIGURATION_FILE) excluded = this.patternsIn(`${folder}/${name}`);
      else if (name === '.git') {
        const repository = remember(this.repositories, folder, () => new Repository(this.host, folder));
        patterns = { ...outer, all: withTest(outer.excluded, folder, repository.excludes()), repository };
      }
    }
    if (!ignored && !excluded) return patterns;
    return {
      ...patterns,
      all: withTest(patterns.all, folder, [...(ignored ?? []), ...(excluded ?? [])]),
      excluded: withTest(patterns.excluded, folder, excluded ?? []),
    };
  }

  /** The patterns for an ignored folder that is read all the same, since git must have tracked it. */
  archived(path: string, kind: FolderEntry['kind'], { excluded, repository }: Patterns): Patterns | undefined {
    const isArchived =
      kind === 'folder' && !repository && !matches(excluded, `${path}/`) && holdsArchive(this.host, path);
    return isArchived ? { all: excluded, excluded } : undefined;
  }

  /** The paths that git has begun or ceased to track, if `hasChanged` holds for its index. */
  review(hasChanged: (path: string) => boolean): string[] {
    return [...this.repositories.values()].flatMap((one) => (hasChanged(one.indexFile) ? one.review() : []));
  }

  private patternsIn(path: string): readonly string[] {
    try {
      const text = decode(this.host.read(path));
      return path.endsWith(CONFIGURATION_FILE) ? parseConfiguration({ path, text }).exclude : text.split(/\r?\n/);
    } catch (error) {
      this.report({ file: path, message: `This file cannot be read: ${messageOf(error)}` });
      return [];
    }
  }
}

export function isIgnored({ all, excluded, repository }: Patterns, path: string, kind: FolderEntry['kind']): boolean {
  const tested = kind === 'folder' ? `${path}/` : path;
  return matches(all, tested) && (matches(excluded, tested) || !repository?.tracks(path));
}

/** Whoever asks for an ignored folder by name wants it read, so patterns that leave out all of it do not apply. */
export function sparing(root: string, patterns: Patterns): Patterns {
  const spares = (ignores: IgnoreTest): boolean => !ignores(`${root}/`) && !ignores(`${root}/any`);
  return { ...patterns, all: patterns.all.filter(spares), excluded: patterns.excluded.filter(spares) };
}

function matches(tests: readonly IgnoreTest[], path: string): boolean {
  for (const ignores of tests) {
    const verdict = ignores(path);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function withTest(tests: readonly IgnoreTest[], folder: string, patterns: readonly string[]): readonly IgnoreTest[] {
  return patterns.some((line) => /^[^#]/.test(line)) ? [ignoreTest(folder, patterns), ...tests] : tests;
}
