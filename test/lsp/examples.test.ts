import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { connect } from '../support/lsp-client';

test('each file in examples/ has the faults that its comments name, and no other', async () => {
  const uriOf = (name: string) => pathToFileURL(resolve('examples', name)).href;
  const names = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter(
    (name) => /\.(cs|ts)$/.test(name) && !/[\\/](bin|obj|node_modules)[\\/]/.test(name),
  );
  const client = await connect({}, { initialize: () => ({ rootUri: uriOf('') }) });
  const [labelled, found] = [new Set<string>(), new Set<string>()];
  for (const name of names) {
    const text = readFileSync(resolve('examples', name), 'utf8');
    for (const [, rule] of text.matchAll(/Fault \(([\w-]+)\)/g)) labelled.add(`${name} ${rule}`);
    for (const { code } of await client.type(uriOf(name), text)) found.add(`${name} ${code}`);
  }
  expect(labelled.size).toBeGreaterThan(0);
  expect(found).toEqual(labelled);
});
