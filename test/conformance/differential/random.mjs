// Choices that a seed decides.
import { createHash } from 'node:crypto';

export function randomOf(seed) {
  let drawn = 0;
  const fraction = () => createHash('sha1').update(`${seed} ${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  return {
    between,
    chance: (share) => fraction() < share,
    pick: (items) => items[between(0, items.length - 1)],
    several: (least, most, create) => Array.from({ length: between(least, most) }, (_, index) => create(index)),
  };
}
