/** The files of the workspace: their word sketches, their unsaved text, and the facts that have been read from them. */
import { isDeepStrictEqual } from 'node:util';
import { decode } from '../text/decode';
import { remember } from '../text/keyed';
import { LIMITS } from '../text/limits';
import { isWithin } from '../text/paths';
import { messageOf } from '../text/prose';
import type { SourceFile } from '../text/span';
import { mentionTest, sketchedForm, type WordSketch } from '../text/words';
import { isScriptFile, isSourceFile } from './file-kinds';
import type { Host, Sketched } from './host';
import { Listings } from './listings';
import { NameIndex } from './name-index';
import { bytesToSketch, isSameSketch, sketchOf } from './sketches';
import { Skips } from './skips';
import { isVendoredPath, isVendoredText } from './vendored';
import { WordIndex } from './word-index';

interface Entry {
  readonly sketch?: WordSketch;
  /** A script's words, once it has been searched. One that is vendored or minified has no sketch. */
  script?: Sketched;
  /** Git ignores it, and it counts all the same. */
  readonly isPersonal?: boolean;
  text?: string;
  facts?: Map<(file: SourceFile) => unknown, unknown>;
  problem?: string;
}

export interface FileChange {
  readonly path: string;
  readonly isCreatedOrDeleted: boolean;
  readonly before?: WordSketch;
  readonly after?: WordSketch;
  /** The same for a script that has been searched. */
  readonly script?: { readonly before?: WordSketch; readonly after?: WordSketch };
}

/** Another revision of the same folders, from which a file that is the same in both is taken as it has been read. */
export interface Twin {
  readonly files: FileStore;
  isSame(path: string): boolean;
}

export class FileStore {
  /** How many times a reader has run, for tests of how much work an edit causes. */
  reads = 0;
  readonly listings: Listings;
  readonly skips: Skips;
  private readonly entries = new Map<string, Entry>();
  private readonly declarers = new NameIndex();
  private readonly derivers = new NameIndex();
  private readonly words = new WordIndex();
  private readonly mentioners = new Map<string, readonly string[]>();
  private readonly nameEndings = new Map<string, readonly string[]>();
  private readonly endings = new Map<string, readonly string[]>();

  /** For each folder that has been searched, its scripts. */
  private readonly scripts = new Map<string, readonly string[] | undefined>();

  constructor(
    private readonly host: Host,
    private readonly roots: readonly string[],
    private readonly isPersonalFile: (path: string) => boolean,
    private readonly twin?: Twin,
  ) {
    this.listings = new Listings(host);
    this.skips = new Skips(host);
  }

