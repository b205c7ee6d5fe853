/** Tells whether source holds a call or a registration that the reading of start-up code may not have got to. */
import { codeIn, pathsMatching } from '../../languages/csharp/code-search';
import type { TypeSymbol } from '../../languages/csharp/compilation';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { hasModifier, typesDerivedFrom } from '../../languages/csharp/hierarchy';
import type { Span } from '../../text/span';

/** A file that has none of the `read` calls, and seems to call a method of one of these names. */
function unreadCaller(
  { compilation }: Machine,
  names: readonly string[],
  read: readonly { readonly at: Span }[],
): string | undefined {
  const paths = pathsMatching(compilation, names, callPattern(names));
  return paths.find((path) => !read.some(({ at }) => at.file === path));
}

export function hasUnreadCall(
  machine: Machine,
  names: readonly string[],
  read: readonly { readonly at: Span }[],
): boolean {
  return unreadCaller(machine, names, read) !== undefined;
}

/** The name in the first such call, as the place of a gap. */
export function unreadCallAt(
  machine: Machine,
  names: readonly string[],
  read: readonly { readonly at: Span }[],
): Span | undefined {
  const path = unreadCaller(machine, names, read);
  const file = path === undefined ? undefined : machine.compilation.file(path);
  const found = file && callPattern(names).exec(codeIn(file));
  const end = found ? found.index + found[0].length : 0;
  return file && { file: file.path, start: end - (found?.[1]?.length ?? 0), end };
}

/** The classes with one of these contracts that code seems to create or register. */
export function usedClasses(machine: Machine, contracts: readonly string[]): TypeSymbol[] {
  const classes = typesDerivedFrom(machine.compilation, contracts);
  return classes.filter((type) => !hasModifier(type, 'abstract') && isUsed(machine, type));
}

/** Whether a `new`, a `typeof` or a type argument outside the class names it. */
export function isUsed({ compilation }: Machine, { name }: TypeSymbol): boolean {
  return compilation.derive(`search uses of ${name}`, (own) => {
    const use = new RegExp(`(?:\\bnew\\s|\\btypeof\\s*\\(|[<,])\\s*(?:\\w+\\.)*${name}\\b`, 'g');
    return own.filesMentioning(name).some((file) => {
      const inside = file.types.filter((type) => type.name === name);
      return [...codeIn(file).matchAll(use)].some(
        ({ index }) => !inside.some(({ start, end }) => start <= index && index < end),
      );
    });
  });
}

function callPattern(names: readonly string[]): RegExp {
  return new RegExp(`\\.\\s*(${names.join('|')})\\b`);
}
