/** The order in which files are loaded: each after those that it imports, and as a glob lists them. */
import picomatch from 'picomatch';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { folderOf, foldersUp, isWithin, resolvePath } from '../../text/paths';
import type { SourceFile } from '../../text/span';

const IMPORT =
  /^[ \t]*(?:import|export)\b(\s+type\b)?(?:[\w\s{},*$]*?\bfrom)?\s*['"]([^'"\n]+)['"]|\b(?:require|import)\(\s*['"]([^'"\n]+)['"]/gm;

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
    for (const { module, isType } of sources.read(path, importsOf)?.toReversed() ?? []) {
      const resolved = isType && !followsTypes ? undefined : resolver.resolve(path, module);
      if (resolved?.kind === 'file') stack.push({ path: resolved.path, isDone: false });
    }
  }
  return order;
}

/** From version 9 on, `glob` lists a folder's files and then its folders, both backwards; before, it sorted. */
export function globbed({ sources }: Machine, folder: string, pattern: string, isSorted: boolean): string[] {
  const whole = resolvePath(folder, pattern);
  const files = sources.pathsEnding('.ts');
  // The folders that exist are taken as they are, even with brackets in their names.
  const base = [...foldersUp(folderOf(whole))].find((above) => files.some((path) => isWithin(above, path))) ?? '';
  const rest = whole.slice(base.length + 1);
  if (rest === '' || rest.length > 500 || rest.split('*').length > 12) return [];
  const fits = picomatch(rest);
  const found = files.filter(
    (path) => isWithin(base, path) && !path.endsWith('.d.ts') && fits(path.slice(base.length + 1)),
  );
  const keyOf = (path: string): string => path.replace(/\/(?=[^/]*$)/, '\x02').replaceAll('/', '\x01');
  return isSorted ? found : found.sort((a, b) => (keyOf(a) < keyOf(b) ? 1 : -1));
}

function importsOf({ text }: SourceFile): { module: string; isType: boolean }[] {
  return [...text.matchAll(IMPORT)].map(([, type, imported, required]) => ({
    module: imported ?? required ?? '',
    isType: type !== undefined,
  }));
}
