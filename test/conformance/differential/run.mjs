#!/usr/bin/env node
// run.mjs [--tables N] [--seed N] [--keep FILE.cases]: compares the built command with the real ASP.NET Core on random
// route tables. Needs the .NET 10 SDK. Table k of a run is table 0 of seed + k. Prints each difference, the counts as a line
// of JSON, and "N passed, N failed" for the tables. Exits 1 if anything differs; --keep writes those tables as cases.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { writeCases } from '../recorders/cases.mjs';
import { differencesOf, labelOf } from './compare.mjs';
import { randomOf } from './random.mjs';
import { plainTable } from './tables.mjs';
import { versionedTable } from './versioned-tables.mjs';

const COMMAND = process.env.ROUTESENSE ?? join(import.meta.dirname, '../../../dist/routesense.mjs');
const RECORDER = join(import.meta.dirname, '../recorders/record-core/record');
const PROJECT = '<Project Sdk="Microsoft.NET.Sdk.Web" />';
/** The recorder keeps every application that it has run in memory. */
const BATCH = 100;
const OUTPUT = { encoding: 'utf8', maxBuffer: 2 ** 28 };

const { values: options } = parseArgs({
  options: {
    tables: { type: 'string', default: '60' },
    seed: { type: 'string', default: '1' },
    keep: { type: 'string' },
  },
});
const [total, firstSeed] = [options.tables, options.seed].map(Number);
if (!Number.isInteger(total) || total < 1 || !Number.isInteger(firstSeed)) {
  console.error('--tables takes a whole number above 0, and --seed a whole number.');
  process.exit(2);
}

const counts = { tables: total, rejectedTables: 0, requests: 0, undecided: 0, ambiguities: 0, witnesses: 0 };
const differing = [];
for (let done = 0; done < total; done += BATCH) {
  const tables = Array.from({ length: Math.min(BATCH, total - done) }, (_, index) => tableOf(firstSeed + done + index));
  for (const table of examine(tables)) {
    const differences = [...differencesOf(table, counts)];
    for (const difference of differences) console.log(`${table.name}: ${difference}`);
    if (differences.length > 0) differing.push(table);
  }
  if (options.keep) writeFileSync(options.keep, casesText(differing));
}
console.log(JSON.stringify(counts));
console.log(`${total - differing.length} passed, ${differing.length} failed`);
process.exitCode = differing.length > 0 ? 1 : 0;

function tableOf(seed) {
  const { program, requests } = (seed % 4 === 0 ? versionedTable : plainTable)(randomOf(seed));
  return { name: `seed-${seed}`, files: { 'App.csproj': PROJECT, 'Program.cs': program }, requests };
}

/** The findings come first, since the real router must be asked about their witnesses too. */
function examine(tables) {
  const scratch = mkdtempSync(join(tmpdir(), 'routesense-differential-'));
  const [workspace, cases, requests] = ['workspace', 'tables.cases', 'requests.jsonl'].map((name) =>
    join(scratch, name),
  );
  try {
    writeCases(tables, workspace);
    const all = ask(workspace, 'check').diagnostics;
    const checked = tables.map((table) => {
      const diagnostics = all.filter(({ file }) => file.startsWith(`${table.name}/`));
      return {
        ...table,
        diagnostics,
        requests: [...table.requests, ...diagnostics.flatMap(({ witness }) => witness ?? [])],
      };
    });
    const lines = checked.flatMap((table) => table.requests.map((request) => ({ ...request, project: table.name })));
    writeFileSync(requests, lines.map((line) => JSON.stringify(line)).join('\n'));
    writeFileSync(cases, casesText(checked));
    const { results } = ask(workspace, 'match', '--requests', requests);
    const truth = JSON.parse(execFileSync(RECORDER, [cases], { ...OUTPUT, stdio: 'pipe' })).cases;
    return checked.map((table) => ({
      ...table,
      truth: truth[table.name],
      answers: results.splice(0, table.requests.length),
    }));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function ask(cwd, ...words) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words, '--format', 'json'], {
    ...OUTPUT,
    cwd,
  });
  if ((status !== 0 && status !== 1) || !stdout)
    throw new Error(`routesense ${words[0]} failed. Is it built?\n${stderr}`);
  return JSON.parse(stdout);
}

function casesText(tables) {
  const sectionsOf = ({ files, requests }) => Object.entries({ ...files, requests: requests.map(labelOf).join('\n') });
  return tables
    .map(
      (table) =>
        `=== ${table.name}\n${sectionsOf(table)
          .map(([title, text]) => `--- ${title}\n${text}\n`)
          .join('')}`,
    )
    .join('\n');
}
