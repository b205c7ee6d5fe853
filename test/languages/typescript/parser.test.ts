import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScript } from '../../../server/src/languages/typescript/parser/file';
import { walk } from '../../../server/src/languages/typescript/walk';

function read(text: string, path = '/a.ts') {
  const file = parseScript({ path, text });
  const strings: string[] = [];
  const members: string[] = [];
  walk(file.statements, (node) => {
    if (node.kind === 'string') strings.push(node.text.value + (node.text.pieces[0].literal.isClosed ? '' : '…'));
    if (node.kind === 'class') members.push(...node.members.map(({ key }) => text.slice(key.start, key.end)));
  });
  return { file, strings, members };
}

const around = (line: string) => `class A {\n  ${line}\n  one() {}\n  @Get('b')\n  two() {}\n}`;

test('undoes escapes and keeps the place of each piece', () => {
  const [node] = read(String.raw`f('a\\d\u{41}')`).file.statements;
  const { value, pieces } = node.arguments[0].text;
  expect(value).toBe('a\\dA');
  expect(pieces.map(({ at }) => [at.start, at.end])).toEqual([
    [3, 4],
    [4, 6],
    [6, 7],
    [7, 13],
  ]);
});

test.each([
  [`@Get('users/`, ['users/…', 'b']],
  [`@Get('users/)`, ['users/…', 'b']],
  [`@Get(['a', "`, ['a', '…', 'b']],
  ['@Get(`x/:', ['x/:…', 'b']],
  [`@Get('a'`, ['a', 'b']],
  [`@Get(PATHS.)`, ['b']],
  [`@Get('a', ) ) #`, ['b']],
])('%s spoils only itself', (line, strings) => {
  const found = read(around(line));
  expect(found.strings).toEqual(strings);
  expect(found.members).toEqual(['one', 'two']);
});

test('an unclosed string does not pair up with a later one on its line', () => {
  expect(read(around(`@Get('a) zero() { return 'z'; }`)).strings).toEqual(['a…', 'z', 'b']);
});

test.each(['', 'if (a)', 'for (a of b)', 'while (a)', 'x:'])(
  '%s namespace before a keyword spoils only itself',
  (head) =>
    expect(read(`f('a');\n${head} namespace const b = 'b';\n{ f(); module class C {} }`).strings).toEqual(['a', 'b']),
);

test('closes a file that ends early', () => {
  expect(read(`class A {\n @Get('a')\n one() {\n if (x) {`).members).toEqual(['one']);
});

test('finds strings inside JSX', () => {
  expect(read(`const a = <b onClick={() => fetch('/x')} />;`, '/a.tsx').strings).toEqual(['/x']);
});

test('lists imports and exports', () => {
  const { file } = read(
    `import a, { b as c } from 'm'; export * from 'n'; export { d as e } from 'o'; export const { f } = a;`,
  );
  expect(Object.fromEntries(file.imports)).toEqual({
    a: { module: 'm', name: 'default' },
    c: { module: 'm', name: 'b' },
  });
  expect(Object.fromEntries(file.exports)).toEqual({ e: { module: 'o', name: 'd' }, f: 'f' });
  expect(file.starExports).toEqual(['n']);
});

test('any cut of a file parses, with every range inside the text', () => {
  const whole = around("@Get([`a/${B.c}`, 'd']) zero(@Param('id') id: string = '') { return { a: [1] }; }");
  fc.assert(
    fc.property(fc.nat(whole.length), fc.nat(20), (at, length) => {
      const text = whole.slice(0, at) + whole.slice(at + length);
      walk(read(text).file.statements, ({ start, end }) => expect(start <= end && end <= text.length).toBe(true));
    }),
  );
});
