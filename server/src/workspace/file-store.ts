/** The files of the workspace: their word sketches, their unsaved text, and the facts that have been read from them. */
import { isDeepStrictEqual } from 'node:util';
import { decode } from '../text/decode';
import { remember } from '../text/keyed';
import { LIMITS } from '../text/limits';
import { messageOf } from '../text/prose';
import type { SourceFile } from '../text/span';
import { mentionTest, sketchedForm, type WordSketch } from '../text/words';
import { isSourceFile } from './file-kinds';
import type { Host, Sketched } from './host';
import { sketchOf } from './sketches';

interface Entry {
  readonly sketch?: WordSketch;
  text?: string;
  facts?: Map<(file: SourceFile) => unknown, unknown>;
  problem?: string;
}

export interface FileChange {
  readonly path: string;
  readonly isCreatedOrDeleted: boolean;
  readonly before?: WordSketch;
  readonly after?: WordSketch;
}

export class FileStore {
  /** How many times a reader has run, for tests of how much work an edit causes. */
  reads = 0;
  private readonly entries = new Map<string, Entry>();
  private readonly declarers = new Map<string, string[]>();
  private readonly derivers = new Map<string, string[]>();
  private readonly mentioners = new Map<string, readonly string[]>();
  private readonly nameEndings = new Map<string, readonly string[]>();
  private readonly endings = new Map<string, readonly string[]>();

  constructor(private readonly host: Host) {}

  paths(): string[] {
    return [...this.entries.keys()];
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** Takes in a file from the disk, or with `text` from an editor. Gives nothing if it is known not to have changed. */
  put(path: string, text?: string, sketched?: Sketched): FileChange | undefined {
    const known = this.entries.get(path);
    const entry: Entry = {};
    const bytes = text === undefined ? undefined : Buffer.from(text);
    const isSketched = sketched !== undefined && text === undefined;
    const sketch = isSketched
      ? sketched.sketch
      : isSourceFile(path)
        ? this.load(path, entry, sketchOf, bytes)
        : undefined;
    // The known text was loaded later than the known sketch, and the file may have changed in between.
    const isSameText = known?.text !== undefined && known.text === (text ?? this.load(path, {}, decode));
    if (isSameText && isDeepStrictEqual(known.sketch, sketch)) return undefined;
    return this.replace(path, {
      sketch,
      text: entry.problem ? undefined : text,
      problem: entry.problem,
      facts: undefined,
    });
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
    return remember(this.mentioners, word, () => {
      const mayMention = mentionTest(word);
      const paths: string[] = [];
      this.entries.forEach(({ sketch }, path) => mayMention(sketch) && paths.push(path));
      return paths.sort();
    });
  }

  mentions(path: string, word: string): boolean {
    return mentionTest(word)(this.entries.get(path)?.sketch);
  }

  declaring(name: string): readonly string[] {
    return sorted(this.declarers.get(sketchedForm(name)));
  }

  deriving(name: string): readonly string[] {
    return sorted(this.derivers.get(sketchedForm(name)));
  }

  declaredNamesEnding(suffix: string): readonly string[] {
    const ending = suffix.toLowerCase();
    return remember(this.nameEndings, ending, () =>
      [...this.declarers.keys()].filter((name) => name.slice(-ending.length).toLowerCase() === ending).sort(),
    );
  }

  private replace(path: string, entry: Entry | undefined): FileChange {
    const known = this.entries.get(path);
    const change = { path, isCreatedOrDeleted: !known || !entry, before: known?.sketch, after: entry?.sketch };
    if (entry) this.entries.set(path, entry);
    else this.entries.delete(path);
    if (change.isCreatedOrDeleted) this.endings.clear();
    for (const word of this.mentioners.keys()) if (changesWord(change, word)) this.mentioners.delete(word);
    if (this.nameEndings.size > 0 && !isDeepStrictEqual(change.before?.declared, change.after?.declared))
      this.nameEndings.clear();
    refile(this.declarers, path, change.before?.declared, change.after?.declared);
    refile(this.derivers, path, change.before?.bases, change.after?.bases);
    return change;
  }

  private load<T>(path: string, entry: Entry, convert: (bytes: Uint8Array) => T, given?: Uint8Array): T | undefined {
    try {
      const bytes = given ?? this.host.read(path);
      if (bytes.length <= LIMITS.fileSize) return convert(bytes);
      entry.problem = `This file is larger than ${LIMITS.fileSize / 2 ** 20} MB, so it is not analysed.`;
    } catch (error) {
      entry.problem = `This file cannot be read: ${messageOf(error)}`;
    }
    return undefined;
  }
}

export function changesWord({ before, after }: FileChange, word: string): boolean {
  const mayMention = mentionTest(word);
  return mayMention(before) !== mayMention(after);
}

function sorted(paths: readonly string[] = []): string[] {
  return paths.length > 1 ? paths.toSorted() : [...paths];
}

function refile(
  index: Map<string, string[]>,
  path: string,
  before: readonly string[] = [],
  after: readonly string[] = [],
): void {
  for (const key of before) {
    const others = index.get(key)?.filter((other) => other !== path) ?? [];
    if (others.length > 0) index.set(key, others);
    else index.delete(key);
  }
  for (const key of after) {
    const paths = index.get(key);
    if (!paths) index.set(key, [path]);
    else if (paths.at(-1) !== path) paths.push(path);
  }
}
