/** Runs whole processes and sums up timings. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const COMMAND: string = fileURLToPath(new URL('../dist/routesense.mjs', import.meta.url));
export const BASELINE: string = fileURLToPath(new URL('baseline.mjs', import.meta.url));

/** What a Node script prints. Exit code 1 only means that `check` found something. */
export function outputOf(script: readonly string[]): string {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, script, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && (status !== 1 || stdout === ''))
    throw new Error(`${script.join(' ')} failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** The median milliseconds of two scripts. They take turns, so that a change in the machine's load hits both. */
export function timeBoth(first: readonly string[], second: readonly string[], runs: number): [number, number] {
  const timeOf = (script: readonly string[]): number => {
    const start = performance.now();
    outputOf(script);
    return performance.now() - start;
  };
  const pairs = Array.from({ length: runs }, () => [timeOf(first), timeOf(second)] as const);
  return [
    percentile(
      pairs.map(([time]) => time),
      50,
    ),
    percentile(
      pairs.map(([, time]) => time),
      50,
    ),
  ];
}

export async function timed(step: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await step();
  return performance.now() - start;
}

export function percentile(values: readonly number[], rank: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1] ?? NaN;
}
