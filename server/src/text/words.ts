/**
 * A sketch of the words in a source file, made from its bytes in one pass, so that only files that can matter are
 * decoded and parsed. It never misses a word that the file has, and names another only if their 32-bit hashes are equal.
 */
import { KEYWORDS, declarationsAt, type Declared } from './declarations';

export interface WordSketch extends Declared {
  /** The hashes of the identifiers, as a table with open addressing in which 0 is a free slot. */
  readonly hashes: Int32Array;
}

const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
/** The hash of each keyword, under its top ten bits, in which they all differ. */
const KEYWORD_HASHES = new Int32Array(1024);
for (const hash of KEYWORDS.map(wordHash)) KEYWORD_HASHES[hash >>> 22] = hash;

/** The words of one file at a time, and the slots that they fill. Both grow with the largest file. */
let table = new Int32Array(0);
let slots = new Int32Array(0);
/** Sketches are cut from blocks, since each typed array with a buffer of its own costs a call to the allocator. */
let block = new Int32Array(0);
const BLOCK_SIZE = 1 << 15;

export function sketchWords(bytes: Uint8Array): WordSketch {
  // A word and what parts it from the next take two bytes at least.
  const size = tableSize(bytes.length / 2);
  if (table.length < size) [table, slots] = [new Int32Array(size), new Int32Array(size)];
  const keywords: number[] = [];
  const own = table.subarray(0, size);
  const hashes = packed(own, noteWords(bytes, own, slots, keywords));
  const { declared, bases } = declarationsAt(bytes, keywords);
  return { hashes, declared, bases };
}

/** Tells of a sketch whether its file may hold this word. */
export function mentionTest(word: string): (sketch: WordSketch | undefined) => boolean {
  const hash = wordHash(word);
  return (sketch) => sketch !== undefined && sketch.hashes[slotOf(sketch.hashes, hash)] === hash;
}

export function wordHash(word: string): number {
  let hash = 0;
  for (let at = 0; at < word.length && IS_WORD[word.charCodeAt(at)] === 1; at++)
    hash = Math.imul(hash ^ word.charCodeAt(at), 0x01000193);
  return hash;
}

/** Letters outside ASCII depend on the encoding, so a sketch knows `Größe` as `Gr`, and any file may mention `Öl`. */
export function sketchedForm(word: string): string {
  const end = word.search(/\W/);
  return end < 0 ? word : word.slice(0, end);
}

/** Gives the number of different words, and adds the offsets of the keywords. Every byte of a workspace passes through here. */
function noteWords(bytes: Uint8Array, table: Int32Array, slots: Int32Array, keywords: number[]): number {
  const { length } = bytes;
  const isWord = IS_WORD;
  const keywordHashes = KEYWORD_HASHES;
  const mask = table.length - 1;
  let count = 0;
  for (let at = 0; at < length; at++) {
    let code = bytes[at] as number;
    if (isWord[code] === 0) continue;
    const start = at;
    let hash = 0;
    do {
      hash = Math.imul(hash ^ code, 0x01000193);
      code = ++at < length ? (bytes[at] as number) : 0;
    } while (isWord[code] === 1);
    // This is `slotOf`, without the cost of a call.
    let slot = (hash ^ (hash >>> 13)) & mask;
    while (table[slot] !== hash && table[slot] !== 0) slot = (slot + 1) & mask;
    if (table[slot] !== hash) slots[count++] = slot;
    table[slot] = hash;
    if (keywordHashes[hash >>> 22] === hash) keywords.push(start);
  }
  return count;
}

/** Moves the words into a table that fits them. */
function packed(from: Int32Array, count: number): Int32Array {
  const size = tableSize(count);
  if (block.length < size) block = new Int32Array(Math.max(size, BLOCK_SIZE));
  const hashes = block.subarray(0, size);
  block = block.subarray(size);
  for (let index = 0; index < count; index++) {
    const slot = slots[index] as number;
    const hash = from[slot] as number;
    hashes[slotOf(hashes, hash)] = hash;
    from[slot] = 0;
  }
  return hashes;
}

/** A power of two that leaves a quarter of the slots free. */
function tableSize(words: number): number {
  return 1 << (32 - Math.clz32(Math.ceil((words * 4) / 3) + 2));
}

/** Where the hash is, or else the free slot where it belongs. */
function slotOf(table: Int32Array, hash: number): number {
  const mask = table.length - 1;
  let slot = (hash ^ (hash >>> 13)) & mask;
  while (table[slot] !== hash && table[slot] !== 0) slot = (slot + 1) & mask;
  return slot;
}
