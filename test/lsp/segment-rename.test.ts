import { expect, test } from 'vitest';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { connect } from '../support/lsp-client';
import { controller, PROJECT } from './project';

test('renaming a literal segment changes the calls that spell it, and names those that it could not change', async () => {
  const client = await connect({
    ...PROJECT,
    'A.cs': controller('A', 'api/orders'),
    'B.cs': controller('B', 'api/v2/orders'),
    'web/a.ts': "fetch('/api/orders');",
    'web/b.ts': "const NAME = 'orders';\nfetch(`/api/${NAME}`);\nfetch(`/api/v2/${NAME}`);",
  });
  const at = client.at('A.cs', 'ord¦ers');
  const { changes } = await client.request<WorkspaceEdit>('textDocument/rename', { ...at, newName: 'sales' });
  expect(Object.keys(changes!)).toEqual([client.uri('A.cs'), client.uri('web/a.ts')]);
  expect(client.received('window/showMessage')).toMatchObject([
    { message: '1 caller could not be changed, and must be mended by hand: b.ts:2.' },
  ]);
});
