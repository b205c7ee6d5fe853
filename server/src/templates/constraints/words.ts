/** Asks the automata for values of a URL, remembers their answers, and bounds what one search may spend on them. */
import { LIMITS } from '../../text/limits';
import { boundedCache } from '../bounded-cache';
import { wordsMatching } from '../regex/automata';
import type { CharacterSet } from '../regex/tree';

/** Control characters are left out everywhere: `^\d{3}$` accepts `123` and a newline, but no URL is meant so. */
const LETTERS = {
  plain: (code) => code >= 32 && code < 127 && code !== 47,
  segment: (code) => code >= 32 && (code < 127 || code > 159) && code !== 47,
  path: (code) => code >= 32 && (code < 127 || code > 159),
} satisfies Record<string, CharacterSet>;

const MOST_FAILURES = 4;
const solved = boundedCache<string[] | undefined>(4000);
let failures: Set<string> | undefined;

/** The shortest values that match all of `patterns` and none of `none`. Empty if there is none, and undefined if that is not known. */
export function words(
  letters: keyof typeof LETTERS,
  patterns: readonly string[],
  none: readonly string[] = [],
): string[] | undefined {
  const all = [...new Set(patterns)].sort();
  const key = JSON.stringify([letters, all, none]);
  if (failures?.has(key)) return undefined;
  const steps = LIMITS.automatonSteps / (failures && failures.size >= MOST_FAILURES ? 50 : 1);
  const found = solved(steps + key, () => wordsMatching({ all, none, letters: LETTERS[letters] }, steps));
  if (!found) failures?.add(key);
  return found;
}

/** Once a few regexes have used up their steps in `search`, the others get few, so that many such cannot add up to a hang. */
export function asOneSearch<T>(search: () => T): T {
  const outer = failures;
  failures = new Set();
  try {
    return search();
  } finally {
    failures = outer;
  }
}
