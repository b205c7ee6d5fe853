// npm run test:compile: gives the results of fixes and renames in the recorded ASP.NET Core cases to the C# compiler.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCases } from '../conformance/recorders/cases.mjs';
import { hostOf, load, type Sample } from '../support/samples';
import { offersIn, withComments } from './edits';

const CONFORMANCE = join(import.meta.dirname, '../conformance');
/** Of each kind of fix, and of the renames, in each file of cases. */
const MOST_OF_A_KIND = Number(process.env.COMPILE_RUNS ?? 2);

const results: Sample[] = [];
for (const file of readdirSync(join(CONFORMANCE, 'cases')).filter((name) => /^core.*\.cases$/.test(name))) {
  const counts = new Map<string, number>();
  for (const sample of readCases(join(CONFORMANCE, 'cases', file))) {
    const { files } = withComments(sample);
    for (const { title, changed } of offersIn(await load(hostOf(files)))) {
      const kind = title.split(' ', 2).join(' ').replace(/ \W.*/, '');
      const count = counts.get(kind) ?? 0;
      if (count >= MOST_OF_A_KIND || !Object.keys(changed).some((name) => /\.(cs|cshtml|razor)$/.test(name))) continue;
      counts.set(kind, count + 1);
      results.push({ name: `${sample.name}-${results.length}\n${title}`, files: { ...files, ...changed } });
    }
  }
}

const folder = mkdtempSync(join(tmpdir(), 'routesense-'));
const cases = join(folder, 'edited.cases');
const sections = ({ files }: Sample) => Object.entries(files).map(([name, text]) => `--- ${name}\n${text}\n`);
writeFileSync(cases, results.map((result) => `=== ${result.name}\n${sections(result).join('')}`).join(''));
// The recorder ends at the first case that does not compile, and names it.
const { status } = spawnSync(join(CONFORMANCE, 'recorders/record-core/record'), [cases], {
  stdio: ['ignore', 'ignore', 'inherit'],
});
if (status === 0) rmSync(folder, { recursive: true });
console.log(status === 0 ? `${results.length} passed, 0 failed` : `The cases are in ${cases}.\n0 passed, 1 failed`);
process.exitCode = status === 0 && results.length > 0 ? 0 : 1;
