/**
 * A sketch of the words in a source file, made from its bytes in one pass, so that only files that can matter are
 * decoded and parsed. It may name a word that the file lacks, but never misses one that it has.
 */
import { KEYWORDS, declarationsAt, type Declared } from './declarations';

export interface WordSketch extends Declared {
  /** A Bloom filter over the identifiers. Each sets three bits in each of two cells. */
  readonly cells: Int32Array;
}

const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
/** The hash of each keyword, under its top ten bits, in which they all differ. */
const KEYWORD_HASHES = new Int32Array(1024);
for (const hash of KEYWORDS.map(wordHash)) KEYWORD_HASHES[hash >>> 22] = hash;

export function sketchWords(bytes: Uint8Array): WordSketch {
  const cells = new Int32Array(1 << Math.max(4, 32 - Math.clz32(bytes.length >> 5)));
  const { declared, bases } = declarationsAt(bytes, noteWords(bytes, cells));
  return { cells, declared, bases };
}

/** Tells of a sketch whether its file may hold this word. */
export function mentionTest(word: string): (sketch: WordSketch | undefined) => boolean {
  const hash = wordHash(word);
  if (hash === 0) return (sketch) => sketch !== undefined;
  const first = mix(hash);
  const second = mix(first);
  return (sketch) => sketch !== undefined && isSet(sketch.cells, first) && isSet(sketch.cells, second);
}

function wordHash(word: string): number {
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

/** Gives the offsets of the keywords. Every byte of a workspace passes through here, so it does nothing else. */
function noteWords(bytes: Uint8Array, cells: Int32Array): number[] {
  const { length } = bytes;
  const isWord = IS_WORD;
  const keywordHashes = KEYWORD_HASHES;
  const keywords: number[] = [];
  for (let at = 0; at < length; at++) {
    let code = bytes[at] as number;
    if (isWord[code] === 0) continue;
    const start = at;
    let hash = 0;
    do {
      hash = Math.imul(hash ^ code, 0x01000193);
      code = ++at < length ? (bytes[at] as number) : 0;
    } while (isWord[code] === 1);
    const first = mix(hash);
    const second = mix(first);
    (cells[cellOf(first, cells)] as number) |= bitsOf(first);
    (cells[cellOf(second, cells)] as number) |= bitsOf(second);
    if (keywordHashes[hash >>> 22] === hash) keywords.push(start);
  }
  return keywords;
}

function mix(hash: number): number {
  const product = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return product ^ (product >>> 14);
}

function isSet(cells: Int32Array, mixed: number): boolean {
  return (~(cells[cellOf(mixed, cells)] as number) & bitsOf(mixed)) === 0;
}

function cellOf(mixed: number, cells: Int32Array): number {
  return (mixed >>> 15) & (cells.length - 1);
}

function bitsOf(mixed: number): number {
  return (1 << mixed) | (1 << (mixed >>> 5)) | (1 << (mixed >>> 10));
}
