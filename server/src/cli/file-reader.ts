/** Reads files from the disk into one buffer, which spares most of them an allocation and a system call. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS } from '../text/limits';
import type { Host } from '../workspace/host';

const BLOCK = 512;

export function fileReader(): Host['read'] {
  // One byte more than the limit shows that a file is past it. Pages that are never written cost no memory.
  const shared = Buffer.allocUnsafeSlow(LIMITS.fileSize + 1);
  return (path, limit) => {
    const descriptor = openSync(path, 'r');
    try {
      const buffer = limit ? Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, limit) + 1) : shared;
      let length = 0;
      for (let isAtEnd = false; !isAtEnd && length < buffer.length;) {
        const count = readSync(descriptor, buffer, length, buffer.length - length, null);
        length += count;
        // A file system that gives less than was asked for gives whole blocks, so most files need only one read.
        isAtEnd = count === 0 || count % BLOCK !== 0;
      }
      return buffer.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  };
}
