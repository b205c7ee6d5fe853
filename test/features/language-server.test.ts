import { expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver';
import { connect, RICH } from '../support/lsp-client';

const FILES = {
  'Program.cs':
    'app.MapGet("/orders/{id:int}", Find);\napp.MapGet("/{a:}", Library.Handle);\n\nint Find(int id) => id;',
  'web/shop.ts': 'fetch(`/orders/${n}`);\nfetch(`/`);',
};
const range = (line: number, start: number, end: number) => ({
  start: { line, character: start },
  end: { line, character: end },
});

test('the hover links to the handler, or is plain text for a client without Markdown', async () => {
  const valueFor = async (capabilities: lsp.ClientCapabilities) => {
    const client = await connect(FILES, { capabilities });
    const hover = await client.request<lsp.Hover>('textDocument/hover', client.at('Program.cs', 'ord¦ers'));
    return (hover.contents as lsp.MarkupContent).value.split('\n')[0]!.replace(client.uri('Program.cs'), 'URI');
  };
  expect(await valueFor(RICH)).toBe('**GET** `/orders/{id:int}` → [Program.Find](URI#L4)');
  expect(await valueFor({ textDocument: { hover: { contentFormat: ['plaintext'] } } })).toBe(
    'GET /orders/{id:int} → Program.Find',
  );
});

test('snippets keep dollars and braces as text, and are sent only to clients that know them', async () => {
  const textsFor = async (capabilities: lsp.ClientCapabilities) => {
    const client = await connect(FILES, { capabilities });
    const places = [client.at('Program.cs', '{a:¦}'), client.at('web/shop.ts', '`/¦`')];
    const lists = await Promise.all(
      places.map((at) => client.request<lsp.CompletionItem[]>('textDocument/completion', at)),
    );
    return lists
      .flat()
      .filter(({ label }) => /^(range|orders)/.test(label))
      .map(({ textEdit }) => textEdit?.newText);
  };
  expect(await textsFor(RICH)).toEqual(['range(${1:minimum},${2:maximum})', 'orders/\\${${1:id}\\}']);
  expect(await textsFor({})).toEqual(['range(minimum,maximum)', 'orders/${id}']);
});

test('a call leads to its handler, and the handler back', async () => {
  const client = await connect(FILES, { capabilities: RICH });
  expect(await client.request('textDocument/definition', client.at('web/shop.ts', 'ord¦ers'))).toMatchObject([
    { originSelectionRange: range(0, 6, 20), targetUri: client.uri('Program.cs'), targetRange: range(3, 4, 8) },
  ]);
  const params = { ...client.at('Program.cs', 'ord¦ers'), context: { includeDeclaration: false } };
  expect(await client.request('textDocument/references', params)).toEqual([
    { uri: client.uri('web/shop.ts'), range: range(0, 6, 20) },
  ]);
});

test('rename gives edits, a reason, or the turn to another server', async () => {
  const client = await connect(FILES, { capabilities: RICH });
  const at = client.at('Program.cs', '{i¦d');
  expect(await client.request('textDocument/prepareRename', at)).toEqual({
    range: range(0, 21, 23),
    placeholder: 'id',
  });
  expect(await client.request('textDocument/rename', { ...at, newName: 'n' })).toEqual({
    documentChanges: [
      {
        textDocument: { uri: client.uri('Program.cs'), version: null },
        edits: [range(0, 21, 23), range(3, 13, 15), range(3, 20, 22)].map((each) => ({ range: each, newText: 'n' })),
      },
    ],
  });
  await expect(client.request('textDocument/rename', { ...at, newName: 'class' })).rejects.toThrow(
    /a C# parameter cannot have/,
  );
  for (const method of ['prepareRename', 'documentHighlight'])
    expect(await client.request(`textDocument/${method}`, client.at('Program.cs', 'Map¦Get'))).toBeNull();
});

test('a declaration creates routesense.json', async () => {
  const client = await connect(
    { 'Program.cs': 'app.MapGet("/{id:slug}", (string id) => id);' },
    { capabilities: RICH },
  );
  const { textDocument, position } = client.at('Program.cs', 'sl¦ug');
  const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
  const actions = await client.request<lsp.CodeAction[]>('textDocument/codeAction', params);
  expect(actions.find(({ title }) => title.startsWith('Declare'))?.edit?.documentChanges).toMatchObject([
    { kind: 'create', uri: client.uri('routesense.json') },
    { edits: [{ newText: expect.stringContaining('"slug": {}') }] },
  ]);
});

test('lenses, tokens and symbols come in the terms of the protocol', async () => {
  const client = await connect({ 'Program.cs': '\napp.MapGet("/$(a)/{id}", () => 1);' });
  const params = { textDocument: { uri: client.uri('Program.cs') } };
  expect(await client.request('textDocument/codeLens', params)).toMatchObject([
    { command: { title: 'GET /\\$(a)/{id}' } },
  ]);
  expect(await client.request('textDocument/semanticTokens/full', params)).toEqual({
    data: [1, 18, 1, 2, 0, 0, 1, 2, 0, 0, 0, 2, 1, 2, 0],
  });
  expect(await client.request('workspace/symbol', { query: '/$(a)/7' })).toMatchObject([
    { location: { range: range(1, 25, 26) } },
  ]);
});
