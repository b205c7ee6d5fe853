import { expect, test, vi } from 'vitest';
import { controller } from './nest';

test('the parser is loaded only once the workspace has a script', async () => {
  vi.resetModules();
  const { ROOT, open } = await import('../../support/fixture');
  const { readScript } = await import('../../../server/src/languages/typescript/reader');
  const { service, routes } = await open({
    'Program.cs': 'app.MapGet("/a", () => 1);',
  });
  const canParse = () => readScript(service.workspace.sources, `${ROOT}/Program.cs`) !== undefined;
  expect([routes().length, canParse()]).toEqual([1, false]);
  await service.setText(`${ROOT}/api/users.ts`, controller('@Get() list() {}'));
  expect([routes().length, canParse()]).toEqual([2, true]);
});