  paths(): string[] {
    return [...this.entries.keys()];
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** Takes in a file from the disk, or with `text` from an editor. Gives nothing if it is known not to have changed. */
  put(path: string, text?: string, sketched?: Sketched): FileChange | undefined {
    const shared = text === undefined ? this.twin?.files.entries.get(path) : undefined;
    if (shared && this.twin?.isSame(path)) return this.replace(path, shared);
    const known = this.entries.get(path);
    const entry: Entry = {};
    const bytes = text === undefined ? undefined : Buffer.from(text);
    const isSketched = sketched !== undefined && text === undefined;
    const sketch = isSketched
      ? sketched.sketch
      : isSourceFile(path)
        ? this.load(path, entry, sketchOf, () => bytes ?? bytesToSketch(this.host, path))
        : undefined;
    const isSearched = isScriptFile(path) && (known?.script !== undefined || this.isSearched(path));
    const script = isSearched ? this.scriptOf(path, entry, bytes) : undefined;
    const isPersonal = this.isPersonalFile(path);
    const { problem } = entry;
    const now = { sketch, script, isPersonal, text: problem ? undefined : text, problem, facts: undefined };
    return known && this.isUnchanged(path, known, now) ? undefined : this.replace(path, now);
  }

  delete(path: string): FileChange | undefined {
    return this.entries.has(path) ? this.replace(path, undefined) : undefined;
  }

  read<Facts>(path: string, reader: (file: SourceFile) => Facts): Facts | undefined {
    const entry = this.entries.get(path);
    if (!entry || entry.problem) return undefined;
    const text = (entry.text ??= this.load(path, entry, decode));
    if (text === undefined) return undefined;
    entry.facts ??= new Map();
    return remember(entry.facts, reader, () => {
      this.reads++;
      return reader({ path, text });
    }) as Facts;
  }

  problems(): [path: string, message: string][] {
    const problems: [string, string][] = [];
    for (const [path, { problem }] of this.entries) if (problem) problems.push([path, problem]);
    return problems;
  }

  pathsEnding(suffix: string): readonly string[] {
    const ending = suffix.toLowerCase();
    return remember(this.endings, ending, () =>
      this.paths()
        .filter((path) => path.slice(-ending.length).toLowerCase() === ending)
        .sort(),
    );
  }

  mentioning(word: string): readonly string[] {
    return remember(this.mentioners, word, () => this.words.pathsOf(word));
  }

  mentions(path: string, word: string): boolean {
    return mentionTest(word)(this.entries.get(path)?.sketch);
  }

  scriptsMentioning(word: string, folder: string): readonly string[] {
    const scripts =
      this.scripts.get(folder) ??
      this.paths()
        .filter((path) => isScriptFile(path) && isWithin(folder, path))
        .sort();
    this.scripts.set(folder, scripts);
    const mayMention = mentionTest(word);
    return scripts.filter((path) => mayMention(this.scriptSketch(path)));
  }

  isOwnScript(path: string): boolean {
    return isScriptFile(path) && this.scriptSketch(path) !== undefined;
  }

  isIgnored(path: string): boolean {
    return this.entries.get(path)?.isPersonal === true;
  }

  declaring(name: string): readonly string[] {
    return this.declarers.pathsOf(sketchedForm(name));
  }

  deriving(name: string): readonly string[] {
    return this.derivers.pathsOf(sketchedForm(name));
  }

  declaredNamesEnding(suffix: string): readonly string[] {
    const ending = suffix.toLowerCase();
    return remember(this.nameEndings, ending, () =>
      this.declarers
        .names()
        .filter((name) => name.slice(-ending.length).toLowerCase() === ending)
        .sort(),
    );
  }

  /** Of a file whose text nobody has read, only the sketch can have been used. */
  private isUnchanged(path: string, known: Entry, now: Entry): boolean {
    if (known.isPersonal !== now.isPersonal || known.problem || now.problem) return false;
    // The known text was loaded later than the known sketch, and the file may have changed in between.
    if (!isSameSketch(known.sketch, now.sketch) || !isSameSketch(known.script?.sketch, now.script?.sketch))
      return false;
    return known.text === undefined ? now.text === undefined : known.text === (now.text ?? this.load(path, {}, decode));
  }

  private isSearched(path: string): boolean {
    return [...this.scripts.keys()].some((folder) => isWithin(folder, path));
  }

  private scriptSketch(path: string): WordSketch | undefined {
    const entry = this.entries.get(path);
    if (!entry) return undefined;
    entry.script ??= this.scriptOf(path, entry, entry.text === undefined ? undefined : Buffer.from(entry.text));
    return entry.script.sketch;
  }

  /** A script that is too large is a bundle, and so no problem. */
  private scriptOf(path: string, entry: Entry, given: Uint8Array | undefined): Sketched {
    const root = this.roots.find((folder) => isWithin(folder, path)) ?? '';
    if (entry.problem || isVendoredPath(path.slice(root.length))) return { sketch: undefined };
    return {
      sketch: this.load(
        path,
        {},
        (bytes) => (isVendoredText(path, bytes) ? undefined : sketchOf(bytes)),
        given && (() => given),
      ),
    };
  }

  private replace(path: string, entry: Entry | undefined): FileChange {
    const known = this.entries.get(path);
    const change = {
      path,
      isCreatedOrDeleted: !known || !entry,
      before: known?.sketch,
      after: entry?.sketch,
      script: (known?.script ?? entry?.script) && { before: known?.script?.sketch, after: entry?.script?.sketch },
    };
    if (entry) this.entries.set(path, entry);
    else this.entries.delete(path);
    if ((known?.problem ?? entry?.problem) && isSourceFile(path)) this.skips.set(path, 'file', entry?.problem);
    if (change.isCreatedOrDeleted) this.endings.clear();
    if (change.isCreatedOrDeleted && change.script)
      for (const folder of this.scripts.keys()) this.scripts.set(folder, undefined);
    for (const word of this.mentioners.keys()) if (changesWord(change, word)) this.mentioners.delete(word);
    if (this.nameEndings.size > 0 && !isDeepStrictEqual(change.before?.declared, change.after?.declared))
      this.nameEndings.clear();
    this.words.refile(path, change.after);
    this.declarers.refile(path, change.before?.declared, change.after?.declared);
    this.derivers.refile(path, change.before?.bases, change.after?.bases);
    return change;
  }

  private load<T>(
    path: string,
    entry: Entry,
    convert: (bytes: Uint8Array) => T,
    read = (): Uint8Array => this.host.read(path),
  ): T | undefined {
    try {
      const bytes = read();
      if (bytes.length <= LIMITS.fileSize) return convert(bytes);
      entry.problem = `This file is larger than ${LIMITS.fileSize / 2 ** 20} MB, so it is not analysed.`;
    } catch (error) {
      entry.problem = `This file cannot be read: ${messageOf(error)}`;
    }
    return undefined;
  }
}

export function changesWord({ before, after }: Pick<FileChange, 'before' | 'after'>, word: string): boolean {
  const mayMention = mentionTest(word);
  return mayMention(before) !== mayMention(after);
}
