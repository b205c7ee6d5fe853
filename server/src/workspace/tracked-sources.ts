/** Sources that note what they are asked, so that a change rebuilds only what depended on it. */
import type { Sources } from '../languages/sources';
import type { SourceFile } from '../text/span';
import { sketchedForm } from '../text/words';
import { changesWord, type FileChange, type FileStore } from './file-store';

export class TrackedSources implements Sources {
  private readonly readPaths = new Set<string>();
  private readonly testedPaths = new Set<string>();
  private readonly pathEndings = new Set<string>();
  private readonly words = new Set<string>();
  private readonly bases = new Set<string>();
  private readonly names = new Set<string>();
  private readonly nameEndings = new Set<string>();

  constructor(
    private readonly files: FileStore,
    readonly roots: readonly string[],
  ) {}

  pathsEnding(suffix: string): readonly string[] {
    this.pathEndings.add(suffix.toLowerCase());
    return this.files.pathsEnding(suffix);
  }

  has(path: string): boolean {
    this.testedPaths.add(path);
    return this.files.has(path);
  }

  read<Facts>(path: string, reader: (file: SourceFile) => Facts): Facts | undefined {
    this.readPaths.add(path);
    return this.files.read(path, reader);
  }

  mentioning(word: string): readonly string[] {
    this.words.add(word);
    return this.files.mentioning(word);
  }

  mentions(path: string, word: string): boolean {
    this.words.add(word);
    return this.files.mentions(path, word);
  }

  deriving(name: string): readonly string[] {
    if (sketchedForm(name) === '') return this.mentioning(name);
    this.bases.add(sketchedForm(name));
    return this.files.deriving(name);
  }

  declaring(name: string): readonly string[] {
    this.names.add(sketchedForm(name));
    return this.files.declaring(name);
  }

  declaredNamesEnding(suffix: string): readonly string[] {
    this.nameEndings.add(suffix.toLowerCase());
    return this.files.declaredNamesEnding(suffix);
  }

  /** Whether one of the answers given so far would now differ. Searches by word count only for covered files. */
  isOutdatedBy(change: FileChange, covers: (path: string) => boolean): boolean {
    const { path, before, after } = change;
    if (this.readPaths.has(path)) return true;
    if (change.isCreatedOrDeleted && (this.testedPaths.has(path) || endsInOneOf(path, this.pathEndings))) return true;
    if (!covers(path)) return false;
    return (
      difference(before?.declared, after?.declared).some(
        (name) => this.names.has(name) || endsInOneOf(name, this.nameEndings),
      ) ||
      difference(before?.bases, after?.bases).some((name) => this.bases.has(name)) ||
      [...this.words].some((word) => changesWord(change, word))
    );
  }
}

function difference(before: readonly string[] = [], after: readonly string[] = []): string[] {
  const [old, now] = [new Set(before), new Set(after)];
  return [...old, ...now].filter((item) => old.has(item) !== now.has(item));
}

function endsInOneOf(text: string, endings: ReadonlySet<string>): boolean {
  return [...endings].some((ending) => text.toLowerCase().endsWith(ending));
}
