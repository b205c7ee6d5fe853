/** Finds the name that a misspelt one was meant to be. */
import { distance } from 'fastest-levenshtein';

/** The nearest candidates, at most three; none when nothing is near. */
export function closestNames(written: string, candidates: Iterable<string>): string[] {
  const scored = [...new Set(candidates)]
    .filter((name) => name !== written)
    .map((name) => ({ name, cost: cost(written.toLowerCase(), name.toLowerCase()) }))
    .filter(({ cost }) => cost <= Math.max(1, Math.ceil(written.length / 3)));
  const best = Math.min(...scored.map(({ cost }) => cost));
  return scored.flatMap(({ name, cost }) => (cost === best ? [name] : [])).slice(0, 3);
}

function cost(a: string, b: string): number {
  const edits = distance(a, b);
  const isSwap = edits === 2 && [...a].sort().join('') === [...b].sort().join('');
  const isPrefix = Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a));
  return isSwap ? 1 : Math.min(edits, isPrefix ? 2 : Infinity);
}
