import { describe, expect, test } from 'vitest';
import { action, controller, expectRename, nest, refusalOf } from '../support/features';
import { open } from '../support/fixture';

describe('renames in C#', () => {
  test.each([
    ['from the template', 'app.MapGet("/{«i¦d»:int}", (int «id») => «id» + 1);'],
    ['from the parameter', 'app.MapGet("/{«id»}", (int «i¦d») => «id»);'],
    ['from a use', 'app.MapGet("/{**«id»}", (string «id») => { return «id¦».Length; });'],
    ['whatever the case', 'app.MapGet("/{«I¦D»}", (int «id») => «id»);'],
    ['a parameter that nothing binds', 'app.MapGet("/{«i¦d»}", () => 1);'],
    ['a key, and not its variable', 'app.MapGet("/{«id»}", ([FromRoute(Name = "«i¦d»")] int n) => n);'],
    ['a key with its namesake', 'app.MapGet("/{«i¦d»}", ([FromRoute(Name = "«id»")] int «id») => «id»);'],
    ['past a query parameter', 'app.MapGet("/{«i¦d»}", (int «id», [FromQuery(Name = "id")] int n) => n);'],
    ['in holes', 'app.MapGet("/{«i¦d»}", (int «id») => $"id {«id»} {x:id} {(«id» > 1 ? $"{«id»}" : "id")}");'],
    ['a verbatim name', 'app.MapGet("/{«even¦t»}", (int «@event») => «@event»);'],
    ['through nameof', action('[HttpGet($"{{{nameof(«id»)}}}")] public int Get(int «i¦d») => «id»;')],
    ['a local function', 'app.MapGet("/a/{«i¦d»}", Get);\napp.MapPut("/b/{«id»}", Get);\nint Get(int «id») => «id»;'],
    [
      'every handler of a group',
      'var g = app.MapGroup("/{«id»}");\ng.MapGet("/a", (int «i¦d») => «id»);\ng.MapGet("/b", (int «id») => 1);\napp.MapGet("/c/{id}", (int id) => id);',
    ],
    [
      'every action under a prefix',
      controller(
        '[HttpGet] public int A(int «id») => «id»;\n[HttpPut] public int B(int «id») => 1;\n[HttpGet("/x/{id}")] public int C(int id) => id;',
        '{«i¦d»}',
      ),
    ],
    ['both templates of an action', action('[HttpGet("{«i¦d»}")] [HttpGet("a/{«id»}")] public int A(int «id») => 1;')],
    [
      'the doc comment',
      action(
        '/// <summary>An id: <paramref name="«id»"/>.</summary>\n/// <param name="«id»">An id.</param>\n[HttpGet("{«i¦d»}")] public int A(int «id») => 1;',
      ),
    ],
  ])('%s', (_, marked) => expectRename(marked));

  test.each([
    ['members', 'return x.id + x?.id + «id»..«id»;'],
    ['named arguments and patterns', 'return Find(id: «id», other: x is { id: 1 } ? «id» : 0);'],
    ['initialisers', 'return new Row { id = «id», B = new { a = 1, id = «id» } };'],
    ['an assignment in a block', 'if (x) { «id» = 1; } return new[] { «id», «id» };'],
    ['a lambda that hides it', 'return rows.Select(id => id).Where(r => r == «id»);'],
    ['a query and a switch', 'return from r in rows where r == «id» select «id» switch { 1 when «id» > 0 => «id» };'],
    ['a branch that is off', '\n#if NEVER\nLog(«id»);\n#endif\nreturn nameof(«id»); // id'],
  ])('beside %s', (_, body) => expectRename(action(`[HttpGet("{«i¦d»}")] public object Get(int «id») { ${body} }`)));

  test('in a constant of another file', () =>
    expectRename({
      'A.cs': action(
        '[HttpGet(Routes.One)] public int A(int «i¦d») => 1;\n[HttpPut(Routes.One)] public int B(int «id») => 1;',
      ),
      'Routes.cs': 'public static class Routes { public const string One = "a/{«id»}"; }',
    }));

  test("the key of a model's property", () =>
    expectRename(
      'app.MapGet("/{«i¦d»}", ([AsParameters] Q q) => q.N);\nclass Q { [FromRoute(Name = "«id»")] public int N { get; set; } }',
    ));

  test('and keeps the member of an anonymous object', () =>
    expectRename(
      'app.MapGet("/{i¦d}", (int id) => new { id });',
      'n',
      'app.MapGet("/{n}", (int n) => new { id = n });',
    ));

  test('only the key, to a name that a variable cannot have', () =>
    expectRename('app.MapGet("/{«i¦d»}", ([FromRoute(Name = "«id»")] int id) => id);', 'order-id'));

  test('while another action is half typed', () =>
    expectRename(
      action('[HttpGet("{«i¦d»}")] public int A(int «id») => «id»;\n[HttpPut("{id\npublic int B(int id) => id;'),
    ));
});

