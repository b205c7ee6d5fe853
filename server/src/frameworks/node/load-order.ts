/** The order in which files are loaded: each after those that it imports, and as a glob lists them. */
import picomatch from 'picomatch';
import type { Sources } from '../../languages/sources';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { folderOf, foldersUp, isWithin, resolvePath } from '../../text/paths';
import type { SourceFile, Span } from '../../text/span';
import { hasUnknown } from '../../text/unknown';
import { matchesInCode } from './code-search';
import type { ScriptProject } from './projects';

const IMPORT =
  /^[ \t]*(?:import|export)\b(\s+type\b)?(?:[\w\s{},*$]*?\bfrom)?\s*['"]([^'"\n]+)['"]|\b(?:require|import)\(\s*['"]([^'"\n]+)['"]/gm;

const COMPUTED_LOADING =
  /\b(?:require|import)\((?!\s*['"][^'"]*['"]\s*\))|\b(?:glob(?:by|Sync)?(?:\.sync)?|fg(?:\.sync)?|require(?:All|Dir\w*|\.context))\(/g;

/** Imports are found without parsing, since most of these files hold no route. */
export function loadOrder({ sources, resolver }: Machine, roots: readonly string[], followsTypes: boolean): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack = roots.toReversed().map((path) => ({ path, isDone: false }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { path, isDone } = next;
    if (isDone) order.push(path);
    if (isDone || seen.has(path)) continue;
    seen.add(path);
    stack.push({ path, isDone: true });
    for (const { module, isType } of importsIn(sources, path).toReversed()) {
      const resolved = isType && !followsTypes ? undefined : resolver.resolve(path, module);
      if (resolved?.kind === 'file') stack.push({ path: resolved.path, isDone: false });
    }
  }
  return order;
}

/** From version 9 on, `glob` lists a folder's files and then its folders, both backwards; before, it sorted. */
export function globbed({ sources }: Machine, folder: string, pattern: string, isSorted: boolean): string[] {
  const whole = resolvePath(folder, pattern);
  const files = scriptPaths(sources);
  // The folders that exist are taken as they are, even with brackets in their names.
  const base = [...foldersUp(folderOf(whole))].find((above) => files.some((path) => isWithin(above, path))) ?? '';
  const rest = whole.slice(base.length + 1);
  if (rest === '' || rest.length > 500 || rest.split('*').length > 12) return [];
  const fits = picomatch(rest);
  const found = files.filter(
    (path) => isWithin(base, path) && !/\.d\.\w+$/.test(path) && fits(path.slice(base.length + 1)),
  );
  const keyOf = (path: string): string => path.replace(/\/(?=[^/]*$)/, '\x02').replaceAll('/', '\x01');
  return isSorted ? found : found.sort((a, b) => (keyOf(a) < keyOf(b) ? 1 : -1));
}

/** Where a file that the roots lead to loads others by a computed name, or a file outside them loads a root. */
export function hiddenLoading(
  { sources, owns }: ScriptProject,
  machine: Machine,
  roots: readonly string[],
): Span | undefined {
  const loaded = new Set(loadOrder(machine, roots, false));
  for (const file of loaded) {
    const at = sources.derive(`computed-loading ${file}`, (own) => {
      const [found] = matchesInCode(own, file, COMPUTED_LOADING);
      return found && { file, start: found.index, end: found.index + found[0].length };
    });
    if (at) return at;
  }
  const importsRoot = (path: string): boolean =>
    importsIn(sources, path).some(({ module }) => {
      const resolved = machine.resolver.resolve(path, module);
      return resolved.kind === 'file' && roots.includes(resolved.path);
    });
  const file = scriptPaths(sources).find((path) => !loaded.has(path) && owns(path) && importsRoot(path));
  return file === undefined ? undefined : { file, start: 0, end: 0 };
}

/** A glob for the compiled files stands for their sources. Nothing fits one with an unknown part. */
export function globbedSources(machine: Machine, folder: string, pattern: string, isSorted: boolean): string[] {
  const patterns = [pattern, pattern.replace(/\.([mc]?)js$/, '.$1ts')].flatMap((one) => [
    one,
    one.replace(/(^|\/)(dist|build)\/(src\/)?/, '$1src/'),
  ]);
  if (hasUnknown(pattern)) return [];
  return patterns.map((one) => globbed(machine, folder, one, isSorted)).find(({ length }) => length > 0) ?? [];
}

function scriptPaths(sources: Sources): string[] {
  return ['.ts', '.mts', '.cts', '.tsx'].flatMap((ending) => sources.pathsEnding(ending)).sort();
}

/** Derived, so that a key elsewhere in the file outdates nothing. */
function importsIn(sources: Sources, path: string): ReturnType<typeof importsOf> {
  return sources.derive(`imports ${path}`, (own) => own.read(path, importsOf) ?? []);
}

function importsOf({ text }: SourceFile): { module: string; isType: boolean }[] {
  return [...text.matchAll(IMPORT)].map(([, type, imported, required]) => ({
    module: imported ?? required ?? '',
    isType: type !== undefined,
  }));
}
