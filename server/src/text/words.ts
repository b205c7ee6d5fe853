/**
 * A sketch of the words in a source file, made from its bytes in one pass, so that only files that can matter are
 * decoded and parsed. It may name a word that the file lacks, but never misses one that it has.
 */
import { endOfHead, extensionNameBefore, isAlias, typeNameAfter } from './declarations';

export interface WordSketch {
  /** A Bloom filter over the identifiers. */
  readonly bits: Int32Array;
  /** Names after `class`, `struct`, `interface`, `record` and `enum`, and names of C# extension methods. */
  readonly declared: readonly string[];
}

/** Stands among the declared names of a file that has a C# `global using`. */
export const GLOBAL_USING = 'global_using';

const BASE_MARK = ':';
const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
const [CLASS, STRUCT, INTERFACE, RECORD, ENUM] = ['class', 'struct', 'interface', 'record', 'enum'].map(wordHash);
const [THIS, GLOBAL, USING] = ['this', 'global', 'using'].map(wordHash);
const PROBES = 4;
const SPACE = 32;
const SLASH = 47;
const DOT = 46;

export function sketchWords(bytes: Uint8Array): WordSketch {
  const { length } = bytes;
  const bits = new Int32Array(1 << Math.max(4, 32 - Math.clz32(length >> 5)));
  const declared: string[] = [];
  let headEnd = 0;
  let previous = 0;
  for (let at = 0; at < length; at++) {
    let code = bytes[at] as number;
    if (IS_WORD[code] === 0) continue;
    const start = at;
    let hash = 0;
    do {
      hash = Math.imul(hash ^ code, 0x01000193);
      code = ++at < length ? (bytes[at] as number) : 0;
    } while (IS_WORD[code] === 1);
    note(bits, hash);
    if (start < headEnd && code !== DOT) note(bits, ~hash);
    if (hash === CLASS || hash === STRUCT || hash === INTERFACE || hash === RECORD || hash === ENUM) {
      if (code > SPACE && code !== SLASH) continue;
      declared.push(...typeNameAfter(bytes, at));
      if (start >= headEnd) headEnd = endOfHead(bytes, at);
    } else if (hash === THIS && (code <= SPACE || code === SLASH)) declared.push(...extensionNameBefore(bytes, start));
    else if (hash === USING && previous === GLOBAL) declared.push(GLOBAL_USING);
    else if (previous === USING && code !== DOT && start >= headEnd && isAlias(bytes, at))
      headEnd = endOfHead(bytes, at);
    previous = hash;
  }
  return { bits, declared };
}

export function mayMention({ bits }: WordSketch, hash: number): boolean {
  const mask = bits.length * 32 - 1;
  const stride = strideOf(hash);
  for (let probe = 0, bit = hash >>> 7; probe < PROBES && hash !== 0; probe++, bit += stride) {
    if (((bits[(bit & mask) >>> 5] as number) & (1 << bit)) === 0) return false;
  }
  return true;
}

export function wordHash(word: string): number {
  const isBase = word.startsWith(BASE_MARK);
  let hash = 0;
  for (const letter of sketchedForm(word.slice(Number(isBase))))
    hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  return isBase && hash !== 0 ? ~hash : hash;
}

/** The word by which a sketch knows a name in the head of a type or in a using alias, where base types stand. */
export function asBase(name: string): string {
  return BASE_MARK + name;
}

/** Letters outside ASCII depend on the encoding, so a sketch knows `Größe` as `Gr`, and any file may mention `Öl`. */
export function sketchedForm(word: string): string {
  return /^\w*/.exec(word)?.[0] ?? '';
}

function note(bits: Int32Array, hash: number): void {
  const mask = bits.length * 32 - 1;
  const stride = strideOf(hash);
  for (let probe = 0, bit = hash >>> 7; probe < PROBES; probe++, bit += stride) {
    (bits[(bit & mask) >>> 5] as number) |= 1 << bit;
  }
}

function strideOf(hash: number): number {
  return (Math.imul(hash, 0x9e3779b1) >>> 9) | 1;
}
