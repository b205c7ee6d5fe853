import { expect, test, vi } from 'vitest';
import { controller } from './nest';

test('the parser is loaded only once a file has route decorators', async () => {
  vi.resetModules();
  const { ROOT, open } = await import('../../support/fixture');
  const { readScript } = await import('../../../server/src/languages/typescript/reader');
  const { service, routes } = await open({
    'Program.cs': 'app.MapGet("/a", () => 1);',
    'web/app.ts': `import { Route } from '@angular/router';\n// Get the Controller.\n@Component({}) export class App { route: Route; }`,
  });
  const canParse = () => readScript(service.workspace.sources, `${ROOT}/web/app.ts`) !== undefined;
  expect([routes().length, canParse()]).toEqual([1, false]);
  await service.setText(`${ROOT}/api/users.ts`, controller('@Get() list() {}'));
  expect([routes().length, canParse()]).toEqual([2, true]);
});
