/**
 * A sketch of the words in a source file, made from its bytes in one pass, so that only files that can matter are
 * decoded and parsed. It may name a word that the file lacks, but never misses one that it has.
 */

export interface WordSketch {
  /** A Bloom filter over the identifiers. */
  readonly bits: Int32Array;
  /** Names after `class`, `struct`, `interface`, `record` and `enum`, and names of C# extension methods. */
  readonly declared: readonly string[];
}

/** Stands among the declared names of a file that has a C# `global using`. */
export const GLOBAL_USING = 'global_using';

const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
const [CLASS, STRUCT, INTERFACE, RECORD, ENUM] = ['class', 'struct', 'interface', 'record', 'enum'].map(wordHash);
const [THIS, GLOBAL, USING] = ['this', 'global', 'using'].map(wordHash);
const PROBES = 4;
const SPACE = 32;
const SLASH = 47;
/** How far from its keyword a name is looked for. */
const REACH = 600;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const NAME_AHEAD = /^\s*@?(\w+|(?=[^\0-\x7f]))/;
const NAME_BEHIND =
  /[\s>)\]?@](?=\S)(\w*)(?:[^\0-\x7f]\w*)*\s*(?:<[^<>()]*>\s*)?\(\s*(?:\[[^\]]*\]\s*|(?:ref|in|scoped)\s+)*$/;

export function sketchWords(bytes: Uint8Array): WordSketch {
  const { length } = bytes;
  const bits = new Int32Array(1 << Math.max(4, 32 - Math.clz32(length >> 5)));
  const mask = bits.length * 32 - 1;
  const declared: string[] = [];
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
    const stride = strideOf(hash);
    for (let probe = 0, bit = hash >>> 7; probe < PROBES; probe++, bit += stride) {
      (bits[(bit & mask) >>> 5] as number) |= 1 << bit;
    }
    if (hash === CLASS || hash === STRUCT || hash === INTERFACE || hash === RECORD || hash === ENUM) {
      if (code <= SPACE || code === SLASH) declared.push(...typeNameAfter(bytes, at));
    } else if (hash === THIS && (code <= SPACE || code === SLASH)) declared.push(...extensionNameBefore(bytes, start));
    else if (hash === USING && previous === GLOBAL) declared.push(GLOBAL_USING);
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
  let hash = 0;
  for (const letter of sketchedForm(word)) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  return hash;
}

/** Letters outside ASCII depend on the encoding, so a sketch knows `Größe` as `Gr`, and any file may mention `Öl`. */
export function sketchedForm(word: string): string {
  return /^\w*/.exec(word)?.[0] ?? '';
}

function strideOf(hash: number): number {
  return (Math.imul(hash, 0x9e3779b1) >>> 9) | 1;
}

function typeNameAfter(bytes: Uint8Array, start: number): string[] {
  const after = ascii(bytes, start, Math.min(start + REACH, bytes.length));
  const name = (NAME_AHEAD.exec(after) ?? NAME_AHEAD.exec(after.replace(COMMENT, ' ')))?.[1];
  return name === undefined ? [] : [name];
}

/** Reads `Name<T>([Attribute] ` backwards from `this`. */
function extensionNameBefore(bytes: Uint8Array, end: number): string[] {
  const before = ascii(bytes, Math.max(end - REACH, 0), end).replace(COMMENT, ' ');
  const name = NAME_BEHIND.exec(before)?.[1];
  return name === undefined ? [] : [name];
}

function ascii(bytes: Uint8Array, start: number, end: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).toString('latin1');
}
