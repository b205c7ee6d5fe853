/** Sources that note what they are asked, so that a change rebuilds only what depended on it. */
import type { Skipped } from '../languages/skipped';
import type { Outlives, Sources } from '../languages/sources';
import { once, remember } from '../text/keyed';
import { isWithin } from '../text/paths';
import type { SourceFile } from '../text/span';
import { sketchedForm } from '../text/words';
import { changesWord, type FileChange, type FileStore } from './file-store';
import type { FolderEntry } from './host';
import { SKIPPED_FILES } from './skips';
import type { Stage, Stages } from './stages';

/** A change to a file, as it shows in the answers of `Sources`. Each part is worked out once, if some stage asks. */
export interface Difference {
  readonly path: string;
  readonly isCreatedOrDeleted: boolean;
  declared(): readonly string[];
  bases(): readonly string[];
  changesWord(word: string): boolean;
  changesScriptWord(word: string): boolean;
}

export function differenceOf(change: FileChange): Difference {
  const { path, isCreatedOrDeleted, before, after } = change;
  const words = new Map<string, boolean>();
  return {
    path,
    isCreatedOrDeleted,
    declared: once(() => inJustOne(before?.declared, after?.declared)),
    bases: once(() => inJustOne(before?.bases, after?.bases)),
    changesWord: (word) => remember(words, word, () => changesWord(change, word)),
    changesScriptWord: (word) => change.script !== undefined && changesWord(change.script, word),
  };
}

export class TrackedSources implements Sources {
  readonly roots: readonly string[];
  readonly usedStages = new Map<string, Stage>();
  private readonly files: FileStore;
  private readonly readPaths = new Set<string>();
  private readonly testedPaths = new Set<string>();
  private readonly pathEndings = new Set<string>();
  private readonly words = new Set<string>();
  /** By the folder that was searched. */
  private readonly scriptWords = new Map<string, Set<string>>();
  private readonly bases = new Set<string>();
  private readonly names = new Set<string>();
  private readonly nameEndings = new Set<string>();

  constructor(private readonly stages: Stages) {
    this.files = stages.files;
    this.roots = stages.roots;
  }

  pathsEnding(suffix: string): readonly string[] {
    this.pathEndings.add(suffix.toLowerCase());
    return this.files.pathsEnding(suffix);
  }

  has(path: string): boolean {
    this.testedPaths.add(path);
    return this.files.has(path);
  }

  isIgnored(path: string): boolean {
    this.readPaths.add(path);
    return this.files.isIgnored(path);
  }

  entriesOf(folder: string): readonly FolderEntry[] {
    this.readPaths.add(folder);
    return this.files.listings.entriesOf(folder);
  }

  skipped(): readonly Skipped[] {
    this.readPaths.add(SKIPPED_FILES);
    return this.files.skips.all();
  }

  read<Facts>(path: string, reader: (file: SourceFile) => Facts): Facts | undefined {
    this.readPaths.add(path);
    return this.files.read(path, reader);
  }

  mentioning(word: string): readonly string[] {
    this.words.add(word);
    return this.files.mentioning(word);
  }

  scriptsMentioning(word: string, folder: string): readonly string[] {
    remember(this.scriptWords, folder, () => new Set()).add(word);
    return this.files.scriptsMentioning(word, folder);
  }

  isOwnScript(path: string): boolean {
    this.readPaths.add(path);
    return this.files.isOwnScript(path);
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

  stage<T>(key: string, inputs: readonly unknown[], build: (sources: Sources) => T, outlives?: Outlives<T>): T {
    return this.using(this.stages.built(key, inputs, build, outlives));
  }

  detached<T>(key: string, inputs: readonly unknown[], build: (sources: Sources) => T): T {
    return this.stages.built(key, inputs, build).result;
  }

  derive<T>(key: string, derive: (sources: Sources) => T): T {
    return this.using(this.stages.derived(key, derive));
  }

  /** Whether one of the answers given so far would now differ. Searches by word count only for a covered file. */
  isOutdatedBy(difference: Difference, isCovered: boolean, outlivesRead?: () => boolean): boolean {
    const { path, isCreatedOrDeleted } = difference;
    if (this.readPaths.has(path) && !outlivesRead?.()) return true;
    if (isCreatedOrDeleted && (this.testedPaths.has(path) || endsInOneOf(path, this.pathEndings))) return true;
    for (const [folder, words] of this.scriptWords)
      if (isWithin(folder, path) && [...words].some((word) => difference.changesScriptWord(word))) return true;
    if (!isCovered) return false;
    for (const word of this.words) if (difference.changesWord(word)) return true;
    return (
      difference.declared().some((name) => this.names.has(name) || endsInOneOf(name, this.nameEndings)) ||
      difference.bases().some((name) => this.bases.has(name))
    );
  }

  private using<T>(stage: Stage<T>): T {
    this.usedStages.set(stage.key, stage);
    return stage.result;
  }
}

function inJustOne(before: readonly string[] = [], after: readonly string[] = []): string[] {
  const [old, now] = [new Set(before), new Set(after)];
  return [...old, ...now].filter((item) => old.has(item) !== now.has(item));
}

function endsInOneOf(text: string, endings: ReadonlySet<string>): boolean {
  return [...endings].some((ending) => text.toLowerCase().endsWith(ending));
}
