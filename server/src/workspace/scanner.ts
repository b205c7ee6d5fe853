/** Lists the files of a folder, without build output, dependencies and what git or `routesense.json` ignores. */
import { decode } from '../text/decode';
import { fileNameOf, folderOf, foldersUp, isWithin } from '../text/paths';
import { messageOf } from '../text/prose';
import { CONFIGURATION_FILE, parseConfiguration } from './configuration';
import { isWatchedFile } from './file-kinds';
import type { FileProblem, FolderEntry, Host } from './host';
import { ignoreTest, type IgnoreTest } from './ignore-rules';

export const IGNORE_FILES: readonly string[] = ['.gitignore', CONFIGURATION_FILE];

/** These apply to every folder below them, so they count even when they lie above a root. */
const INHERITED_FILES = [CONFIGURATION_FILE, 'Directory.Build.props', 'Directory.Build.targets'];

/** Settings that people keep out of git, and still expect to count. */
const PERSONAL_FILES = /^(routesense|launchSettings)\.json$/i;
const NEVER_ENTERED = /^(\..*|node_modules|bower_components)$/;
const DOTNET_OUTPUT = /^(bin|obj)$/i;
const NODE_OUTPUT = /^(dist|coverage)$/;

export class Scanner {
  constructor(
    private readonly host: Host,
    private readonly roots: readonly string[],
    private readonly report: (problem: FileProblem) => void,
  ) {}

  *filesAtEach(paths: Iterable<string>): Generator<string> {
    for (const path of paths) yield* this.filesAt(path);
  }

  /** The files at or under `path`. For a root, also those above it that apply to it. */
  *filesAt(path: string): Generator<string> {
    const root = this.roots.find((folder) => isWithin(folder, path));
    if (root === undefined)
      return yield* this.roots.flatMap((folder) => this.filesAbove(folder)).filter((file) => file === path);
    const above = this.filesAbove(root);
    if (path === root) yield* above;
    // Whoever asks for an excluded folder by name wants it read.
    let ignored: readonly IgnoreTest[] = above
      .filter((file) => fileNameOf(file) === CONFIGURATION_FILE)
      .map((file) => ignoreTest(folderOf(file), this.patternsIn(file)))
      .filter((ignores) => !ignores(`${root}/`));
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

  /** Whether it is a file of settings that is listed although git ignores it. */
  isPersonal(path: string): boolean {
    if (!PERSONAL_FILES.test(fileNameOf(path))) return false;
    const folders = [...foldersUp(folderOf(path))].filter((folder) =>
      this.roots.some((root) => isWithin(root, folder)),
    );
    return (
      folders
        .filter((folder) => this.host.kindOf(`${folder}/.gitignore`) === 'file')
        .map((folder) => ignoreTest(folder, this.patternsIn(`${folder}/.gitignore`))(path))
        .find((verdict) => verdict !== undefined) === true
    );
  }

  /** The nearest of each kind, up to the top of the repository. */
  private filesAbove(root: string): string[] {
    const folders = [...foldersUp(root)];
    const top = folders.findIndex((folder) => this.host.kindOf(`${folder}/.git`));
    return INHERITED_FILES.flatMap((name) => {
      const paths = folders.slice(0, top < 0 ? undefined : top + 1).map((folder) => `${folder}/${name}`);
      const nearest = paths.find((path) => this.host.kindOf(path) === 'file');
      return nearest === undefined || nearest === paths[0] ? [] : [nearest];
    });
  }

  private *walk(folder: string, inherited: readonly IgnoreTest[], followed: Set<string>): Generator<string> {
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

  /** The nearest come first, since they have the last word. */
  private withRulesOf(
    folder: string,
    entries: readonly FolderEntry[],
    inherited: readonly IgnoreTest[],
  ): readonly IgnoreTest[] {
    const patterns = entries
      .filter(({ name }) => IGNORE_FILES.includes(name))
      .flatMap(({ name }) => this.patternsIn(`${folder}/${name}`));
    return patterns.length > 0 ? [ignoreTest(folder, patterns), ...inherited] : inherited;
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

function isSkipped(
  folder: string,
  { name, kind }: FolderEntry,
  siblings: readonly FolderEntry[],
  ignored: readonly IgnoreTest[],
): boolean {
  if (kind === 'file' ? !isWatchedFile(name) : NEVER_ENTERED.test(name) || isBuildOutput(name, siblings)) return true;
  if (PERSONAL_FILES.test(name)) return false;
  const path = `${folder}/${name}${kind === 'folder' ? '/' : ''}`;
  for (const ignores of ignored) {
    const verdict = ignores(path);
    if (verdict !== undefined) return verdict;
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
