/** Tells whether source holds a call that the reading of start-up code did not get to. */
import type { Machine } from '../../languages/csharp/evaluation/machine';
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

function isCommentedOut(text: string, offset: number): boolean {
  return /^\s*\/\//.test(text.slice(text.lastIndexOf('\n', offset) + 1, offset));
}
