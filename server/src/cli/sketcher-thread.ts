/** The thread that reads and sketches files beside the main one. It has a bundle of its own, so that it starts quickly. */
import { parentPort } from 'node:worker_threads';
import { LIMITS } from '../text/limits';
import { isSourceFile } from '../workspace/file-kinds';
import type { Sketched } from '../workspace/host';
import { bytesToSketch, sketchOf } from '../workspace/sketches';
import { fileReader } from './file-reader';
import type { Done, Job } from './sketcher';

const disk = { read: fileReader() };

parentPort?.on('message', ({ id, paths, claim }: Job) => {
  if (Atomics.exchange(claim, 0, 1) === 0)
    parentPort?.postMessage({ id, sketches: paths.map(sketched) } satisfies Done);
});

/** A file that cannot be read, or is too large, is left to the main thread, which says why. */
function sketched(path: string): Sketched | undefined {
  try {
    const bytes = isSourceFile(path) ? bytesToSketch(disk, path) : undefined;
    return bytes && bytes.length <= LIMITS.fileSize ? { sketch: sketchOf(bytes) } : undefined;
  } catch {
    return undefined;
  }
}
