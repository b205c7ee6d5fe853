/** Pairs the things of two revisions that are most likely the same thing. */
import { groupBy } from '../../text/keyed';
import type { Pair } from './change';

/** Things that have a key in common are the same. One without keys takes no part in the round. */
export type Likeness<T> = (item: T) => readonly string[];

export class Pairing<T> {
  readonly pairs: Pair<T>[] = [];
  /** Those that have no partner yet, in their order. */
  readonly left: Pair<Set<T>>;

  constructor({ before, after }: Pair<readonly T[]>) {
    this.left = { before: new Set(before), after: new Set(after) };
  }

  /** Where several share a key, they pair off in order. */
  by(...rounds: readonly Likeness<T>[]): this {
    for (const keysOf of rounds) this.round(keysOf, false);
    return this;
  }

  /** A key that several have pairs none of them. */
  byUnique(...rounds: readonly Likeness<T>[]): this {
    for (const keysOf of rounds) this.round(keysOf, true);
    return this;
  }

  private round(keysOf: Likeness<T>, mustBeUnique: boolean): void {
    const { left } = this;
    if (left.before.size === 0 || left.after.size === 0) return;
    const keyed = (items: Set<T>): Map<string, { item: T }[]> =>
      groupBy(
        [...items].flatMap((item) => [...new Set(keysOf(item))].map((key) => ({ key, item }))),
        ({ key }) => key,
      );
    const afters = keyed(left.after);
    for (const [key, befores] of keyed(left.before)) {
      const partners = (afters.get(key) ?? []).map(({ item }) => item).filter((item) => left.after.has(item));
      if (mustBeUnique && (befores.length > 1 || partners.length > 1)) continue;
      for (const [index, { item: before }] of befores.filter(({ item }) => left.before.has(item)).entries()) {
        const after = partners[index];
        if (after === undefined) break;
        left.before.delete(before);
        left.after.delete(after);
        this.pairs.push({ before, after });
      }
    }
  }
}