describe('refuses in C#', () => {
  const get = (handler: string) => `app.MapGet("/{i¦d}", ${handler});`;
  test.each([
    ['an unclosed brace', 'app.MapGet("/{i¦d}/{a", (int id) => id);', /not valid yet/],
    ['a read by name', get('(HttpContext c) => c.Request.RouteValues["ID"]'), /Program.cs:1 reads a route value/],
    [
      'an unclosed key',
      action('[HttpGet("{i¦d}")]\npublic int A([FromRoute(Name = "id)] int n)\n{ return n; }'),
      /syntax error/,
    ],
    ['a handler out of sight', get('Library.Handle'), /handler of GET \/{id} cannot be read/],
    [
      'a property',
      `${get('([AsParameters] Q q) => q.Id')}\nrecord Q(int Id);`,
      /'Id' at Program.cs:2 binds it by name/,
    ],
    ['a tuple item', get('(int id) => (id, 1).id'), /item of a tuple/],
    [
      'a model that another route fills',
      `${get('([AsParameters] Q q) => 1')}\napp.MapPut("/{id}", ([AsParameters] Q q) => 1);\nrecord Q([FromRoute(Name = "id")] int N);`,
      /PUT \/{id} also fills 'N'/,
    ],
    [
      'a key in a constant',
      `${get('([FromRoute(Name = K.Id)] int n) => n')}\nclass K { public const string Id = "id"; }`,
      /from a constant/,
    ],
    [
      'a name in a constant',
      'app.MapGet("/{" + K.Id + "}", (int i¦d) => id);\nclass K { public const string Id = "id"; }',
      /builds its name/,
    ],
    [
      'a template that code fills in',
      'app.MapGet(K.One, (int i¦d) => K.One.Replace("{id}", "7"));\nclass K { public const string One = "/{id}"; }',
      /fills it in as text/,
    ],
    [
      'a value that is also a query',
      action('[HttpGet("{i¦d}")] [HttpGet("a")] public int A(int id) => 1;'),
      /query string/,
    ],
    [
      'an attribute that names it',
      action('[HttpGet("{i¦d}")] [Owner("id")] public int A(int id) => 1;'),
      /meaning is not known/,
    ],
    [
      'a named argument',
      action('[HttpGet("{i¦d}")] public int A(int id) => 1;\n[HttpGet] public int B() => A(id: 1);'),
      /named argument/,
    ],
    ['a name that the framework reads', action('[HttpGet("a.{form¦at}")] public int A() => 1;'), /meaning of its own/],
    [
      'a conventional pattern',
      'app.MapControllerRoute("d", "{controller}/{action}/{i¦d?}");\npublic class HomeController : Controller { public int Index(int id) => id; }',
      /conventional/,
    ],
  ])('%s', async (_, marked, why) => expect(await refusalOf(marked)).toMatch(why));

  test("a filter's read, also through a constant, but not another action's", async () => {
    const files = (code: string) => ({ 'A.cs': action('[HttpGet("{i¦d}")] public int A(int id) => 1;'), 'B.cs': code });
    expect(await refusalOf(files('class F { object M() => c.RouteData.Values["id"]; }'))).toMatch(/B.cs:1/);
    expect(await refusalOf(files('class F { const string K = "id"; object M() => c.GetRouteValue(K); }'))).toMatch(
      /B.cs:1/,
    );
    const other =
      'public class BController : Controller { [HttpGet("b/{id}")] public object B() => RouteData.Values["id"]; }';
    expect(await refusalOf(files(other))).toBeUndefined();
  });

  test.each([
    ['a/b', /a route parameter cannot have that name/],
    ['', /a route parameter cannot have that name/],
    ['class', /a C# parameter cannot/],
    ['int', /a C# parameter cannot/],
    ['SHOP', /already has a value/],
    ['page', /'page' of Program.lambda would then get its value/],
    ['total', /already uses that name/],
  ])('the new name "%s"', async (name, why) =>
    expect(await refusalOf('app.MapGet("/{shop}/{i¦d}", (int id, int page) => id + total);', name)).toMatch(why),
  );
});

test.each([
  'app.MapGet("/{id}", (int id, int pa¦ge) => id);',
  'app.MapGet("/{id}", ([FromRoute(Name = "id")] int i¦d) => id);',
  'app.MapGet("/{id}", (int id) => x.i¦d);',
])('leaves %s to the language', async (marked) => {
  const { service, cursor } = await open(marked);
  expect([service.renameTarget(cursor), service.rename(cursor, 'n')]).toEqual([undefined, undefined]);
});

describe('in TypeScript', () => {
  const find = (parameters: string, body = '', above = '') =>
    nest(`${above}@Get(':«i¦d»') find(${parameters}) { ${body} }`);

  test.each([
    ['a key, and not its variable', find("@Param('«id»') key: string", 'return key;')],
    [
      'a key with its namesake',
      find("@Param('«id»', Pipe) «id»?: string", 'return `${«id»}` + x.id + f({ id: «id» });'),
    ],
    ['past a name that is hidden', find("@Param('«id»') «id»", 'f((id) => id); { const id = 1; g(id); } return «id»;')],
    ['past types that name a property', find("@Body() a: Pick<A, 'b' | 'id'>, @Body() b: B['id'], @Param('«id»') n")],
    ['past other things named params', { ...find(''), 'service.ts': 'export const find = (params) => params.id;' }],
    [
      "past a front end's router",
      { ...find(''), 'page.ts': "import { A } from '@angular/router'; use(route.params.id);" },
    ],
    ['under a prefix of the same name', nest("@Get(':«i¦d»') find(@Param('«id»') n) {}", 'id')],
    ['a type query', find("@Param('«id»') «id»", 'let a: typeof «id» = «id»;')],
    ['past a query parameter', find("@Param('«id»') n, @Query('id') id")],
    [
      'the documentation',
      find("@Param('«id»') «id»", '', "/** @param «id» an id */\n@ApiParam({ type: String, name: '«id»' })\n"),
    ],
    [
      'from the key, under a prefix',
      nest('@Get() a(@Param(\'«sh¦op»\') s) {}\n@Put() b(@Param("«shop»") s) {}', ':«shop»'),
    ],
    [
      'each path of a list',
      nest("@Get(['a/:«i¦d»', 'b/:«id»']) a(@Param('«id»') n) {}\n@Put(':id') b(@Param('id') n) {}"),
    ],
  ])('renames %s', (_, files) => expectRename(files));

  test('keeps the key of a shorthand property', () =>
    expectRename(
      find("@Param('id') id", 'return f({ id });'),
      'n',
      nest("@Get(':n') find(@Param('n') n) { return f({ id: n }); }"),
    ));

  test('keeps the variable where the new name is taken', () =>
    expectRename(find("@Param('«id»') id", 'const order = f(id);'), 'order'));

  test.each([
    ['all values at once', find('@Param() params: Ids'), /cannot be followed/],
    ['a read from the request', find('@Req() r', 'return r.params.id;'), /reads a route value/],
    ['a destructured read', find('@Req() r', 'const { a, id } = r.params;'), /reads a route value/],
    ['a guard', { ...find(''), 'guard.ts': "export const owns = (request) => request.params['id'];" }, /guard.ts:1/],
    [
      'a guard that takes the request apart',
      { ...find(''), 'guard.ts': 'const { params } = request; use(params.id);' },
      /guard.ts:1/,
    ],
    ['a decorator that names it', find("@Order('id') order"), /meaning is not known/],
    ['a wildcard without a name', nest("@Get('a/¦*') find(@Param('path') path) {}"), /does not name it/],
    ['an unclosed string', nest("@Get(':i¦d\nfind(@Param('id') id) {}"), /not valid yet/],
    ['an unclosed key', nest("@Get(':i¦d')\nfind(@Param('id) id) {}"), /syntax error/],
  ])('refuses %s', async (_, files, why) => expect(await refusalOf(files)).toMatch(why));
});
