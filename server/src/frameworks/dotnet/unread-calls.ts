/** Tells whether source holds a call or a registration that the reading of start-up code may not have got to. */
import type { TypeSymbol } from '../../languages/csharp/compilation';
import type { Machine } from '../../languages/csharp/evaluation/machine';
import { hasModifier, typesDerivedFrom } from '../../languages/csharp/hierarchy';
import type { CSharpFile } from '../../languages/csharp/syntax';
import type { Span } from '../../text/span';

/** Whether a file that has none of the `read` calls seems to call a method of one of these names. */
export function hasUnreadCall(
  { compilation }: Machine,
  names: readonly string[],
  read: readonly { readonly at: Span }[],
): boolean {
  const files = new Set(read.map(({ at }) => at.file));
  const call = new RegExp(`\\.\\s*(?:${names.join('|')})\\b`, 'g');
  return compilation.pathsMentioning(...names).some((path) => {
    const text = files.has(path) ? '' : (compilation.file(path)?.text ?? '');
    return [...text.matchAll(call)].some(({ index }) => !isCommentedOut(text, index));
  });
}

/** The classes with one of these contracts that code seems to create or register. */
export function usedClasses(machine: Machine, contracts: readonly string[]): TypeSymbol[] {
  const classes = typesDerivedFrom(machine.compilation, contracts);
  return classes.filter((type) => !hasModifier(type, 'abstract') && isUsed(machine, type));
}

/** Whether a `new`, a `typeof` or a type argument outside the class names it. */
export function isUsed({ compilation }: Machine, { name, parts }: TypeSymbol): boolean {
  const use = new RegExp(`(?:\\bnew\\s|\\btypeof\\s*\\(|[<,])\\s*(?:\\w+\\.)*${name}\\b`, 'g');
  const isUsedIn = ({ path, text }: CSharpFile): boolean =>
    [...text.matchAll(use)].some(
      ({ index }) =>
        !isCommentedOut(text, index) &&
        !parts.some(({ file, start, end }) => file === path && start <= index && index < end),
    );
  return compilation.filesMentioning(name).some(isUsedIn);
}

export function isCommentedOut(text: string, offset: number): boolean {
  return /^\s*\/\//.test(text.slice(text.lastIndexOf('\n', offset) + 1, offset));
}
