/** Values that are one of a few, that come from the environment, or that cannot be known. */
import { describe, expect, test } from 'vitest';
import { open } from '../../support/fixture';
import { PACKAGE, nestProgram, pathsOf } from './paths';

describe('one of a few strings is those strings', () => {
  const ROOT = "declare const dev: boolean; const root = dev ? 'a' : 'b';";
  test.each([
    ['`${root}/x`', ''],
    ["root + '/x'", ''],
    ["[root, 'x'].join('/')", ''],
    ["join(root, 'x')", "import { join } from 'node:path';"],
    ["'$/x'.replace('$', root)", ''],
    ['`${root.toUpperCase()}/X`.toLowerCase()', ''],
    ["root === 'a' ? `${root}/x` : 'b/x'", ''],
    ["({ a: 'a/x', b: 'b/x', c: 'c/x' })[root]", ''],
    ['path', "let path = 'b'; if (dev) path = 'a'; path += '/x';"],
  ])('%s', async (path, above) => expect(await pathsOf(path, ROOT + above)).toEqual(['/a/x if dev', '/b/x if !(dev)']));

  test('a condition is taken the same way each time', async () =>
    expect(await pathsOf('`${root}/${root}`', ROOT)).toEqual(['/a/a if dev', '/b/b if !(dev)']));

  test('a value that is declared for its label still wins', async () =>
    expect(await pathsOf('`${root}/x`', ROOT, { 'routesense.json': '{ "values": { "dev": "c" } }' })).toEqual([
      '/c/x',
    ]));

  test('too many are unknown', async () => {
    const path = [...'abcdef'].map((name) => `(${name} ? 'x' : 'y')`).join(' + ');
    expect(await pathsOf(path)).toEqual([expect.stringContaining('⟨')]);
  });
});

describe('text that holds a variable only where that is set', () => {
  const ABOVE = `const env = typeof process !== 'undefined' && process.env ? process.env : window.env;
let root = env.ROOT ? \`\${env.ROOT}/\` : '';
if (env.PART) root += env.PART + '/';`;
  test('is taken without it', async () => expect(await pathsOf('`${root}v1`', ABOVE)).toEqual(['/v1']));
  test('has its declared value', async () =>
    expect(
      await pathsOf('`${root}v1`', ABOVE, { 'routesense.json': '{ "values": { "process.env.PART": "p" } }' }),
    ).toEqual(['/p/v1']));
  test('has its value from .env', async () =>
    expect(await pathsOf('`${root}v1`', `import 'dotenv/config';${ABOVE}`, { '.env': 'ROOT=r' })).toEqual(['/r/v1']));
});

