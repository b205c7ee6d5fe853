import { renameSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FileChangeType, type SymbolInformation } from 'vscode-languageserver';
import { connect, RICH } from '../support/lsp-client';
import { codes, controller, PROJECT } from './project';

test('squiggles the characters at fault in unsaved text, and links to the rule', async () => {
  const client = await connect(
    { ...PROJECT, 'A.cs': controller('A', 'a') },
    { rulesPage: 'file:///docs/rules.md', capabilities: RICH },
  );
  expect(await client.type('A.cs')).toEqual([]);
  expect(await client.type('A.cs', controller('A', 'a/{id:itn}'))).toMatchObject([
    {
      code: 'unknown-constraint',
      severity: 1,
      source: 'RouteSense',
      range: { start: client.at('A.cs', '¦itn').position, end: client.at('A.cs', 'itn¦').position },
      codeDescription: { href: 'file:///docs/rules.md#unknown-constraint' },
    },
  ]);
  await client.close('A.cs');
  await client.until(() => client.diagnosticsOf('A.cs').length === 0);
});

test('a conflict shows in the closed file too, with its witness and the other place, and goes from both', async () => {
  const client = await connect(
    { ...PROJECT, 'A.cs': controller('A', 'a'), 'C# 100%/B.cs': controller('B', 'b') },
    { capabilities: RICH },
  );
  expect(await client.type('A.cs', controller('A', 'b'))).toMatchObject([
    {
      code: 'ambiguous-route',
      data: { witness: { method: 'GET', url: '/b' } },
      relatedInformation: [{ location: { uri: client.uri('C# 100%/B.cs') } }],
    },
  ]);
  await client.until(() => client.diagnosticsOf('C# 100%/B.cs').length === 1);
  await client.type('A.cs', controller('A', 'a'));
  await client.until(() => client.diagnosticsOf('C# 100%/B.cs').length === 0);
});

test('follows a folder that is created, renamed and deleted, reported without its files', async () => {
  const client = await connect(PROJECT);
  await client.type('Program.cs');
  client.write('old/A.cs', controller('A', '{id:itn}'));
  await client.changed(FileChangeType.Created, 'old');
  await client.until(() => client.diagnosticsOf('old/A.cs').length === 1);

  renameSync(client.path('old'), client.path('new'));
  await client.changed(FileChangeType.Deleted, 'old');
  await client.changed(FileChangeType.Created, 'new');
  await client.until(() => client.diagnosticsOf('new/A.cs').length === 1);
  expect(client.diagnosticsOf('old/A.cs')).toEqual([]);

  rmSync(client.path('new'), { recursive: true });
  await client.changed(FileChangeType.Deleted, 'new');
  await client.until(() => client.diagnosticsOf('new/A.cs').length === 0);
});

test('a switch of branch that changes thousands of files leaves nothing stale', async () => {
  const client = await connect({ ...PROJECT, 'A.cs': controller('A', '{id:itn}') });
  await client.until(() => client.diagnosticsOf('A.cs').length === 1);
  const names = Array.from({ length: 2000 }, (_, index) => `src/${index % 100}/Model${index}.cs`);
  for (const name of names) client.write(name, 'class Model {}');
  client.write('src/7/B.cs', controller('B', '{id:gudi}'));
  rmSync(client.path('A.cs'));
  await client.changed(FileChangeType.Changed, ...names, 'src/7/B.cs', 'A.cs');
  await client.until(() => client.diagnosticsOf('src/7/B.cs').length === 1);
  expect(client.diagnosticsOf('A.cs')).toEqual([]);
});

test('serves several folders, and follows as they are added and removed', async () => {
  const files = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}/A.cs`, controller(name, '{id:itn}')]));
  const client = await connect(files, {
    initialize: (uri) => ({ workspaceFolders: ['a', 'b'].map((name) => ({ name, uri: uri(name) })) }),
  });
  await client.until(() => client.diagnosticsOf('a/A.cs').length + client.diagnosticsOf('b/A.cs').length === 2);
  expect(client.diagnosticsOf('c/A.cs')).toEqual([]);
  await client.type('b/A.cs', controller('b', 'mended'));
  await client.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ name: 'c', uri: client.uri('c') }], removed: [{ name: 'a', uri: client.uri('a') }] },
  });
  await client.until(() => client.diagnosticsOf('c/A.cs').length === 1);
  expect([...client.diagnosticsOf('a/A.cs'), ...client.diagnosticsOf('b/A.cs')]).toEqual([]);
});

test('checks an open file when there is no folder', async () => {
  const client = await connect({}, { initialize: () => ({ rootUri: null }) });
  expect(codes(await client.type('A.cs', controller('A', '{id:itn}')))).toEqual(['unknown-constraint']);
});

test('a bad routesense.json gets a diagnostic, and the defaults hold', async () => {
  const client = await connect({ 'routesense.json': '{ "rules": 1 }', 'A.cs': controller('A', '{id:itn}') });
  expect(codes(await client.type('routesense.json'))).toEqual(['invalid-configuration']);
  expect(codes(await client.type('A.cs'))).toEqual(['unknown-constraint']);
});

test('with no folder, a file is checked with its project, and a file without one alone', async () => {
  const twins = { 'A.cs': controller('A', 'same'), 'B.cs': controller('B', 'same') };
  const inProject = await connect({ ...PROJECT, ...twins }, { initialize: () => ({ rootUri: null }) });
  expect(codes(await inProject.type('A.cs'))).toEqual(['ambiguous-route']);
  const alone = await connect(twins, { initialize: () => ({ rootUri: null }) });
  expect(await alone.type('A.cs')).toEqual([]);
});

test('a tab that is left open on a file that a switch of branch moved does not tie with the moved file', async () => {
  const text = controller('A', 'a');
  const client = await connect({ ...PROJECT, 'A.cs': text });
  await client.type('A.cs');
  const files = async () =>
    (await client.request<SymbolInformation[]>('workspace/symbol', { query: 'GET' })).map(
      ({ location }) => location.uri,
    );

  renameSync(client.path('A.cs'), client.path('Moved.cs'));
  await client.changed(FileChangeType.Changed, 'A.cs', 'Moved.cs');
  expect(await files()).toEqual([client.uri('Moved.cs')]);

  renameSync(client.path('Moved.cs'), client.path('A.cs'));
  await client.changed(FileChangeType.Changed, 'A.cs', 'Moved.cs');
  expect(await files()).toEqual([client.uri('A.cs')]);
});

test('unsaved work still counts when its file is deleted', async () => {
  const client = await connect({ ...PROJECT, 'A.cs': controller('A', 'a') });
  await client.type('A.cs');
  await client.type('A.cs', controller('A', 'unsaved'));
  rmSync(client.path('A.cs'));
  await client.changed(FileChangeType.Deleted, 'A.cs');
  expect(await client.request('workspace/symbol', { query: 'GET' })).toMatchObject([{ name: 'GET /unsaved' }]);
});
