import { once } from 'node:events';
import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes, type Hover } from 'vscode-languageserver';
import type { Status } from '../../server/src/lsp/protocol';
import { connect, RICH } from '../support/lsp-client';
import { MemoryHost } from '../support/memory-host';
import { codes, controller, PROJECT } from './project';

const A = 'file:///ws/A.cs';

/** A disk whose folders go on, slowly, until the test lets them end. */
class EndlessHost extends MemoryHost {
  isEndless = true;

  override list(folder: string) {
    if (!this.isEndless) return super.list(folder);
    const more = Array.from({ length: 200 }, (_, index) => String(index));
    if (folder.split('/').length < 5)
      return [...super.list(folder), ...more.map((name) => ({ name, kind: 'folder' as const }))];
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    return [{ name: 'data.json', kind: 'file' as const }];
  }
}

async function connectWhileReading() {
  const files = { ...PROJECT, 'A.cs': controller('A', 'saved') };
  const host = new EndlessHost(new Map(Object.entries(files).map(([name, text]) => [`/ws/${name}`, text])));
  const client = await connect({}, { host, initialize: () => ({ rootUri: 'file:///ws' }) });
  return { client, host };
}

test('answers a hover on unsaved text while it reads, and reports no fault before it has read all', async () => {
  const { client, host } = await connectWhileReading();
  await client.request('workspace/symbol', { query: '' });
  const text = controller('A', 'typed/{id:itn}');
  const checked = client.type(A, text);
  const hover = await client.request<Hover>('textDocument/hover', {
    textDocument: { uri: A },
    position: { line: 1, character: text.split('\n')[1]!.indexOf('typed') },
  });
  expect(hover.contents).toMatchObject({ value: expect.stringMatching(/\/typed\/[^]*still being read/) });
  expect(client.received('textDocument/publishDiagnostics')).toEqual([]);
  host.isEndless = false;
  expect(codes(await checked)).toEqual(['unknown-constraint']);
});

test('a request that needs every file waits for them, and can be cancelled meanwhile', async () => {
  const { client, host } = await connectWhileReading();
  const source = new CancellationTokenSource();
  const kept = client.request('routesense/matchUrl', { text: '/saved' });
  const dropped = client.connection.sendRequest('routesense/matchUrl', { text: '/saved' }, source.token);
  // Once a later request has been answered, the two above are past the connection's own queue.
  await expect(client.request('no/such/method', {})).rejects.toThrow();
  source.cancel();
  await expect(dropped).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  host.isEndless = false;
  expect(await kept).toMatchObject({ reached: [{ route: { handler: 'AController.Get' } }] });
});

test('shows progress, logs what it found, and reports its status to a client that asks', async () => {
  const client = await connect(
    { ...PROJECT, 'A.cs': controller('A', 'a') },
    {
      capabilities: { window: { workDoneProgress: true } },
      initialize: () => ({ initializationOptions: { status: true } }),
    },
  );
  const progress = () => client.received<{ value: { kind: string } }>('$/progress').map(({ value }) => value.kind);
  await client.until(() => progress().includes('end') && client.received('routesense/status').length === 2);
  expect(progress()[0]).toBe('begin');
  expect(client.received<Status>('routesense/status')).toEqual([
    { isIndexing: true, applications: 0, routes: 0, gaps: 0 },
    { isIndexing: false, applications: 1, routes: 1, gaps: 0 },
  ]);
  expect(client.received('window/logMessage')).toMatchObject([{ message: expect.stringContaining('Shop: 1 route') }]);
});

test('the bundled server checks a file, sends a plain client nothing custom, and ends when told to', async () => {
  const client = await connect(
    { ...PROJECT, 'A.cs': controller('A', '{id:itn}') },
    { bundled: true, capabilities: RICH },
  );
  expect(await client.type('A.cs')).toMatchObject([
    { codeDescription: { href: expect.stringMatching(/^file:.*\/docs\/rules\.md#unknown-constraint$/) } },
  ]);
  expect(client.received('routesense/status')).toEqual([]);
  const ended = once(client.child!, 'exit');
  await client.connection.sendRequest('shutdown');
  await client.connection.sendNotification('exit');
  expect(await ended).toEqual([0, null]);
});
