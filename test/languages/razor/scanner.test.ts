import fc from 'fast-check';
import { expect, test } from 'vitest';
import { directiveTexts, readRazor } from '../../../server/src/languages/razor/file';

const read = (text: string) => readRazor({ path: '/a.cshtml', text });
const codeOf = (text: string) =>
  read(text)
    .code.map(({ start, end }) => text.slice(start, end))
    .join('');

test.each([
  ['<p>@a.b(")").c. Next</p>', 'a.b(")").c'],
  ['me@shop.test @@twitter @* @gone *@ <!-- @gone -->', ''],
  ['<a href="@F("x")" title=\'@b\'>', 'F("x")b'],
  ["@if (a < b) { <p>It's {@c</p> } else { <br> d(); }", 'if (a < b) { c } else {  d(); }'],
  ['@{ <div><div></div>text</div> List<int> x; // note\n}', '{  List<int> x; \n}'],
  ["@{ @:it's @a\n b(); }", '{ a\n b(); }'],
])('finds the code in %s', (text, code) => expect(codeOf(text)).toBe(code));

test('reads directives only at the start of a line', () => {
  const file = read('\ufeff@page "/a" @* note *@\n<p>@page</p>\n@page.Title\n@using (x) { }\n@using Shop');
  expect([directiveTexts(file, 'page'), directiveTexts(file, 'using')]).toEqual([['"/a"'], ['Shop']]);
});

test('reads the members of a code block', () => {
  const [block] = read('@page "/a"\n@code {\n  public int Id { get; set; }\n}').members();
  expect(block!.fields.map(({ name }) => name)).toEqual(['Id']);
});

test('gives ordered ranges within any text', () => {
  const piece = fc.constantFrom(
    ...'@ { } ( ) < > " \' \n @* *@ @: <a </a> /> = x if @code @{ <!-- // /* $"'.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
      const text = pieces.join('');
      const offsets = [0, ...read(text).code.flatMap(({ start, end }) => [start, end]), text.length];
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    }),
    { numRuns: 2000, seed: 1 },
  );
});

test('survives deep nesting', () => expect(read('@{<p>'.repeat(20_000)).tags).toEqual([]));