describe('.env', () => {
  const ENV = { '.env': '# the prefix\nSECRET=hush\nexport PREFIX = "env" # why', 'config/own.env': 'PREFIX=own' };
  const PREFIX = "app.setGlobalPrefix(process.env.PREFIX ?? 'api')";
  const NEST_CONFIG = "import { ConfigModule } from '@nestjs/config';";
  test.each([
    ['', '/api/a'],
    ["import 'dotenv/config';", '/env/a'],
    ["require('dotenv').config();", '/env/a'],
    ["import { config as load } from 'dotenv'; load({ path: 'config/own.env' });", '/own/a'],
    [
      "import dotenv from 'dotenv'; import path from 'path'; dotenv.config({ path: path.join(__dirname, '../config/own.env') });",
      '/own/a',
    ],
    ['process.loadEnvFile();', '/env/a'],
    [`${NEST_CONFIG} ConfigModule.forRoot({ envFilePath: ['none.env', 'config/own.env', '.env'] });`, '/own/a'],
    [`${NEST_CONFIG} ConfigModule.forRoot({ ignoreEnvFile: true });`, '/api/a'],
    ["// import 'dotenv/config';", '/api/a'],
  ])('after %j the path is %s', async (above, path) =>
    expect(await pathsOf("'a'", above, ENV, PREFIX)).toEqual([path]),
  );

  test('is loaded by a script', async () => {
    const manifest = JSON.stringify({ ...JSON.parse(PACKAGE), scripts: { start: 'node --env-file=.env dist/main' } });
    expect(await pathsOf("'a'", '', { ...ENV, 'package.json': manifest }, PREFIX)).toEqual(['/env/a']);
  });

  test('comes too late for an imported constant if a module loads it', async () => {
    const above = `${NEST_CONFIG} import { P } from './p'; ConfigModule.forRoot();`;
    const files = { ...ENV, 'src/p.ts': "export const P = process.env.PREFIX ?? 'api';" };
    expect(await pathsOf('P', above, files)).toEqual(['/api']);
  });

  test('yields to routesense.json, and is not read if git ignores it', async () => {
    const declared = { ...ENV, 'routesense.json': '{ "values": { "process.env.PREFIX": "mine" } }' };
    expect(await pathsOf("'a'", "import 'dotenv/config';", declared, PREFIX)).toEqual(['/mine/a']);
    const ignored = { ...ENV, '.gitignore': '.env' };
    expect(await pathsOf("'a'", "import 'dotenv/config';", ignored, PREFIX)).toEqual(['/api/a']);
  });

  test('is named in the notes, and followed when it changes', async () => {
    const program = nestProgram("'a'", "import 'dotenv/config';", PREFIX);
    const { service, routes } = await open({ ...ENV, 'package.json': PACKAGE, 'main.ts': program });
    expect(service.applications()[0].routes[0].notes).toEqual([
      "'env' is the value of PREFIX in .env; another value changes this route.",
    ]);
    await service.setText('/ws/.env', 'PREFIX=next');
    expect(routes()).toEqual(['GET /next/a AController.get']);
  });
});

describe('a name from a package', () => {
  const TAKING = "import { PREFIX } from 'a-pkg';";
  const OTHER = { 'src/other.ts': "import * as b from 'b-pkg'; export const other = b.PREFIX;" };
  test('is its label', async () => expect(await pathsOf('PREFIX', TAKING)).toEqual(['/⟨PREFIX⟩']));
  test('names its package if another has it too, even one that is never evaluated', async () =>
    expect(await pathsOf('PREFIX', TAKING, OTHER)).toEqual(['/⟨PREFIX.of.a.pkg⟩']));
  test.each(['PREFIX', 'PREFIX.of.a.pkg'])('is then declared as %s', async (label) =>
    expect(
      await pathsOf('PREFIX', TAKING, { ...OTHER, 'routesense.json': `{ "values": { "${label}": "a" } }` }),
    ).toEqual(['/a']),
  );
});

test.each([
  ["import { z } from 'zod'; const env = z.object({ P: z.string().default('ok') }).parse(process.env);", '/ok'],
  [
    "import { z } from 'zod'; const { data: env } = z.object({ P: z.string().default('ok') }).safeParse(process.env);",
    '/ok',
  ],
  ["import { z } from 'zod'; const env = z.object({ P: z.string() }).parse(process.env);", '/⟨process.env.P⟩'],
  [
    "import { z } from 'zod'; const env = z.object({ P: z.string().default('a').transform(f) }).parse(process.env);",
    '/⟨env.P⟩',
  ],
  ["import { cleanEnv, str } from 'envalid'; const env = cleanEnv(process.env, { P: str({ default: 'ok' }) });", '/ok'],
  ["const env = [{ n: 1, P: 'no' }, { n: 2, P: 'ok' }].find(({ n }) => n === 2);", '/ok'],
  ["const env = { P: ['a', 'b', 'ok'].slice(1).at(-1) };", '/ok'],
  [
    "function E(p) { this.p = p; } E.prototype.get = function () { return this.p; }; const env = { P: new E('ok').get() };",
    '/ok',
  ],
])('env.P after %s', async (above, path) => expect(await pathsOf('env.P', above)).toEqual([path]));
