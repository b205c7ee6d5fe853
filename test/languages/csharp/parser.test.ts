import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { statementsOf } from '../../../server/src/languages/csharp/parser/statements';
import { csharpReader } from '../../../server/src/languages/csharp/reader';
import { walk } from '../../../server/src/languages/csharp/walk';
import { expectDiagnostics, open } from '../../support/fixture';

const paths = async (files) => (await open(files)).routes().map((row) => row.replace(/ \S+\.\w+/, ''));
const controller = (members) => ({ 'A.cs': `public class AController : ControllerBase\n{\n${members}\n}` });

describe('strings', () => {
  test.each([
    ['an escape', String.raw`"/\u0061\x62/{id:«itn»}"`],
    ['a verbatim string', String.raw`@"/a""b/{x:regex(^\d$)}/{id:«itn»}"`],
    ['a raw string', '"""/a"b/{id:«itn»}"""'],
    ['a raw string over several lines', '"""\n    /a/{id:«itn»}\n    """'],
    ['an interpolated string', '$"/{nameof(app)}/{{id:«itn»}}"'],
    ['a raw interpolated string', '$$"""/{{nameof(app)}}/{id:«itn»}"""'],
    ['a concatenation', `"/😀" + '/' + "{id:«itn»}"`],
  ])('a fault is placed exactly after %s', (_, text) =>
    expectDiagnostics(`app.MapGet(${text}, (HttpContext context) => "");`, 'unknown-constraint'),
  );
});

describe('code between routes does not hide them', () => {
  test.each([
    'var a = x is { Length: > 0 } and not null ? [.. x] : new (int, string)[] { (1, "}") };',
    `var b = c?\n.Select(d => d switch { > .5 => '"', _ when d < 0 => '{', _ => '\\'' });`,
    'var e = from f in g where f.H < 2 orderby f.I descending, f.J select new { f.K };',
    'switch (l) { case { M: not null }: break; case int n when n > 1: break; default: break; }',
    'static async Task<(int O, List<int[]> P)> Q<T>(ref T r, params int[] s) where T : new() => default;',
    'var t = $"{(u ? "}" : $"{v:yyyy/MM}"),5}"u8; var w = (List<int>)x >> 2; using var y = z as IDisposable;',
    '/* app.MapGet("/comment", () => 0); */ var text = "app.MapGet(\\"/string\\", () => 0);";',
  ])('%s', async (code) => expect(await paths(`${code}\napp.MapGet("/after", () => 0);`)).toEqual(['GET /after']));
});

describe('broken code spoils only itself', () => {
  test.each([
    ['an unclosed template', '[HttpGet("x/{id:)]\npublic string Broken() => "";'],
    ['an unclosed attribute', '[HttpGet("x"\npublic string Broken() => "";'],
    ['an unclosed body', '[HttpGet("x")]\npublic string Broken() { if (a) {'],
    ['an unclosed call', '[HttpGet("x")]\npublic string Broken() { Run(a, (b; }'],
    ['a stray brace', '[HttpGet("x")]\npublic string Broken() { } }'],
    ['a missing semicolon', '[HttpGet("x")]\npublic string Broken() => a.'],
    ['half a member', 'private Task<'],
    ['an unclosed comment', '/* to do'],
    [
      'merge markers',
      '<<<<<<< HEAD\n[HttpGet("x")]\npublic string A() => "";\n=======\n[HttpGet("x")]\npublic string A() => "b";\n>>>>>>> topic',
    ],
  ])('%s', async (_, broken) => {
    const { match } = await expectDiagnostics(
      controller(
        `[HttpGet("before")]\npublic string Before() => "";\n${broken}\n[HttpGet("after")]\npublic string After() => "";`,
      ),
    );
    expect([match('GET /before'), match('GET /after')]).toEqual(['AController.Before', 'AController.After']);
  });

  test.each(['app.MapGet("/x/{id:', 'app.', 'app.MapGet(', 'var group = ', 'app.MapGet($"/{', 'if ('])(
    'after %s',
    async (broken) =>
      expect(await paths(`${broken}\nvar n = 1;\napp.MapGet("/after", () => 0);`)).toContain('GET /after'),
  );
});

