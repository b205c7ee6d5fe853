/** A client gets only what it says that it knows, and nothing after it has shut the server down. */
import { expect, test } from 'vitest';
import * as lsp from 'vscode-languageserver';
import { connect, RICH } from '../support/lsp-client';
import { controller, PROJECT } from './project';

const TYPO = { 'Program.cs': 'app.MapGet("/{id:itn}", (int id) => id);' };

async function actionsAt(client: Awaited<ReturnType<typeof connect>>, name: string, marked: string) {
  const { textDocument, position } = client.at(name, marked);
  const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
  return client.request<(lsp.CodeAction & lsp.Command)[]>('textDocument/codeAction', params);
}

test('a plain client gets related places in the message, and plain text in hovers', async () => {
  const files = { ...PROJECT, 'A.cs': controller('A', 'a'), 'B.cs': controller('B', 'a') };
  const client = await connect(files, { rulesPage: 'file:///rules.md' });
  const [tie] = await client.type('A.cs');
  expect(Object.keys(tie!).sort()).toEqual(['code', 'message', 'range', 'severity', 'source']);
  expect(tie!.message).toMatch(/\nB\.cs:2: GET \/a in BController\.Get$/);
  expect(await client.request('textDocument/hover', client.at('A.cs', '"¦a"'))).toMatchObject({
    contents: { kind: 'plaintext', value: expect.not.stringContaining('**') },
  });
});

test('a client without code action literals gets commands, which apply the edit', async () => {
  const client = await connect(TYPO, { capabilities: { workspace: { applyEdit: true } } });
  const [fix] = await actionsAt(client, 'Program.cs', 'i¦tn');
  expect(Object.keys(fix!).sort()).toEqual(['arguments', 'command', 'title']);
  expect(client.capabilities.executeCommandProvider?.commands).toContain(fix!.command);
  await client.request('workspace/executeCommand', fix!);
  expect(client.received('workspace/applyEdit')).toMatchObject([
    { edit: { changes: { [client.uri('Program.cs')]: [{ newText: 'int' }] } } },
  ]);
});

test('a client that can apply no fix is offered none', async () => {
  const client = await connect(TYPO);
  expect(client.capabilities.codeActionProvider).toBe(false);
  expect(await actionsAt(client, 'Program.cs', 'i¦tn')).toEqual([]);
});

test('edits carry the version of an open document', async () => {
  const client = await connect(TYPO, { capabilities: RICH });
  await client.type('Program.cs');
  await client.type('Program.cs', `\n${TYPO['Program.cs']}`);
  const [fix] = await actionsAt(client, 'Program.cs', 'i¦tn');
  const renaming = await client.request('textDocument/rename', { ...client.at('Program.cs', '{¦id'), newName: 'n' });
  for (const edit of [fix!.edit, renaming])
    expect(edit).toMatchObject({ documentChanges: [{ textDocument: { version: 2 } }] });
});

test('a fix that changes only another file names it, and shows the change', async () => {
  const named = controller('B', '{name}').replace('Get()', 'Get(string name)');
  const files = { ...PROJECT, 'A.cs': controller('A', '{id}').replace('Get()', 'Get(int id)'), 'B.cs': named };
  const client = await connect(files, { capabilities: RICH });
  const [fix] = await actionsAt(client, 'B.cs', '{¦name');
  expect(fix).toMatchObject({ title: "Constrain '{id}' to int in A.cs", isPreferred: false });
  await client.request('workspace/executeCommand', fix!.command as lsp.Command);
  const start = client.at('A.cs', '{id¦}').position;
  expect(client.received('window/showDocument')).toEqual([
    {
      uri: client.uri('A.cs'),
      takeFocus: true,
      selection: { start, end: { ...start, character: start.character + ':int'.length } },
    },
  ]);
});

test('a client that colours constants itself is offered no semantic tokens', async () => {
  const client = await connect(
    { 'Program.cs': 'const string One = "/{id}";\napp.MapGet(One, (int id) => id);\napp.MapGet("/a/{b}", () => 1);' },
    { initialize: () => ({ initializationOptions: { semanticTokens: 'none' } }) },
  );
  expect(client.capabilities.semanticTokensProvider).toBeUndefined();
  expect(await client.request('routesense/constantParts', client.at('Program.cs', ''))).toMatchObject([
    { type: 'keyword' },
    { type: 'parameter', range: { start: client.at('Program.cs', '{¦id').position } },
    { type: 'keyword' },
  ]);
});

test('requests after shutdown are refused', async () => {
  const client = await connect(TYPO);
  await client.connection.sendRequest('shutdown');
  for (const method of ['textDocument/hover', 'routesense/routeExamples'])
    await expect(client.request(method, client.at('Program.cs', '{¦id'))).rejects.toMatchObject({
      code: lsp.ErrorCodes.InvalidRequest,
    });
});
