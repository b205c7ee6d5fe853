/** A document counts as its file however its path is spelled. */
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { connect } from '../support/lsp-client';
import { MemoryHost } from '../support/memory-host';
import { codes, controller, PROJECT } from './project';

const FILES = { ...PROJECT, 'Api/A.cs': controller('A', 'a'), 'B.cs': controller('B', 'b') };
const BROKEN = controller('A', '{id:itn}');

/** It keeps the case of names and ignores it, as the disks of Windows and macOS do. */
class CaseBlindHost extends MemoryHost {
  override list = (folder: string) => super.list(this.stored(folder));
  override read = (path: string) => super.read(this.stored(path));
  override kindOf = (path: string) => super.kindOf(this.stored(path));

  private stored(path: string) {
    const file = [...this.files.keys()].find((known) => `${known}/`.toLowerCase().startsWith(`${path}/`.toLowerCase()));
    return file?.slice(0, path.length) ?? path;
  }
}

async function onCaseBlindDisk() {
  const host = new CaseBlindHost(new Map(Object.entries(FILES).map(([name, text]) => [`c:/Shop/${name}`, text])));
  return { host, client: await connect({}, { host, initialize: () => ({ rootUri: 'file:///c%3A/Shop' }) }) };
}

test.each(['Shop/api/a.CS', 'SHOP/Api/A.cs'])('a document opened as %s gets squiggles and hovers', async (name) => {
  const { client } = await onCaseBlindDisk();
  const uri = `file:///c%3A/${name}`;
  expect(codes(await client.type(uri, BROKEN))).toEqual(['unknown-constraint']);
  expect(await client.request('textDocument/hover', client.at(uri, '{i¦d'))).not.toBeNull();
});

test('an open document follows its folder through a rename in case', async () => {
  const { client, host } = await onCaseBlindDisk();
  const uri = 'file:///c%3A/Shop/Api/A.cs';
  await client.type(uri, controller('A', 'a'));
  host.files.delete('c:/Shop/Api/A.cs');
  host.files.set('c:/Shop/api/A.cs', controller('A', 'a'));
  await client.changed(FileChangeType.Created, 'file:///c%3A/Shop/api');
  expect(codes(await client.type(uri, controller('A', 'a')))).toEqual([]);
  expect(codes(await client.type(uri, BROKEN))).toEqual(['unknown-constraint']);
});

test.each([
  { root: 'link', opened: 'real' },
  { root: 'real', opened: 'link' },
])('a document under $opened counts in the folder $root', async ({ root, opened }) => {
  const files = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`real/${name}`, text]));
  const client = await connect(files, {
    initialize(uri) {
      symlinkSync(new URL(uri('real')), new URL(uri('link')), 'junction');
      return { rootUri: uri(root) };
    },
  });
  expect(codes(await client.type(`${opened}/Api/A.cs`, controller('A', 'b')))).toEqual(['ambiguous-route']);
  await client.until(() => client.diagnosticsOf(`${root}/B.cs`).length === 1);
});
