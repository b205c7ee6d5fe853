import { expect, test } from 'vitest';
import { pathOfUri, Uris } from '../../server/src/lsp/uris';
import { connect } from '../support/lsp-client';
import { MemoryHost } from '../support/memory-host';
import { codes, controller, PROJECT } from './project';

test.each([
  ['file:///home/a%20b/C%23/100%25/%5Bid%5D.cs', '/home/a b/C#/100%/[id].cs'],
  ['file:///home/[id]/%C3%A9.cs', '/home/[id]/é.cs'],
  ['file:///c%3A/src/A.cs', 'c:/src/A.cs'],
  ['file:///C:/src/', 'c:/src'],
  ['file://localhost/src/A.cs', '/src/A.cs'],
  ['file://server/share/A.cs', '//server/share/A.cs'],
  ['git:/src/A.cs?ref', undefined],
  ['untitled:Untitled-1', undefined],
])('%s is the path %s', (uri, path) => {
  expect(pathOfUri(uri)).toBe(path);
  if (path !== undefined) expect(pathOfUri(new Uris().uriOf(path))).toBe(path);
});

test.each(['file:///C:/My%20Shop', 'file:///c%3A/My%20Shop'])(
  'serves %s, and answers in its spelling',
  async (root) => {
    const files = { ...PROJECT, 'A.cs': controller('A', 'a'), 'C# [50%]/B.cs': controller('B', 'b') };
    const host = new MemoryHost(new Map(Object.entries(files).map(([name, text]) => [`c:/My Shop/${name}`, text])));
    const client = await connect({}, { host, initialize: () => ({ rootUri: root }) });
    expect(codes(await client.type(`${root}/A.cs`, controller('A', 'b')))).toEqual(['ambiguous-route']);
    await client.until(() => client.diagnosticsOf(`${root}/C%23%20%5B50%25%5D/B.cs`).length === 1);
  },
);
