/** What comes first after a key: requests, then the edited file's findings, then the rest. */
import { expect, test } from 'vitest';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { RULES } from '../../server/src/rules/registry';
import { open } from '../support/fixture';
import { connect } from '../support/lsp-client';
import { controller, PROJECT } from './project';

const under = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

test('the edited file is published before a file that sorts first, and before other applications are checked', async ({
  onTestFinished,
}) => {
  const client = await connect({
    ...under('a', { ...PROJECT, 'A.cs': controller('A', 'other') }),
    ...under('b', { ...PROJECT, 'A.cs': controller('A', 'same'), 'Z.cs': controller('Z', 'z') }),
  });
  await client.type('b/Z.cs');
  const published = () => client.received<PublishDiagnosticsParams>('textDocument/publishDiagnostics');
  const rule = RULES.find(({ reports }) => reports)!;
  const { check } = rule;
  onTestFinished(() => void (rule.check = check));
  const seen: number[] = [];
  rule.check = (application, context) => {
    if (application.folder.endsWith('/a')) seen.push(published().length);
    return check(application, context);
  };
  await client.type('b/Z.cs', controller('Z', 'same'));
  await client.until(() => client.diagnosticsOf('b/A.cs').length === 1);
  expect(published().map(({ uri }) => uri)).toEqual(['b/Z.cs', 'b/Z.cs', 'b/A.cs'].map(client.uri));
  expect(seen.at(-1)).toBe(2);
});

test('a look-up that comes during a slow check is answered within a few of its steps', async ({ onTestFinished }) => {
  const client = await connect({ ...PROJECT, 'A.cs': controller('A', 'a') });
  await client.type('A.cs');
  const slow = RULES.filter(({ reports }) => reports);
  const checks = slow.map(({ check }) => check);
  onTestFinished(() => slow.forEach((rule, index) => (rule.check = checks[index]!)));
  let runs = 0;
  let answered: Promise<number> | undefined;
  for (const rule of slow)
    rule.check = () => {
      runs++;
      answered ??= client.request('routesense/matchUrl', { text: '/b' }).then(() => runs);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      return [];
    };
  await client.type('A.cs', controller('A', 'b'));
  expect(await answered).toBeLessThanOrEqual(3);
  expect(runs).toBeGreaterThanOrEqual(slow.length);
});

test('a check gives up when an edit overtakes it', async () => {
  const { service } = await open('app.MapGet("/{id:itn}", (int id) => id);');
  expect(await service.check(async () => undefined)).toEqual(service.diagnostics());
  expect(await service.check(() => service.setText('/ws/Program.cs', ''))).toBeUndefined();
});
