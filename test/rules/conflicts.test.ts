import { describe, expect, test } from 'vitest';
import { moveFix } from '../../server/src/rules/conflicts/move-fix';
import { Lines } from '../../server/src/text/lines';
import { MVC_PROGRAM, applyEdits, expectDiagnostics, expectFix, open } from '../support/fixture';

const controller = (members: string) => ({
  'PetsController.cs': `[Route("pets")]\npublic class PetsController : ControllerBase\n{\n${members}\n}`,
});
const endpoints = (...templates: string[]) =>
  templates
    .map((template) => `app.MapGet(${template}, (HttpContext context) => context.Request.RouteValues);`)
    .join('\n');

describe('parting two routes', () => {
  test('a constraint for the type that one handler takes', () =>
    expectFix(
      'app.MapGet(«"/a/{id}"», (Guid id) => id);\napp.MapGet(«"/a/{name}"», (string name) => name);',
      'ambiguous-route',
      'app.MapGet("/a/{id:guid}", (Guid id) => id);\napp.MapGet("/a/{name}", (string name) => name);',
    ));

  test('one constraint is enough where both handlers take a type of their own', () =>
    expectFix(
      'app.MapGet(«"/a/{id}"», (int id) => id);\napp.MapGet(«"/a/{key}"», (Guid key) => key);',
      'ambiguous-route',
      'app.MapGet("/a/{id:int}", (int id) => id);\napp.MapGet("/a/{key}", (Guid key) => key);',
    ));

  test('none where the constraint would leave the other handler nothing that it can bind', async () => {
    const { diagnostics } = await expectDiagnostics(
      'app.MapGet(«"/a/{id}"», (int id) => id);\napp.MapGet(«"/a/{page}"», (int page) => page);',
      'ambiguous-route',
    );
    expect(diagnostics.flatMap(({ fixes }) => fixes)).toEqual([]);
  });

  test('none where the constraint would bring a tie with a third route', async () => {
    const { diagnostics } = await expectDiagnostics(
      'app.MapGet(«"/a/{id}"», (int id) => id);\napp.MapGet(«"/a/{name}"», (string name) => name);\napp.MapGet("/a/{n:min(1)}", (long n) => n);',
      'ambiguous-route',
    );
    expect(diagnostics.flatMap(({ fixes }) => fixes)).toEqual([]);
  });

  test('[NonAction] on a public helper', () =>
    expectFix(
      controller('    public string «Title»() => "a";\n    public int «Count»() => 0;'),
      'ambiguous-route',
      controller('    [NonAction]\n    public string Title() => "a";\n    public int Count() => 0;'),
      'Mark as [NonAction]',
    ));
});

describe('messages', () => {
  test('a handler of the same name in another file is told by that file', async () => {
    const version = (name: string) =>
      `namespace ${name};\npublic class PetsController : ControllerBase { [HttpGet(«"pets"»)] public void Get() { } }`;
    const { diagnostics } = await expectDiagnostics(
      { 'Program.cs': MVC_PROGRAM, 'Api/V1/Pets.cs': version('V1'), 'Api/V2/Pets.cs': version('V2') },
      'ambiguous-route',
    );
    expect(diagnostics[0].message).toContain('both PetsController.Get and PetsController.Get in V2/Pets.cs,');
  });

  test('a tie names the request and the other route', async () => {
    const { diagnostics } = await expectDiagnostics(
      controller(
        '[HttpGet(«"{a:int}"»)] public int Get(int a) => a;\n[HttpGet(«"{b:min(100)}"»)] public long Find(long b) => b;',
      ),
      'ambiguous-route',
    );
    expect(diagnostics[0].message).toBe(
      'GET /pets/100 matches both PetsController.Get and PetsController.Find, so it fails with AmbiguousMatchException.',
    );
  });

  test('content types that part two actions leave a hint', async () => {
    const { diagnostics } = await expectDiagnostics(
      controller(
        '[HttpPost(«"a"»), Consumes("text/csv")] public void A() { }\n[HttpPost(«"a"»), Consumes("text/xml")] public void B() { }',
      ),
      'unlikely-ambiguity',
    );
    expect(diagnostics[0]).toMatchObject({
      severity: 'hint',
      message: expect.stringMatching(/^Without a Content-Type, POST \/pets\/a /),
    });
  });

  test('each of many copies is reported, with a short message', async () => {
    const { diagnostics } = await expectDiagnostics(endpoints(...Array(150).fill('«"/a"»')), 'ambiguous-route');
    expect(diagnostics.at(-1)!.message).toContain("also '/a' and others");
  });
});

