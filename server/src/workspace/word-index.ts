/** Which files may mention a word. Most words that are looked for are rare, so files are ruled out by the group. */
import { remember } from '../text/keyed';
import { mentionTest, wordHash, type WordSketch } from '../text/words';

interface Group {
  readonly sketches: Map<string, WordSketch>;
  /** A bit for each word that one of its files has, or once had. */
  readonly bits: Int32Array;
}

/** Files that are listed together share most of their words, so few of a group's bits are set. */
const GROUP_SIZE = 32;
const BITS_LOG = 15;

export class WordIndex {
  private readonly groups: Group[] = [];
  private readonly groupOf = new Map<string, Group>();

  /** Sorted. */
  pathsOf(word: string): string[] {
    const bit = bitOf(wordHash(word));
    const mayMention = mentionTest(word);
    const paths: string[] = [];
    for (const { sketches, bits } of this.groups)
      if (((bits[bit >>> 5] as number) & (1 << (bit & 31))) !== 0)
        sketches.forEach((sketch, path) => mayMention(sketch) && paths.push(path));
    return paths.sort();
  }

  refile(path: string, sketch: WordSketch | undefined): void {
    if (sketch) {
      const { sketches, bits } = remember(this.groupOf, path, () => this.groupWithRoom());
      sketches.set(path, sketch);
      setBits(bits, sketch.hashes);
    } else {
      this.groupOf.get(path)?.sketches.delete(path);
      this.groupOf.delete(path);
    }
  }

  private groupWithRoom(): Group {
    const last = this.groups.at(-1);
    if (last && last.sketches.size < GROUP_SIZE) return last;
    const group: Group = { sketches: new Map(), bits: new Int32Array(1 << (BITS_LOG - 5)) };
    this.groups.push(group);
    return group;
  }
}

/** Free slots set a bit too: that of a word such as `Öl`, which any file may mention. */
function setBits(bits: Int32Array, hashes: Int32Array): void {
  for (let slot = 0; slot < hashes.length; slot++) {
    // This is `bitOf`, without the cost of a call.
    const bit = (hashes[slot] as number) >>> (32 - BITS_LOG);
    bits[bit >>> 5] = (bits[bit >>> 5] as number) | (1 << (bit & 31));
  }
}

function bitOf(hash: number): number {
  return hash >>> (32 - BITS_LOG);
}
