import { expect, test } from 'vitest';
import { Service } from '../../../server/src/service';
import { MemoryHost } from '../../support/memory-host';

test.each(['c:/a b/#1 [50%] (old)/ws', '//server/share/ws'])('a glob finds controllers under %s', async (root) => {
  const host = new MemoryHost();
  host.files.set(
    `${root}/api/a.ts`,
    `import { Controller, Get } from 'routing-controllers';\n@Controller('/a') export class A { @Get() list() {} }`,
  );
  host.files.set(
    `${root}/main.ts`,
    `import { join } from 'path';\nimport { createExpressServer } from 'routing-controllers';\ncreateExpressServer({ controllers: [join(__dirname, 'api/*.js')] });`,
  );
  const service = new Service({ host, roots: [root], onFailure: (message) => expect.fail(message) });
  await service.load();
  expect(service.applications()[0].routes).toMatchObject([{ path: '/a', conditions: [] }]);
});
