/** Work that touches no route costs none, and a limit that may cost routes leaves a gap. */
import { describe, expect, test } from 'vitest';
import { parseScript } from '../../../server/src/languages/typescript/parser/file';
import { open } from '../../support/fixture';
import { PACKAGE, nestProgram, pathsOf } from './paths';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');
const SIDE = `const s = [${lines(40, (n) => `${n},`)}];`;

async function read(above: string, path = "'a'") {
  const { routes, service } = await open({ 'package.json': PACKAGE, 'main.ts': nestProgram(path, above) });
  return { routes: routes(), notices: service.diagnostics().filter(({ rule }) => rule === 'analysis-limit').length };
}

describe('no route is lost and no gap is left by', () => {
  test.each([
    ['a large table', `${SIDE} s.map((a) => s.map((b) => s.map((c) => s.map((d) => a + b + c + d))));`],
    ['a seeding loop', 'const all = []; for (let i = 0; i < 500000; i++) all.push({ i });'],
    ['nested loops', `${SIDE} ${lines(6, (n) => `for (const i${n} of s)`)} console.log(i1);`],
    ['a loop without end', 'let n = 0; while (n >= 0) n++;'],
    ['a recursion that doubles', 'const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2)); fib(40);'],
    [
      'calls that double',
      `const f0 = () => 1; ${lines(40, (n) => `const f${n} = () => f${n - 1}() + f${n - 1}();`)} f40();`,
    ],
  ])('%s', async (_, above) => expect(await read(above)).toEqual({ routes: ['GET /a AController.get'], notices: 0 }));
});

test('loops and recursion are followed as far as source shows', async () => {
  const above = "const up = (n) => (n === 0 ? '' : up(n - 1) + 'a'); let b = ''; for (let i = 0; i < 3; i++) b += i;";
  expect(await pathsOf('up(12) + b', above)).toEqual(['/aaaaaaaaaaaa012']);
});

test('what a loop that was cut short leaves behind is unknown', async () =>
  expect(await pathsOf('`${n}`', 'let n = 0; for (let i = 0; i < 500000; i++) n = n + 1;')).toContainEqual(
    expect.stringContaining('⟨'),
  ));

describe('of a file with too much code', () => {
  test('a huge table is left out, with a notice', async () =>
    expect(await read(`const table = [${'1,'.repeat(250_000)}];`)).toEqual({
      routes: ['GET /a AController.get'],
      notices: 1,
    }));

  test('imports and exports are kept', () => {
    const text = `import a from 'a';${'b(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15);'.repeat(15_000)}export const c = 1;`;
    const { tooLarge, statements, imports, exports } = parseScript({ path: '/a.ts', text });
    expect([tooLarge > 0, statements.length < 13_000, imports.has('a'), exports.has('c')]).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });
});

test('a half-typed line spares the next', async () =>
  expect(await pathsOf("'a'", '', {}, "\n  app.\n  app.setGlobalPrefix('api')")).toEqual(['/api/a']));
