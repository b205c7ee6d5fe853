/** Imports are followed as Node and TypeScript follow them. */
import { describe, expect, test } from 'vitest';
import { parseScript } from '../../../server/src/languages/typescript/parser/file';
import { pathsOf } from './paths';

const numbered = (count: number, entry: (index: number) => [string, string]) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));

describe('CommonJS', () => {
  test.each([
    ["const { P } = require('./p');", "exports.P = 'ok';"],
    ["const P = require('./p').P;", "module.exports.P = 'ok';"],
    ["const P = require('./p');", "module.exports = 'ok';"],
    ["import { P } from './p';", "const P = 'o'; module.exports = { P: P + 'k' };"],
    ["import P from './p.js';", "module.exports = 'ok';"],
    ["import P from './p';", "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'ok';"],
    ["const P = require('./p')('o');", "module.exports = function (a) { return a + 'k'; };"],
    ["const { P } = require('./p');", "exports = module.exports = function () {}; exports.P = 'ok';"],
    ["const { P } = require('./p');", "module.exports = { ...require('./q') };"],
    ["const { P } = require('./p');", "Object.assign(module.exports, require('./q/'));"],
    ["const { P } = require('./p');", "for (const key in { P: 1 }) exports[key] = 'ok';"],
    ["const { P } = require('./p');", "export const P = 'ok'; export const view = <b>{P}</b>;"],
    ["const { P } = require('./p');", "exports.P = require('./data.json').api.paths[1];"],
    ["import data from './data.json'; const P = data.api.paths[1];", ''],
    ["const { P } = require('./p');", "exports.a = 'o'; exports.P = require('./circle').b + 'k';"],
    ["import { createRequire } from 'node:module'; const { P } = createRequire(import.meta.url)('./q');", ''],
  ])('%s of %s', async (taking, giving) => {
    const files = {
      'src/p.js': giving,
      'src/q/index.cjs': "exports.P = 'ok';",
      'src/circle.js': "exports.b = require('./p').a;",
      'src/data.json': '{ "api": { "paths": ["no", "ok"] } }',
    };
    expect(await pathsOf('P', taking, files)).toEqual(['/ok']);
  });

  test('export =', async () =>
    expect(await pathsOf('p.P', "import p = require('./p');", { 'src/p.ts': "export = { P: 'ok' };" })).toEqual([
      '/ok',
    ]));

  test('the plain forms are listed without evaluating', () => {
    const text = "const { a: b } = require('m'); module.exports = { b, c: 1, ...require('n') };";
    const { imports, exports, exportedValues, starExports } = parseScript({ path: '/a.js', text });
    expect([...imports]).toEqual([['b', { module: 'm', name: 'a' }]]);
    expect(exports.get('b')).toBe('b');
    expect(exportedValues.get(exports.get('c'))).toMatchObject({ value: 1 });
    expect(starExports).toEqual(['n']);
  });
});

describe('an import is resolved through', () => {
  const P = "export const P = 'ok';";
  const aliases = (target: string) => `{ "compilerOptions": { "paths": { "lib": ["${target}"] } } }`;
  const lib = (manifest: object) => ({
    'packages/lib/package.json': JSON.stringify({ name: 'lib', ...manifest }),
    'packages/lib/code/p.ts': P,
    'packages/lib/code/web.ts': "export const P = 'web';",
  });
  test.each<[string, Record<string, string>]>([
    ['jsconfig.json', { 'jsconfig.json': aliases('./x/p'), 'x/p.ts': P }],
    [
      'references',
      {
        'tsconfig.json':
          '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
        'tsconfig.node.json': '{ "include": ["tools"], "compilerOptions": { "paths": { "lib": ["./x/q"] } } }',
        'tsconfig.app.json': '{ "include": ["src/**/*.ts"], "compilerOptions": { "paths": { "lib": ["./x/p"] } } }',
        'x/p.ts': P,
        'x/q.ts': "export const P = 'no';",
      },
    ],
    [
      'the tsconfig of a package, with ${configDir}',
      {
        'tsconfig.json': '{ "extends": "@repo/config/nest" }',
        'packages/config/package.json': '{ "name": "@repo/config" }',
        'packages/config/nest.json': aliases('${configDir}/x/p'),
        'x/p.ts': P,
      },
    ],
    [
      'the last of several bases',
      {
        'tsconfig.json': '{ "extends": ["./a", "./b"] }',
        'a.json': aliases('no'),
        'b.json': aliases('x/p'),
        'x/p.ts': P,
      },
    ],
    [
      'forty bases that each extend the next, and themselves, many times',
      {
        'tsconfig.json': '{ "extends": "./c0" }',
        ...numbered(40, (n) => [
          `c${n}.json`,
          JSON.stringify({
            extends: Array(10)
              .fill([`./c${n}`, `./c${n + 1}`])
              .flat(),
          }),
        ]),
        'c40.json': aliases('x/p'),
        'x/p.ts': P,
      },
    ],
    ['exports as a string', lib({ exports: './code/p.js' })],
    ['exports as a list', lib({ exports: [{ worker: './none.js' }, './code/p.js'] })],
    ['exports as conditions', lib({ exports: { browser: './code/web.js', node: { import: './code/p.js' } } })],
    ['exports with nested conditions', lib({ exports: { '.': { import: { types: './code/p.d.ts' } }, './x': null } })],
    [
      "a package's outDir",
      {
        ...lib({ main: 'output/p.js' }),
        'packages/lib/tsconfig.json': '{ "compilerOptions": { "outDir": "output", "rootDir": "code" } }',
      },
    ],
  ])('%s', async (_, files) => expect(await pathsOf('P', "import { P } from 'lib';", files)).toEqual(['/ok']));

  test.each([
    (n: number) => `export * from './m${n}';`,
    (n: number) => `export { P } from './m${n}';`,
    (n: number) => `import { P as Q } from './m${n}'; export const P = Q;`,
    (n: number) => `module.exports = require('./m${n}');`,
  ])('a chain of 300 modules, form %#', async (link) => {
    const files = { ...numbered(300, (n) => [`src/m${n}.ts`, link(n + 1)]), 'src/m300.ts': P };
    expect(await pathsOf('P', "import { P } from './m0';", files)).toEqual(['/ok']);
  });
});
