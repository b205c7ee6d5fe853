/** Keeps the result of reading start-up code while only comments and spaces change, in files that it does not point into. */
import type { Compilation } from '../../languages/csharp/compilation';
import type { TypeValue } from '../../languages/csharp/evaluation/values';
import { tokenize } from '../../languages/csharp/parser/lexer';
import type { CSharpFile } from '../../languages/csharp/syntax';
import { once, remember } from '../../text/keyed';
import type { Span } from '../../text/span';

interface Pointers {
  readonly files: Set<string>;
  /** A type is looked up when it is first asked for, so its name points into whichever file declares it. */
  readonly typeNames: Set<string>;
}

/** These lead to the interpreter and to the projects, and not to what was recorded. */
const NOT_RECORDED = new Set(['machine', 'frame', 'scope', 'assembly', 'project', 'members', 'declarations']);

const tokens = new WeakMap<CSharpFile, string>();

/** `recorded` gives all the data that later stages can reach in the result, or nothing if some is out of sight. */
export function startUpStage<T>(
  compilation: Compilation,
  inputs: readonly unknown[],
  read: (compilation: Compilation) => T,
  recorded: (result: T) => unknown,
): T {
  const { assemblyOf } = compilation;
  const stage = compilation.stage(
    'start-up',
    inputs,
    (own) => {
      const result = read(own);
      const files = new Map(own.parsedFiles().map((file) => [file.path, file]));
      return { result, files, pointers: once(() => pointersIn(recorded(result))) };
    },
    ({ files, pointers }, path, sources) => {
      const [before, assembly] = [files.get(path), assemblyOf(path)];
      const after = before && assembly && sources.read(path, assembly.reader);
      if (!before || !after || tokensOf(before) !== tokensOf(after)) return false;
      const held = pointers();
      return held !== undefined && !held.files.has(path) && !before.types.some(({ name }) => held.typeNames.has(name));
    },
  );
  return stage.result;
}

function tokensOf(file: CSharpFile): string {
  return remember(tokens, file, () => {
    const { text, regions } = file;
    const all = tokenize(text);
    const conditions = regions.map(
      ({ condition, start, end }) =>
        `${condition} ${all.filter((token) => token.start < start).length} ${all.filter((token) => token.start < end).length}`,
    );
    return [...conditions, ...all.map(({ start, end }) => text.slice(start, end))].join('\n');
  });
}

function pointersIn(root: unknown): Pointers | undefined {
  if (root === undefined) return undefined;
  const pointers: Pointers = { files: new Set(), typeNames: new Set() };
  const reached = new Set<unknown>([root]);
  for (const item of reached) {
    if (typeof item !== 'object' || item === null) continue;
    const { file, kind, name } = item as Partial<Span & TypeValue>;
    if (kind === 'type' && name) pointers.typeNames.add(name);
    // A node of syntax lies within its own file, so nothing below it points elsewhere.
    if (typeof file === 'string') pointers.files.add(file);
    else if (item instanceof Map || item instanceof Set || Array.isArray(item))
      for (const inner of item.values()) reached.add(inner);
    else for (const [key, inner] of Object.entries(item)) if (!NOT_RECORDED.has(key)) reached.add(inner);
  }
  return pointers;
}
