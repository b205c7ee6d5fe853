/** Reads the paths out of git's index file, in versions 2 to 4 of its format. */

const HEADER_LENGTH = 12;
/** Times, device, inode, mode, owner, group and size. */
const STAT_LENGTH = 40;
const EXTENDED_FLAG = 0x4000;

export interface GitIndex {
  /** Relative to the top of the work tree. */
  readonly paths: readonly string[];
  /** With `core.splitIndex`, the name of the file that holds the other paths. */
  readonly sharedFile?: string;
}

/** Of a damaged file, gives what stands before the damage. */
export function parseGitIndex(bytes: Uint8Array, hashLength: 20 | 32): GitIndex {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const paths: string[] = [];
  if (buffer.length < HEADER_LENGTH || buffer.toString('latin1', 0, 4) !== 'DIRC') return { paths };
  const isCompressed = buffer.readUInt32BE(4) === 4;
  let at = HEADER_LENGTH;
  let previous: Buffer = Buffer.alloc(0);
  for (let left = buffer.readUInt32BE(8); left > 0; left--) {
    const flagsAt = at + STAT_LENGTH + hashLength;
    if (flagsAt + 2 > buffer.length) return { paths };
    const nameAt = flagsAt + (buffer.readUInt16BE(flagsAt) & EXTENDED_FLAG ? 4 : 2);
    const [dropped, start] = isCompressed ? offsetNumberAt(buffer, nameAt) : [0, nameAt];
    const end = buffer.indexOf(0, start);
    if (end < 0) return { paths };
    // Version 4 writes how much to drop from the end of the path before, and what to add. The others pad to 8 bytes.
    if (isCompressed)
      previous = Buffer.concat([previous.subarray(0, previous.length - dropped), buffer.subarray(start, end)]);
    paths.push(isCompressed ? previous.toString() : buffer.toString('utf8', start, end));
    at = isCompressed ? end + 1 : at + ((end - at + 8) & ~7);
  }
  return { paths, sharedFile: sharedFileAt(buffer, at, hashLength) };
}

function offsetNumberAt(buffer: Buffer, start: number): [value: number, end: number] {
  let value = -1;
  let at = start;
  for (let byte = 0x80; byte & 0x80;) value = (value + 1) * 128 + ((byte = buffer[at++] ?? 0) & 0x7f);
  return [value, at];
}

/** Each extension has four letters and its length. */
function sharedFileAt(buffer: Buffer, start: number, hashLength: number): string | undefined {
  for (let at = start; at + 8 + hashLength <= buffer.length; at += 8 + buffer.readUInt32BE(at + 4))
    if (buffer.toString('latin1', at, at + 4) === 'link')
      return `sharedindex.${buffer.toString('hex', at + 8, at + 8 + hashLength)}`;
  return undefined;
}
