/** Tells what a source file may declare from the text around some keywords, without parsing it. */
import { matchAt } from './patterns';

export interface Declared {
  /** Names after `class`, `struct`, `interface`, `record` and `enum`, and names of C# extension methods. */
  readonly declared: readonly string[];
  /** Names in the heads of types and in using aliases, where base types stand. */
  readonly bases: readonly string[];
}

/** Stands among the declared names of a file that has a C# `global using`. */
export const GLOBAL_USING = 'global_using';

/** Stands among those of a file that has a C# `extension(…)` block. */
export const EXTENSION_BLOCK = 'extension_block';

export const KEYWORDS: readonly string[] = [
  'class',
  'struct',
  'interface',
  'record',
  'enum',
  'this',
  'using',
  'extension',
];

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const SLASH = 47;
/** How far from its keyword a name is looked for. */
const REACH = 600;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const TYPE_NAME =
  /(?:class|struct|interface|record|enum)(?:\s|\/\/.*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)+@?(\w+|(?=[^\0-\x7f]))/y;
const EXTENSION = /extension\s*[(</]/y;
const ALIAS = /using\s+[^\s=;]+\s*=/y;
/** Up to a type's body or an alias's semicolon. It fails at a string, which may hold either. */
const HEAD = /(?:[^{;"'/#]|(?:\/\/|#).*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/){0,20000}[{;]/y;
const LAST_NAME = /\b[A-Za-z_]\w*\b(?!\.)/g;
const EXTENSION_NAME =
  /[\s>)\]?@](?=\S)(\w*)(?:[^\0-\x7f]\w*)*\s*(?:<[^<>()]*>\s*)?\(\s*(?:\[[^\]]*\]\s*|(?:ref|in|scoped)\s+)*$/;

/** `keywords` are the offsets of the `KEYWORDS` in the file. */
export function declarationsAt(bytes: Uint8Array, keywords: readonly number[]): Declared {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const declared: string[] = [];
  const heads: string[] = [];
  let headEnd = 0;
  for (const at of keywords) {
    const isThis = text.startsWith('this', at);
    if ((isThis && text[at + 4] === '.') || isInCommentLine(bytes, at)) continue;
    const name = isThis ? extensionNameBefore(text, at) : matchAt(TYPE_NAME, text, at)?.[1];
    if (name !== undefined) declared.push(name);
    else if (matchAt(EXTENSION, text, at)) declared.push(EXTENSION_BLOCK);
    else if (/global\s+$/.test(text.slice(Math.max(at - 16, 0), at))) declared.push(GLOBAL_USING);
    if (isThis || at < headEnd || (name === undefined && !matchAt(ALIAS, text, at))) continue;
    const head = matchAt(HEAD, text, at)?.[0] ?? text.slice(at);
    headEnd = at + head.length;
    heads.push(head);
  }
  return { declared: detached(declared), bases: detached([...new Set(heads.join(' ').match(LAST_NAME))]) };
}

/** Reads `Name<T>([Attribute] ` backwards from `this`. */
function extensionNameBefore(text: string, end: number): string | undefined {
  return EXTENSION_NAME.exec(text.slice(Math.max(end - REACH, 0), end).replace(COMMENT, ' '))?.[1];
}

/** Whether `//` opens the line of this offset. */
function isInCommentLine(bytes: Uint8Array, offset: number): boolean {
  let first = offset;
  for (let at = offset - 1; at >= 0 && bytes[at] !== LINE_FEED && bytes[at] !== RETURN; at--) {
    if (offset - at > REACH) return false;
    if ((bytes[at] as number) > SPACE) first = at;
  }
  return bytes[first] === SLASH && bytes[first + 1] === SLASH;
}

/** A slice keeps its whole file in memory; a slice of the joined names keeps only those. */
function detached(names: readonly string[]): string[] {
  return names.length === 0 ? [] : [...names, ''].join(' ').split(' ', names.length);
}
