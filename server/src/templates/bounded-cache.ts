/** Keeps what is worked out from a string across edits, in memory that does not grow with their number. */
import { remember } from '../text/keyed';

/** It holds at least the `size` keys that were used last, and at most twice as many. */
export function boundedCache<V>(size: number): (key: string, create: () => V) => V {
  let recent = new Map<string, V>();
  let older = new Map<string, V>();
  return (key, create) => {
    if (recent.size >= size) [older, recent] = [recent, new Map<string, V>()];
    return remember(recent, key, () => (older.has(key) ? (older.get(key) as V) : create()));
  };
}
