/** npm run test:compile: gives results of fixes and renames in the recorded ASP.NET Core cases to the C# compiler. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { expect, test } from 'vitest';
import { readCases } from '../conformance/recorders/cases.mjs';
import { hostOf, load, type Sample } from '../support/samples';
import { offersIn, withComments } from './edits';

const CONFORMANCE = join(import.meta.dirname, '../conformance');
/** Of each kind of fix, and of the renames, in each file of cases. */
const MOST_OF_A_KIND = Number(process.env.COMPILE_RUNS ?? 2);

const FILES = readdirSync(join(CONFORMANCE, 'cases')).filter((name) => /^core.*\.cases$/.test(name));

test('edited cases compile', { timeout: 0 }, async ({ onTestFinished }) => {
  const results: Sample[] = [];
  for (const file of FILES) results.push(...(await editedCases(file)));
  expect(results.length).toBeGreaterThan(FILES.length);
  const folder = mkdtempSync(join(tmpdir(), 'routesense-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const cases = join(folder, 'edited.cases');
  const sections = ({ files }: Sample) => Object.entries(files).map(([name, text]) => `--- ${name}\n${text}\n`);
  writeFileSync(cases, results.map((result) => `=== ${result.name}\n${sections(result).join('')}`).join(''));
  // The recorder ends at the first case that does not compile, and names it.
  const recorder = join(CONFORMANCE, 'recorders/record-core/record');
  const { status, stderr, stdout } = spawnSync(recorder, [cases], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  expect(status, stderr).toBe(0);
  expect(Object.keys(JSON.parse(stdout).cases)).toEqual(results.map(({ name }) => name));
  console.log(`${results.length} edited cases compile.`);
});

async function editedCases(file: string) {
  const results: Sample[] = [];
  const counts = new Map<string, number>();
  for (const sample of readCases(join(CONFORMANCE, 'cases', file))) {
    const { files } = withComments(sample);
    for (const { title, changed } of offersIn(await load(hostOf(files)))) {
      const kind = /^\w+(?: [a-z]+\b)?/.exec(title)![0].replace(' ', '-');
      const count = counts.get(kind) ?? 0;
      if (count >= MOST_OF_A_KIND || !Object.keys(changed).some((name) => /\.(cs|cshtml|razor)$/.test(name))) continue;
      counts.set(kind, count + 1);
      results.push({ name: `${parse(file).name}-${sample.name}-${kind}-${count}`, files: { ...files, ...changed } });
    }
  }
  return results;
}
