/** Starts the thread that reads and sketches files beside the main one. */
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Sketched, Sketcher } from '../workspace/host';

export interface Job {
  readonly id: number;
  readonly paths: readonly string[];
  /** Whichever thread first sets this shared flag does the job. */
  readonly claim: Int32Array;
}

export interface Done {
  readonly id: number;
  readonly sketches: readonly (Sketched | undefined)[];
}

/** Nothing with one core, or when run from source, where the thread's bundle is not beside this file. */
export function startSketcher(bundle: URL = new URL('sketcher-thread.js', import.meta.url)): Sketcher | undefined {
  if (availableParallelism() < 2 || !existsSync(bundle)) return undefined;
  const thread = new Worker(bundle, { execArgv: [] });
  const answers: ((sketches: Done['sketches']) => void)[] = [];
  thread.on('message', ({ id, sketches }: Done) => answers[id]?.(sketches));
  // What a failed thread leaves undone, the main one reads itself, and then reports any failure that comes again.
  thread.on('error', () => undefined);
  thread.on('exit', () => answers.forEach((answer) => answer([])));
  return {
    offer(paths) {
      const claim = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      thread.postMessage({ id: answers.length, paths, claim } satisfies Job);
      return {
        sketches: new Promise((resolve) => answers.push(resolve)),
        withdraw: () => Atomics.exchange(claim, 0, 1) === 0,
      };
    },
    stop: () => void thread.terminate(),
  };
}
