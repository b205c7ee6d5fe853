/** Reads what stands around a declaring keyword, straight from a file's bytes. */

/** How far from its keyword a name is looked for. */
const REACH = 600;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const NAME_AHEAD = /^\s*@?(\w+|(?=[^\0-\x7f]))/;
const NAME_BEHIND =
  /[\s>)\]?@](?=\S)(\w*)(?:[^\0-\x7f]\w*)*\s*(?:<[^<>()]*>\s*)?\(\s*(?:\[[^\]]*\]\s*|(?:ref|in|scoped)\s+)*$/;
const HEAD = /^(?:[^{;"'/#]|(?:\/\/|#).*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*[{;]/;

export function typeNameAfter(bytes: Uint8Array, start: number): string[] {
  const after = ascii(bytes, start, Math.min(start + REACH, bytes.length));
  const name = (NAME_AHEAD.exec(after) ?? NAME_AHEAD.exec(after.replace(COMMENT, ' ')))?.[1];
  return name === undefined ? [] : [name];
}

/** Reads `Name<T>([Attribute] ` backwards from `this`. */
export function extensionNameBefore(bytes: Uint8Array, end: number): string[] {
  const before = ascii(bytes, Math.max(end - REACH, 0), end).replace(COMMENT, ' ');
  const name = NAME_BEHIND.exec(before)?.[1];
  return name === undefined ? [] : [name];
}

/** Where a type's body or an alias's semicolon is. In doubt, as at a string that may hold a brace, the end of the file. */
export function endOfHead(bytes: Uint8Array, start: number): number {
  const head = HEAD.exec(ascii(bytes, start, Math.min(start + REACH, bytes.length)))?.[0];
  return head === undefined ? bytes.length : start + head.length;
}

/** Whether `=` follows the name that ends here. */
export function isAlias(bytes: Uint8Array, start: number): boolean {
  let at = start;
  while ((bytes[at] as number) <= 32) at++;
  return bytes[at] === 61;
}

function ascii(bytes: Uint8Array, start: number, end: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).toString('latin1');
}
