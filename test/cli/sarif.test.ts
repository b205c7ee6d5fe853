import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, program, routesense } from './command';
import { SAMPLES } from './samples';

// One of the schema's own patterns is not valid under the `u` flag.
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

async function validRun(files: Record<string, string>) {
  const log = (await routesense(folderWith(files), 'check --format sarif')).json();
  validate(log);
  expect(validate.errors).toBeNull();
  return log.runs[0];
}

test('the validator refuses a log that is not valid', () =>
  expect(validate({ version: '2.1.0', runs: [{ results: [] }] })).toBe(false));

test.each(Object.keys(SAMPLES))('the log of %s is valid, and each result points at its rule', async (name) => {
  const { results, tool } = await validRun(SAMPLES[name]!);
  expect(results.length).toBeGreaterThan(0);
  for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
});

test('a log without findings is valid', async () => expect((await validRun({})).results).toEqual([]));

test('a result has its witness and the other place', async () => {
  const { results } = await validRun({
    'Program.cs': program('app.MapGet("/a", () => 1);', 'app.MapGet("/a", () => 2);'),
  });
  expect(results[0]).toMatchObject({
    level: 'error',
    webRequest: { method: 'GET', target: '/a' },
    relatedLocations: [{ physicalLocation: { region: { startLine: 3 } } }],
  });
});

test('a message links to the other route of a tie, and fingerprints outlast a move', async () => {
  const TIE = ['app.MapGet("/a", () => 1);', 'app.MapGet("/a", () => 1);'];
  const [first, moved] = [
    await validRun({ 'Program.cs': program(...TIE) }),
    await validRun({ 'Program.cs': program('', ...TIE) }),
  ];
  expect(first.results[0].message.text).toContain(`[Program.cs:3](${first.results[0].relatedLocations[0].id})`);
  const prints = ({ results }) => results.map(({ partialFingerprints }) => Object.values(partialFingerprints).join());
  expect(new Set(prints(first)).size).toBe(2);
  expect(prints(moved)).toEqual(prints(first));
});

test('a result leads to its file, whatever the name, and has its fix', async () => {
  const code = program('app.MapGet("/a/:id", (int id) => id);');
  const { results, originalUriBaseIds } = await validRun({ 'my [api] 100%/Pröğram #1.cs': code });
  const { uri, uriBaseId } = results[0].locations[0].physicalLocation.artifactLocation;
  expect(readFileSync(new URL(uri, originalUriBaseIds[uriBaseId].uri), 'utf8')).toBe(code);
  expect(results[0].fixes[0].artifactChanges[0].replacements).toEqual([
    { deletedRegion: { startLine: 2, startColumn: 16, endLine: 2, endColumn: 19 }, insertedContent: { text: '{id}' } },
  ]);
});
