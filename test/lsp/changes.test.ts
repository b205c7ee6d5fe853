/** `routesense/routeChanges`, on a real repository. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import type { FolderChanges } from '../../server/src/lsp/protocol';
import { connect } from '../support/lsp-client';
import { controller, PROJECT } from './project';

const FILES = { ...PROJECT, 'A.cs': controller('A', 'api/a'), 'web/a.ts': "fetch('/api/a');" };

async function onBranch() {
  const client = await connect(FILES);
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', '-c', 'commit.gpgsign=false'];
  const git = (...args: string[]) => execFileSync('git', [...identity, ...args], { cwd: client.path('') });
  git('init', '--quiet', '--initial-branch=main');
  git('add', '.');
  git('commit', '--quiet', '--message=Start');
  git('checkout', '--quiet', '-b', 'work');
  const changes = async (branch?: string) =>
    (await client.request<FolderChanges[]>('routesense/routeChanges', { branch }))[0]!;
  return { client, changes };
}

test('follows unsaved edits against the merge base, with the calls that they break', async () => {
  const { client, changes } = await onBranch();
  expect(await changes()).toMatchObject({ base: { name: expect.stringContaining('main') }, changes: [] });
  await client.type('A.cs', `\n${controller('A', 'api/b')}`);
  expect((await changes()).changes).toMatchObject([
    {
      kind: 'moved',
      weight: 'breaking',
      title: 'GET /api/a → GET /api/b',
      isInBase: false,
      location: { uri: client.uri('A.cs'), range: { start: client.at('A.cs', '¦Get()').position } },
      callers: [{ uri: client.uri('web/a.ts') }],
    },
  ]);
});

test('a removed route lies in the text of the base', async () => {
  const { client, changes } = await onBranch();
  const { textDocument, position } = client.at('A.cs', '¦Get()');
  await client.type('A.cs', '');
  expect((await changes()).changes).toMatchObject([
    { kind: 'removed', isInBase: true, location: { range: { start: position } } },
  ]);
  expect(await client.request('routesense/baseText', { textDocument })).toBe(FILES['A.cs']);
});

test('says why there is no comparison', async () => {
  const { changes } = await onBranch();
  expect(await changes('nowhere')).toMatchObject({ summary: expect.stringContaining('nowhere'), changes: [] });
  const outside = await connect(FILES);
  expect(await outside.request('routesense/routeChanges', {})).toMatchObject([
    { summary: expect.stringContaining('git'), changes: [] },
  ]);
});