describe('#if', () => {
  test('branches that the build decides are both read, and never conflict', async () => {
    const { routes } = await expectDiagnostics(
      '#if DEBUG\napp.MapGet("/a", () => 1);\n#else\napp.MapGet("/a", () => 2);\n#endif',
    );
    expect(routes()).toEqual(['GET /a Program.lambda (conditional)', 'GET /a Program.lambda (conditional)']);
  });

  test('within a call chain the release branch is read', async () =>
    expect(
      await paths('app\n#if DEBUG\n.MapGroup("/debug")\n#else\n.MapGroup("/live")\n#endif\n.MapGet("/a", () => 1);'),
    ).toEqual(['GET /live/a']));

  test('a symbol that nothing defines is off, and #define turns it on', async () =>
    expect(
      await paths(
        '#define ON\n#if OLD || !ON\napp.MapGet("/old", () => 1);\n#elif ON\napp.MapGet("/new", () => 1);\n#endif',
      ),
    ).toEqual(['GET /new']));

  test('a directive inside a string is text', async () =>
    expect(await paths('var text = @"\n#if OLD\n";\napp.MapGet("/a", () => 1);\nvar more = @"\n#endif\n";')).toEqual([
      'GET /a',
    ]));
});

describe('any input', () => {
  const PIECES = [
    ...'( ) [ ] { } < > , ; . ? : = => + ! " @" $" """ $$""" \' \\ /* // # 1 x T'.split(' '),
    ...'class public new switch case if foreach from in is as typeof delegate using namespace const extension get var'.split(
      ' ',
    ),
    ...['\n', '\n#if A\n', '\n#if DEBUG\n', '\n#else\n', '\n#endif\n', 'class C { void M() {'],
  ];

  test('parses, with every span inside the text', () =>
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: 'max' }),
        fc.constantFrom(' ', ''),
        (pieces, gap) => {
          const text = pieces.join(gap);
          const file = csharpReader()({ path: '/a.cs', text });
          const bodies = file.types.flatMap(({ methods, fields }) => [
            ...methods.map(({ body }) => body),
            ...fields.map(({ value }) => value),
          ]);
          const outside = [];
          walk([...file.topLevel.statements, ...bodies.flatMap((body) => (body ? statementsOf(body) : []))], (node) => {
            if (!(0 <= node.start && node.start <= node.end && node.end <= text.length)) outside.push(node.kind);
          });
          expect(outside).toEqual([]);
          expect(file.text.length).toBe(text.length);
        },
      ),
      { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 2000) },
    ));

  test.each([
    '(',
    '[',
    '{',
    'a(',
    'x => ',
    '-',
    'new A { B = ',
    'List<',
    '$"{',
    'if (a) ',
    'a.b()',
    '1 + ',
    'a ? b : ',
    'class A { ',
    '[a(',
    'void F() { ',
    'case 1: switch (a) {',
  ])('5,000 times %s leaves other files alone', async (piece) => {
    const { match } = await open({
      'Program.cs': `var app = WebApplication.Create();\napp.MapControllers();\nvar a = ${piece.repeat(5000)}`,
      ...controller('[HttpGet("a")] public string Get() => "";'),
    });
    expect(match('GET /a')).toBe('AController.Get');
  });

  test.each(['x\n[{]public', 'var a = new\n[{]public', 'class A { int b =\n[(]]public'])(
    'a bracket left open in what looks like an attribute ends: %j',
    async (code) => expect(await paths(`app.MapGet("/a", () => 1);\n${code}`)).toEqual(['GET /a']),
  );

  test('code past the nesting limit gets a notice', async () => {
    const { service, match } = await open(
      `var a = ${'('.repeat(300)}1${')'.repeat(300)};\napp.MapGet("/after", () => 0);`,
    );
    expect(service.diagnostics().map(({ rule }) => rule)).toEqual(['analysis-limit']);
    expect(match('GET /after')).toBe('Program.lambda');
  });
});
