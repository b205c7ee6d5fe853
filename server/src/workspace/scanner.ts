/** Lists the files of a folder, without build output, dependencies and what git or `routesense.json` ignores. */
import ignore, { type Ignore } from 'ignore';
import { decode } from '../text/decode';
import { folderOf, foldersUp, isWithin } from '../text/paths';
import { messageOf } from '../text/prose';
import { CONFIGURATION_FILE, parseConfiguration } from './configuration';
import { isWatchedFile } from './file-kinds';
import type { FileProblem, FolderEntry, Host } from './host';

interface IgnoreRules {
  readonly folder: string;
  readonly rules: Ignore;
}

export const IGNORE_FILES: readonly string[] = ['.gitignore', CONFIGURATION_FILE];

const NEVER_ENTERED = /^(\..*|node_modules|bower_components)$/;
const DOTNET_OUTPUT = /^(bin|obj)$/i;
const NODE_OUTPUT = /^(dist|coverage)$/;

export class Scanner {
  constructor(
    private readonly host: Host,
    private readonly roots: readonly string[],
    private readonly report: (problem: FileProblem) => void,
  ) {}

  /** The files at or under `path`, which is a root or lies under one. */
  *filesAt(path: string): Generator<string> {
    const root = this.roots.find((folder) => isWithin(folder, path));
    if (root === undefined) return;
    let ignored: readonly IgnoreRules[] = [];
    for (const folder of [...foldersUp(folderOf(path))]
      .filter((above) => isWithin(root, above) && path !== root)
      .reverse()) {
      const entries = this.list(folder);
      ignored = this.withRulesOf(folder, entries, ignored);
      const step = entries.find(({ name }) => isWithin(`${folder}/${name}`, path));
      if (!step || isSkipped(folder, step, entries, ignored)) return;
      if (step.kind === 'file') return yield path;
    }
    yield* this.walk(path, ignored, new Set());
  }

  private *walk(folder: string, inherited: readonly IgnoreRules[], followed: Set<string>): Generator<string> {
    const entries = this.list(folder);
    const ignored = this.withRulesOf(folder, entries, inherited);
    for (const entry of entries) {
      const path = `${folder}/${entry.name}`;
      if (isSkipped(folder, entry, entries, ignored) || (entry.isLink && !this.isNewTarget(path, followed))) continue;
      if (entry.kind === 'file') yield path;
      else yield* this.walk(path, ignored, followed);
    }
  }

  /** A link to what is listed anyway would show each of its routes twice, in conflict with itself. */
  private isNewTarget(path: string, followed: Set<string>): boolean {
    const target = this.host.realPath(path);
    const listed = [...this.roots.map((root) => this.host.realPath(root)), ...followed];
    if (listed.some((folder) => isWithin(folder, target) || isWithin(target, folder))) return false;
    followed.add(target);
    return true;
  }

  private list(folder: string): readonly FolderEntry[] {
    try {
      return this.host.list(folder);
    } catch (error) {
      if (this.host.kindOf(folder))
        this.report({ file: folder, message: `This folder cannot be read: ${messageOf(error)}` });
      return [];
    }
  }

  private withRulesOf(
    folder: string,
    entries: readonly FolderEntry[],
    inherited: readonly IgnoreRules[],
  ): readonly IgnoreRules[] {
    const patterns = entries
      .filter(({ name }) => IGNORE_FILES.includes(name))
      .flatMap(({ name }) => this.patternsIn(`${folder}/${name}`));
    return patterns.length > 0
      ? [...inherited, { folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) }]
      : inherited;
  }

  private patternsIn(path: string): readonly string[] {
    try {
      const text = decode(this.host.read(path));
      return path.endsWith(CONFIGURATION_FILE)
        ? parseConfiguration({ path, text }).exclude
        : text.split(/\r?\n/).filter(mayIgnoreWatched);
    } catch (error) {
      this.report({ file: path, message: `This file cannot be read: ${messageOf(error)}` });
      return [];
    }
  }
}

/** Most lines of a .gitignore, such as `*.pdb`, concern files that are never read, and each costs a test for every file. */
function mayIgnoreWatched(line: string): boolean {
  return !/^\*\.[a-z]+$/i.test(line.trim()) || isWatchedFile(line.trim());
}

function isSkipped(
  folder: string,
  { name, kind }: FolderEntry,
  siblings: readonly FolderEntry[],
  ignored: readonly IgnoreRules[],
): boolean {
  if (kind === 'file' ? !isWatchedFile(name) : NEVER_ENTERED.test(name) || isBuildOutput(name, siblings)) return true;
  const path = `${folder}/${name}${kind === 'folder' ? '/' : ''}`;
  for (const { folder: base, rules } of ignored.toReversed()) {
    const { ignored: isIgnored, unignored } = rules.test(path.slice(base.length + 1));
    if (isIgnored || unignored) return isIgnored;
  }
  return false;
}

function isBuildOutput(name: string, siblings: readonly FolderEntry[]): boolean {
  if (NODE_OUTPUT.test(name)) return siblings.some((sibling) => sibling.name === 'package.json');
  return (
    DOTNET_OUTPUT.test(name) &&
    (name === 'obj' || siblings.some((sibling) => /\.(csproj|cs|slnx?)$/i.test(sibling.name)))
  );
}
