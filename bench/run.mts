/** `npm run bench [-- DIR… --runs N --edits N --pause MS --type FILE…]`: speed as ratios to reading every source file once. */
import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../server/src/text/prose';
import { measureEditing } from './editing';
import { generate, type Size } from './generate';
import { measureReadingAgain } from './reading-again';
import { BASELINE, COMMAND, outputOf, percentile, timeBoth } from './timing';
import { measureTyping, type Pace } from './typing';

const scratch = mkdtempSync(join(tmpdir(), 'routesense-bench-'));
try {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '9' },
      edits: { type: 'string', default: '200' },
      pause: { type: 'string', default: '100' },
      type: { type: 'string', multiple: true, default: [] },
    },
  });
  const runs = countOf('--runs', values.runs, 1);
  const pace = { edits: countOf('--edits', values.edits, 0), pause: countOf('--pause', values.pause, 0) };
  const folders = positionals.map(existingFolder);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  if (folders.length === 0) folders.push(generated('application', { routes: 700, otherFiles: 3500, prefix: 'api' }));
  const stray = values.type.find((file) => !folders.some((folder) => existsSync(join(folder, file))));
  if (stray !== undefined) throw new Error(`--type takes a path within one of the folders, and none has ${stray}.`);
  for (const folder of folders) await reportFolder(folder, runs, pace, values.type);
  if (positionals.length === 0) for (const prefix of ['api', '{tenant}']) reportGrowth(prefix, runs);
  if (positionals.length === 0) await reportReadingAgain(runs);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function reportFolder(folder: string, runs: number, pace: Pace, typed: readonly string[]): Promise<void> {
  const { files, characters } = JSON.parse(outputOf([BASELINE, folder])) as { files: number; characters: number };
  console.log(`\n${folder}: ${files} source files, ${megabytes(characters)}`);
  const [baseline, check] = timeBoth([BASELINE, folder], [COMMAND, 'check', folder], runs);
  const printTime = (what: string, time: number): void =>
    print(what, `${time.toFixed(1)} ms`, `${(time / baseline).toPrecision(3)} × baseline`);
  printTime('Baseline, median', baseline);
  printTime('Cold check, median', check);
  if (pace.edits === 0) return;
  for (const file of typed.filter((each) => existsSync(join(folder, each)))) {
    console.log(`  ${pace.edits} keys in ${file}:`);
    printTime('Key to URL look-up, median', percentile(await measureTyping(folder, file, pace), 50));
  }
  const editing = await measureEditing(folder, pace);
  if (!editing) return console.log('  No edits: the file with the most routes has no template with a parameter.');
  console.log(`  ${editing.edits.length} edits in ${editing.file}:`);
  printTime('Edit to squiggle, median', percentile(editing.edits, 50));
  for (const [name, times] of editing.requests) printTime(`${name}, 95th percentile`, percentile(times, 95));
  print('Peak memory', megabytes(editing.late.peakBytes));
  print('Live heap after a tenth of the edits', megabytes(editing.early.liveBytes));
  print('Live heap after all', megabytes(editing.late.liveBytes));
}

function reportGrowth(prefix: string, runs: number): void {
  const checkOf = (routes: number): string[] => [
    COMMAND,
    'check',
    generated(`${routes}${prefix}`, { routes, otherFiles: 0, prefix }),
  ];
  const [small, large] = timeBoth(checkOf(2000), checkOf(20_000), runs);
  console.log(`\nCold check of routes under /${prefix}, median:`);
  print('2,000 routes', `${small.toFixed(1)} ms`);
  print('20,000 routes', `${large.toFixed(1)} ms`, `${(large / small).toPrecision(3)} × as long`);
}

async function reportReadingAgain(runs: number): Promise<void> {
  const folder = generated('many-files', { routes: 10_000, otherFiles: 24_000, prefix: 'api' });
  const { first, again } = await measureReadingAgain(folder, runs);
  console.log('\nReading 25,000 files, median:');
  print('The first time', `${first.toFixed(1)} ms`);
  print('Again', `${again.toFixed(1)} ms`, `${(again / first).toPrecision(3)} × as long`);
}

function generated(name: string, size: Size): string {
  generate(join(scratch, name), size);
  return join(scratch, name);
}

function existingFolder(path: string): string {
  // npm runs scripts in the package's folder, and says here where it was called.
  const folder = resolve(process.env.INIT_CWD ?? '.', path);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${path} is not a folder.`);
  return folder;
}

function countOf(flag: string, text: string, least: number): number {
  if (!/^\d+$/.test(text) || Number(text) < least) throw new Error(`${flag} takes a whole number from ${least}.`);
  return Number(text);
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

function print(what: string, amount: string, ratio: string = ''): void {
  console.log(`  ${what.padEnd(38)}${amount.padStart(11)}   ${ratio}`.trimEnd());
}
