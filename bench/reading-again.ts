/** How long a folder takes to read again, as after a saved `.gitignore` or a switch of branch, beside its first read. */
import { diskHost, toServerPath } from '../server/src/cli/disk';
import { Service } from '../server/src/service';
import { percentile } from './timing';

export async function measureReadingAgain(folder: string, runs: number): Promise<{ first: number; again: number }> {
  const root = toServerPath(folder);
  const first: number[] = [];
  const again: number[] = [];
  for (let run = 0; run < runs; run++) {
    const service = new Service({ host: diskHost(), roots: [root], onFailure: (message) => console.error(message) });
    first.push(await timeOf(() => service.load()));
    service.applications();
    again.push(await timeOf(() => service.refresh([`${root}/.gitignore`])));
  }
  return { first: percentile(first, 50), again: percentile(again, 50) };
}

async function timeOf(work: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
