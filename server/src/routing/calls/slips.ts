/** Words that a slip of the keys parts: a letter or two too many, too few, wrong or swapped. */
import { distance } from 'fastest-levenshtein';

const VERSION = /^v\d[\d.]*$/i;
const LONGEST_WORD = 64;

/** Two such words have one of these in common: the word, or the word without one letter or two neighbours. */
export function slipKeys(word: string): string[] {
  const keys = new Set([word]);
  for (let at = 0; at < word.length && word.length <= LONGEST_WORD; at++)
    keys.add(word.slice(0, at) + word.slice(at + 1)).add(word.slice(0, at) + word.slice(at + 2));
  return [...keys];
}

/** Both are in lower case. Among short words, as with `get` and `set`, one letter makes another word. */
export function isSlip(written: string, word: string): boolean {
  if (written === word || (isVersion(written) && isVersion(word))) return false;
  const [shorter, longer] = written.length < word.length ? [written, word] : [word, written];
  const edits = distance(written, word);
  if (edits === longer.length - shorter.length) return edits <= 2 && shorter.length >= 2;
  const isSwap = [...written].sort().join('') === [...word].sort().join('');
  return edits === 1 || isSwap ? shorter.length >= 4 : edits === 2 && shorter.length >= 8;
}

export function isVersion(text: string): boolean {
  return VERSION.test(text);
}
