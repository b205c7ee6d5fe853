/** Waits for conditions, never for a time. The deadline only ends a test that would never pass. */
import { deepStrictEqual, match } from 'node:assert';
import { setTimeout } from 'node:timers/promises';

export const DEADLINE = Number(process.env.ROUTESENSE_DEADLINE ?? 180) * 1000;
const BETWEEN_TRIES = 100;

/** Tries until the step no longer throws, and gives its result. */
export async function eventually<T>(step: () => T | PromiseLike<T>): Promise<T> {
  for (const end = Date.now() + DEADLINE; ; await setTimeout(BETWEEN_TRIES)) {
    try {
      return await step();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export function becomes<T>(read: () => T | PromiseLike<T>, expected: T) {
  return eventually(async () => deepStrictEqual(await read(), expected));
}

export function comesToMatch(read: () => string | PromiseLike<string>, pattern: RegExp) {
  return eventually(async () => match(await read(), pattern));
}
