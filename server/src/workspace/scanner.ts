/** Lists the files of a folder, without build output, dependencies and what git or `routesense.json` ignores. */
import { fileNameOf, folderOf, foldersUp, isWithin } from '../text/paths';
import { messageOf } from '../text/prose';
import { CONFIGURATION_FILE } from './configuration';
import { isWatchedFile } from './file-kinds';
import type { FileProblem, FolderEntry, Host } from './host';
import { Ignoring, isIgnored, NO_PATTERNS, sparing, type Patterns } from './ignoring';
import { Links } from './links';

/** These apply to every folder below them, so they count even when they lie above a root. */
const INHERITED_FILES = ['Directory.Build.props', 'Directory.Build.targets', 'Directory.Packages.props', '.gitmodules'];

/** Settings that people keep out of git, and still expect to count. */
const PERSONAL_FILES = /^(routesense|launchSettings)\.json$/i;
const NEVER_ENTERED = /^(\..*|node_modules|bower_components)$/;
const DOTNET_OUTPUT = /^(bin|obj)$/i;
const NODE_OUTPUT = /^(dist|coverage)$/;

/** A folder that is yet to be listed, with the patterns that it inherits. */
type Pending = readonly [folder: string, patterns: Patterns];

export class Scanner {
  readonly ignoring: Ignoring;
  readonly links: Links;
  private readonly personal = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly roots: readonly string[],
    private readonly report: (problem: FileProblem) => void,
  ) {
    this.ignoring = new Ignoring(host, report);
    this.links = new Links(host, roots);
  }

  /**
   * The files at or under `path`, a few at a time. For a root, also those above it that apply to it.
   * The path counts in any letter case, since a file system may report a rename by either name.
   */
  *filesAt(path: string): Generator<readonly string[]> {
    const roots = this.roots.filter((root) => isWithin(root.toLowerCase(), path.toLowerCase()));
    if (roots.length === 0) yield this.roots.flatMap((root) => this.above(root).files).filter((file) => file === path);
    for (const root of roots) yield* this.walk(root, path.slice(root.length).toLowerCase().split('/').slice(1));
  }

  private *walk(root: string, steps: readonly string[]): Generator<readonly string[]> {
    const { files, patterns } = this.above(root);
    if (steps.length === 0) yield files;
    let pending: Pending[] = [[root, patterns]];
    for (const [depth, step] of steps.entries()) {
      const deeper: Pending[] = [];
      const found = pending.flatMap((folder) => this.filesIn(folder, deeper, step));
      if (depth === steps.length - 1) yield found;
      pending = deeper;
    }
    for (let next = pending.pop(); next; next = pending.pop()) yield this.filesIn(next, pending);
  }

  isListed(file: string): boolean {
    for (const files of this.filesAt(file)) if (files.includes(file)) return true;
    return false;
  }

  /** Whether it is a file of settings that is listed although git ignores it. */
  isPersonal(path: string): boolean {
    return this.personal.has(path);
  }

  /** What applies from the folders above a root, up to the top of the repository. */
  private above(root: string): { files: string[]; patterns: Patterns } {
    const folders = [...foldersUp(root)];
    const top = folders.findIndex((folder) => this.host.kindOf(`${folder}/.git`));
    const outer = folders.slice(1, top < 0 ? undefined : top + 1);
    const configuration = [root, ...outer]
      .map((folder) => `${folder}/${CONFIGURATION_FILE}`)
      .find((path) => this.host.kindOf(path) === 'file');
    const files = configuration && folderOf(configuration) !== root ? [configuration] : [];
    let patterns = NO_PATTERNS;
    for (const folder of outer.reverse()) {
      // Such a folder may be huge or closed, so its files are asked for by name.
      const has = (name: string): boolean => this.host.kindOf(`${folder}/${name}`) !== undefined;
      files.push(...INHERITED_FILES.filter(has).map((name) => `${folder}/${name}`));
      const ruling = top < 0 ? [] : ['.git', '.gitignore'].filter(has).map((name) => ({ name }));
      if (configuration === `${folder}/${CONFIGURATION_FILE}`) ruling.push({ name: CONFIGURATION_FILE });
      patterns = this.ignoring.inside(folder, ruling, patterns);
    }
    return { files, patterns: sparing(root, patterns) };
  }

  /** Adds the folders in it to `pending`, the first one last. With `only`, looks at the entries of that name alone. */
  private filesIn([folder, inherited]: Pending, pending: Pending[], only?: string): string[] {
    const entries = this.list(folder);
    const patterns = this.ignoring.inside(folder, entries, inherited);
    const files: string[] = [];
    const folders: Pending[] = [];
    for (const { name, kind, isLink } of entries) {
      if (only !== undefined && name.toLowerCase() !== only) continue;
      if (kind === 'file' ? !isWatchedFile(name) : NEVER_ENTERED.test(name) || isBuildOutput(name, entries)) continue;
      const path = `${folder}/${name}`;
      const own = this.isLeftOut(path, kind, patterns) ? this.ignoring.archived(path, kind, patterns) : patterns;
      if (!own || (isLink && !this.links.follows(path))) continue;
      if (kind === 'file') files.push(path);
      else folders.push([path, own]);
    }
    for (const inner of folders.reverse()) pending.push(inner);
    return files;
  }

  private isLeftOut(path: string, kind: FolderEntry['kind'], patterns: Patterns): boolean {
    if (this.personal.size > 0) this.personal.delete(path);
    if (!isIgnored(patterns, path, kind)) return false;
    if (!PERSONAL_FILES.test(fileNameOf(path))) return true;
    this.personal.add(path);
    return false;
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
}

function isBuildOutput(name: string, siblings: readonly FolderEntry[]): boolean {
  if (NODE_OUTPUT.test(name)) return siblings.some((sibling) => sibling.name === 'package.json');
  return (
    DOTNET_OUTPUT.test(name) &&
    (name === 'obj' || siblings.some((sibling) => /\.(csproj|cs|slnx?)$/i.test(sibling.name)))
  );
}
