/** Keeps the files and the applications of some folders up to date with the disk and with an editor. */
import { setImmediate } from 'node:timers/promises';
import { FRAMEWORKS } from '../frameworks/registry';
import type { Sources } from '../languages/sources';
import { Lines } from '../text/lines';
import { fileNameOf, folderOf, foldersUp, isWithin } from '../text/paths';
import { messageOf } from '../text/prose';
import type { SourceFile } from '../text/span';
import { Applications, type Guard } from './applications';
import { isWatchedFile } from './file-kinds';
import { FileStore, type FileChange, type Twin } from './file-store';
import type { FileProblem, Host } from './host';
import { IGNORE_FILES } from './ignoring';
import { Scanner } from './scanner';
import { sketchedBatches } from './sketches';

export interface WorkspaceOptions {
  readonly host: Host;
  /** Absolute, with forward slashes and none at the end. */
  readonly roots: readonly string[];
  /** Gets each failure of RouteSense itself. The rest of the work goes on. */
  onFailure(message: string, error: unknown): void;
}

const SLICE_MILLISECONDS = 30;

export class Workspace {
  readonly files: FileStore;
  readonly applications: Applications;
  /** For reads that no application depends on. */
  readonly sources: Sources;
  /** Goes up with every change. */
  version = 0;
  private readonly scanner: Scanner;
  private readonly unsaved = new Map<string, string>();
  private readonly scanProblems = new Map<string, FileProblem>();

  constructor(
    private readonly options: WorkspaceOptions,
    twin?: Twin,
  ) {
    const { host } = options;
    const roots = outermost(options.roots);
    this.files = new FileStore(host, roots, (path) => this.scanner.isPersonal(path), twin);
    this.scanner = new Scanner(host, roots, (problem) => this.scanProblems.set(problem.file, problem));
    this.applications = new Applications(FRAMEWORKS, this.files, roots, this.guard);
    this.sources = this.applications.sources;
  }

  readonly guard: Guard = (what, step) => {
    try {
      return step();
    } catch (error) {
      this.options.onFailure(`${what} failed: ${messageOf(error)}`, error);
      return undefined;
    }
  };

  /** Reads these files and folders again, whether they were created, changed or deleted. It lets other work in as it goes. */
  async refresh(paths: readonly string[], onProgress?: (files: number) => void): Promise<void> {
    const { ignoring, links } = this.scanner;
    const retracked = ignoring.review(placeTest(paths));
    await this.read([...paths.flatMap((path) => [path, ...this.foldersRuledBy(path)]), ...retracked], onProgress);
    if (links.isStale) await this.read(this.sources.roots, onProgress);
    await this.prepare();
  }

  /** Loads what the frameworks need for the files as they are now. */
  async prepare(): Promise<void> {
    for (const framework of FRAMEWORKS) {
      await framework
        .prepare?.(this.sources)
        .catch((error: unknown) =>
          this.options.onFailure(`Loading ${framework.id} failed: ${messageOf(error)}`, error),
        );
    }
  }

  /** The editor's text takes the place of the file's. */
  setText(path: string, text: string): void {
    if (!isWatchedFile(path)) return;
    this.unsaved.set(path, text);
    if (this.files.has(path) || this.countsWhileOpen(path) || this.scanner.isListed(path))
      this.apply(this.files.put(path, text));
  }

  /** The file counts as it is on disk again. */
  forgetText(path: string): void {
    if (this.unsaved.delete(path))
      this.apply(this.scanner.isListed(path) ? this.files.put(path) : this.files.delete(path));
  }

  lines(path: string): Lines {
    return this.files.read(path, linesOf) ?? new Lines('');
  }

  problems(): FileProblem[] {
    return [...this.scanProblems.values(), ...this.files.problems().map(([file, message]) => ({ file, message }))];
  }

  private async read(paths: readonly string[], onProgress?: (files: number) => void): Promise<void> {
    const { scanner, files } = this;
    const targets = outermost(paths);
    const isTarget = placeTest(targets);
    for (const path of this.scanProblems.keys()) if (isTarget(path)) this.scanProblems.delete(path);
    const found = new Set<string>();
    function* listing(): Generator<readonly string[]> {
      for (const target of targets)
        for (const listed of scanner.filesAt(target)) {
          for (const path of listed) found.add(path);
          yield listed;
        }
    }
    let sliceEnd = performance.now() + SLICE_MILLISECONDS;
    const pause = async (): Promise<void> => {
      onProgress?.(found.size);
      await setImmediate();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    };
    scanner.links.beginWalk(this.sources.roots.every(isTarget), isTarget);
    for await (const batch of sketchedBatches(this.options.host, listing())) {
      for (const [path, sketched] of batch) this.apply(files.put(path, this.unsaved.get(path), sketched));
      if (performance.now() >= sliceEnd) await pause();
    }
    scanner.links.endWalk();
    for (const path of new Set([...files.paths().filter((known) => !found.has(known)), ...this.unsaved.keys()])) {
      if (found.has(path) || !isTarget(path)) continue;
      const text = this.countsWhileOpen(path) ? this.unsaved.get(path) : undefined;
      this.apply(text === undefined ? files.delete(path) : files.put(path, text));
    }
    const closed = [...this.scanProblems.values()].filter(({ file }) => this.options.host.kindOf(file) === 'folder');
    files.skips.setFolders(closed);
    this.apply(files.skips.takeChange());
    const mayDiffer = (folder: string): boolean => isTarget(folder) || targets.some((path) => isWithin(folder, path));
    for (const path of files.listings.review(mayDiffer)) this.apply({ path, isCreatedOrDeleted: false });
  }

  /** A file that says what is ignored decides which files of these folders are listed. */
  private foldersRuledBy(path: string): string[] {
    if (!IGNORE_FILES.includes(fileNameOf(path))) return [];
    const rootsBelow = this.sources.roots.filter((root) => isWithin(folderOf(path), root));
    return rootsBelow.length > 0 ? rootsBelow : [folderOf(path)];
  }

  /** A file that is not saved yet counts while it is open, and so does one outside the roots. */
  private countsWhileOpen(path: string): boolean {
    return !this.sources.roots.some((root) => isWithin(root, path)) || this.options.host.kindOf(path) !== 'file';
  }

  private apply(change: FileChange | undefined): void {
    if (!change) return;
    this.version++;
    this.applications.invalidate(change);
    this.apply(this.files.skips.takeChange());
  }
}

/** Tells whether a path is one of these or lies under one, in any letter case. */
function placeTest(places: readonly string[]): (path: string) => boolean {
  const known = new Set(places.map((place) => place.toLowerCase()));
  return (path) => [...foldersUp(path.toLowerCase())].some((place) => known.has(place));
}

/** Leaves out those that lie in another. */
function outermost(paths: readonly string[]): string[] {
  const known = new Set(paths);
  return [...known].filter(
    (path) => path === '' || ![...foldersUp(folderOf(path))].some((folder) => known.has(folder)),
  );
}

function linesOf({ text }: SourceFile): Lines {
  return new Lines(text);
}