describe('limits', () => {
  const messagesOf = async (program: string) =>
    (await open(program)).service.diagnostics().map(({ rule, message }) => `${rule}: ${message}`);

  test('regexes whose automata explode get a notice, and other ties are still found', async () => {
    const exploding = [1, 2].map((index) => `"/a/{v:regex(^[ab]*a[ab]{{30}}x${index}$)}"`);
    expect(await messagesOf(endpoints(...exploding, '"/b/{v:int}"', '"/b/{v:long}"'))).toEqual([
      expect.stringMatching(/^analysis-limit: The regexes .* too complex to compare/),
      expect.stringMatching(/^ambiguous-route/),
      expect.stringMatching(/^ambiguous-route/),
    ]);
  }, 60_000);

  test('a long length beside two regexes that part needs no notice', async () =>
    expect(
      await messagesOf(
        endpoints(
          '@"/{v:maxlength(128):regex(^[a-z0-9][a-z0-9._-]*\\.(txt|html|htm|xml|json)$)}"',
          '"/{v:regex(^(favicon|android-icon|apple-icon).*(ico|png)$)}"',
        ),
      ),
    ).toEqual([]));

  test('a regex with a conditional gets a notice', async () =>
    expect(await messagesOf(endpoints('"/a/{v:regex(^(a)?(?(1)b|c)$)}"'))).toEqual([
      expect.stringMatching(/^analysis-limit: .*conditional/),
    ]));

  test('a value that takes too many steps is undecided, and the answer says why', async () => {
    const { service, match } = await open(endpoints('@"/a/{v:regex(^(a+)+\\1$)}"', '"/b/{v:regex(^(a+)+$)}"'));
    const value = `${'a'.repeat(80)}b`;
    expect(service.answers({ text: `GET /a/${value}` })[0].outcome).toMatchObject({
      kind: 'unknown',
      reason: expect.stringMatching(/steps/),
    });
    expect(match(`GET /b/${value}`)).toBe('not-found');
  });

  test('routes past a crowd of their like get a notice', async () => {
    const crowd = Array.from({ length: 102 }, (_, index) => `"/a/{v}.e${index}"`);
    expect(await messagesOf(endpoints(...crowd))).toEqual([
      expect.stringMatching(/^analysis-limit: More than 100 other routes/),
    ]);
  });
});

describe('moving a hidden route', () => {
  /** The items are `first()` and `second()`, and the second is the hidden one. */
  function moved(text: string, separator?: ',') {
    const list = { file: 'f', start: 0, end: text.length };
    const routeOf = (name: string) => {
      const start = text.indexOf(`${name}()`);
      return {
        path: name,
        listings: [{ list, item: { file: 'f', start, end: start + name.length + 2 }, separator }],
      } as never;
    };
    const [fix] = moveFix(routeOf('second'), routeOf('first'), { lines: () => new Lines(text) } as never);
    return fix && applyEdits(text, fix.edits);
  }

  test.each([
    ['lines', '{\n  first()\n  other()\n  second()\n}', '{\n  second()\n  first()\n  other()\n}'],
    ['blank lines', '{\n  first()\n\n  second()\n}', '{\n  second()\n\n  first()\n}'],
    [
      'comments',
      '{\n  // one\n  first()\n  /**\n   * two\n   */\n  second() // 2\n}',
      '{\n  /**\n   * two\n   */\n  second() // 2\n  // one\n  first()\n}',
    ],
    ['CRLF', '{\r\n  first()\r\n\r\n  second()\r\n}', '{\r\n  second()\r\n\r\n  first()\r\n}'],
    ['the end of the file', 'first()\nsecond()', 'second()\nfirst()\n'],
    ['one line', '{ first() second() }', '{ second() first() }'],
  ])('statements: %s', (_, before, after) => expect(moved(before)).toBe(after));

  test.each([
    ['one line', '[first(), other(), second()]', '[second(), first(), other()]'],
    ['the middle of a line', '[first(), second(), other()]', '[second(), first(), other()]'],
    ['lines', '[\n  first(),\n  second(),\n]', '[\n  second(),\n  first(),\n]'],
    ['no last comma', '[\n  first(),\n  second() // 2\n]', '[\n  second(), // 2\n  first(),\n]'],
    ['a comment between', '[first(), // 1\n  second(), other()]', '[second(), first(), // 1\n  other()]'],
  ])('lists: %s', (_, before, after) => expect(moved(before, ',')).toBe(after));

  test('nothing where the hidden route is first already', () => expect(moved('second()\nfirst()\n')).toBeUndefined());

  test('a conventional pattern moves above the one that hides it', () => {
    const program = (...lines: string[]) =>
      `var builder = WebApplication.CreateBuilder(args);\nbuilder.Services.AddControllers();\nvar app = builder.Build();\n${lines.join('\n')}\napp.Run();`;
    const wide = 'app.MapControllerRoute("page", "{slug}", new { controller = "Pages", action = "Show" });';
    const narrow = (template: string) =>
      `app.MapControllerRoute("about", ${template}, new { controller = "Pages", action = "About" });`;
    const pages =
      'public class PagesController : Controller { public string Show(string slug) => slug; public string About() => "a"; }';
    return expectFix(
      { 'Program.cs': program(wide, narrow('«"about"»')), 'PagesController.cs': pages },
      'unreachable-route',
      program(narrow('"about"'), wide),
    );
  });
});
