/** The workspace's files, as languages and frameworks see them. What is asked here decides what an edit rebuilds. */
import type { SourceFile } from '../text/span';
import type { Skipped } from './skipped';

export interface Sources {
  /** The workspace's folders. */
  readonly roots: readonly string[];
  /** Sorted paths of the files whose name ends so, without regard to case: `.csproj`, `/package.json`. */
  pathsEnding(suffix: string): readonly string[];
  has(path: string): boolean;
  /** Whether git ignores a file that is listed all the same, as `launchSettings.json` is. No other ignored file is listed. */
  isIgnored(path: string): boolean;
  /** What a folder holds directly, sorted by name: files of any kind, ignored or not. Nothing if there is no such folder. */
  entriesOf(folder: string): readonly { readonly name: string; readonly kind: 'file' | 'folder' }[];
  /** The source files and the folders that could not be read. */
  skipped(): readonly Skipped[];
  /** What `reader` makes of a file. It is kept until the file changes, so `reader` must be one lasting function. */
  read<Facts>(path: string, reader: (file: SourceFile) => Facts): Facts | undefined;
  /** Sorted source files that may hold this identifier, found without parsing. */
  mentioning(word: string): readonly string[];
  /**
   * The same for the JavaScript, JSX, Vue and Svelte files under a folder, but for vendored and minified ones.
   * The first search of a folder reads them all.
   */
  scriptsMentioning(word: string, folder: string): readonly string[];
  /** Whether it is such a file. */
  isOwnScript(path: string): boolean;
  /** Whether one source file may hold this identifier. */
  mentions(path: string, word: string): boolean;
  /** Sorted C# files in which a type may name this one as its base or interface, directly or by an alias. */
  deriving(name: string): readonly string[];
  /** Sorted source files that may declare a class, struct, interface, record, enum or C# extension method of this name. */
  declaring(name: string): readonly string[];
  /** Those names that end so, without regard to case. */
  declaredNamesEnding(suffix: string): readonly string[];
  /**
   * What `build` gives, kept until something that it read through its own sources changes, or an input is another
   * object. Whatever else it uses must be among the inputs. The caller is outdated with it.
   * A key starts with the kind of stage: `controller Shop.OrdersController`.
   */
  stage<T>(key: string, inputs: readonly unknown[], build: (sources: Sources) => T, outlives?: Outlives<T>): T;
  /** A stage that does not outdate its caller, who must therefore ask again each time and keep nothing of it. */
  detached<T>(key: string, inputs: readonly unknown[], build: (sources: Sources) => T): T;
  /**
   * The answer to a question over many files, in plain data. The caller is outdated only when the answer differs.
   * `derive` may be run again later, so it must depend on nothing but the key, its sources and the application's plan.
   */
  derive<T>(key: string, derive: (sources: Sources) => T): T;
}

/** Whether a stage's result still holds, though a file that it read has just changed. */
export type Outlives<T> = (result: T, path: string, sources: Sources) => boolean;

export function textOf(file: SourceFile): string {
  return file.text;
}
