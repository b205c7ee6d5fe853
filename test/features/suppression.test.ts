/** Suppression comments. Users store them, so each form here must keep its meaning. */
import { expect, test } from 'vitest';
import { commentAt } from '../../server/src/features/diagnostics/comment-forms';
import { ROOT, expectDiagnostics, expectFix, open } from '../support/fixture';

const program = (lines: string) => `var app = WebApplication.Create();\n${lines}\napp.Run();`;
const TYPO = 'app.MapGet("/a/{id:itn}", (int id) => id);';
const SOUND = TYPO.replace('itn', 'int');
const MARK = 'routesense-disable-next-line';
const UNUSED = 'unused-suppression';

test.each([
  `// ${MARK} unknown-constraint`,
  `/* ${MARK} «ambiguous-route», unknown-constraint */`,
  `// ${MARK} unknown-constraint -- a package registers it`,
  `// ${MARK} unknown-constraint\n// ${MARK} «ambiguous-route»`,
  `// ${MARK}`,
  `var a = 1; // ${MARK} unknown-constraint`,
])('silences with %s', (comment) => expectDiagnostics(program(`${comment}\n${TYPO}`), UNUSED));

test.each([
  `// ${MARK} «ambiguous-route»`,
  `// ${MARK} «ambiguous-route» -- not unknown-constraint`,
  `// ${MARK} «unknown-constraint»\n`,
])('does not silence with %s', (comment) =>
  expectDiagnostics(program(`${comment}\n${TYPO.replace('itn', '«itn»')}`), UNUSED, 'unknown-constraint'),
);

test.each([
  [`  // «${MARK}»\n${SOUND}`, SOUND],
  [`/* ${MARK} «unknown-constraint» -- once */\n${SOUND}`, SOUND],
  [`// ${MARK} «foreign-syntax», unknown-constraint\n${TYPO}`, `// ${MARK} unknown-constraint\n${TYPO}`],
  [`// ${MARK} unknown-constraint, «foreign-syntax» -- a\n${TYPO}`, `// ${MARK} unknown-constraint -- a\n${TYPO}`],
])('what silences nothing is removed from %s', (before, after) => expectFix(program(before), UNUSED, program(after)));

test('a misspelt rule is put right', async () => {
  const { service, apply } = await open(program(`// ${MARK} unknown-constrant\n${TYPO}`));
  const [hint] = service.diagnostics();
  expect(hint).toMatchObject({ severity: 'hint', message: expect.stringContaining('no rule is named') });
  await apply(hint!.fixes![0]!.edits);
  expect(service.diagnostics()).toEqual([]);
});

test('the words in a string are no unused comment', () =>
  expectDiagnostics(program(`var a = "// ${MARK}";\n${SOUND}`)));

test('a comment is found in a file that has no route, when that file alone is checked', async () => {
  const { service } = await open({ 'Program.cs': program(SOUND), 'A.cs': `// ${MARK}\nclass A { }` });
  expect(service.diagnosticsIn(`${ROOT}/A.cs`).map(({ rule }) => rule)).toEqual([UNUSED]);
});

test('a comment on a call that has been mended is found', () =>
  expectDiagnostics(
    { 'Program.cs': program(SOUND), 'web/a.js': `// ${MARK} «unmatched-call»\nfetch('/a/1');` },
    UNUSED,
  ));

test.each([
  ['a.tsx', 'return (\n¦  <a href="/x" />', '// c'],
  ['a.tsx', '<div>\n¦  <a href="/x" />', '{/* c */}'],
  ['a.jsx', '<div id="a">\n¦  {load("/x")}', '{/* c */}'],
  ['a.tsx', '<a\n¦  onClick={() => fetch("/x")}', '// c'],
  ['a.vue', '<script setup>\n¦fetch("/x");\n</script>', '// c'],
  ['a.svelte', '<script></script>\n¦<form action="/x">', '<!-- c -->'],
  ['a.html', '<form method="post"\n¦  action="/x">', undefined],
  ['a.cshtml', '<a asp-action="A"\n¦  asp-route-id="1">', undefined],
  ['a.cshtml', '<p>\n¦<a asp-action="A">', '@* c *@'],
])('in %s, a comment at %j is %s', (file, marked, comment) =>
  expect(commentAt(file, marked.replace('¦', ''), marked.indexOf('¦'), 'c')).toBe(comment),
);
