/** Repairs, refusals, hovers and completions at the edges of their features. */
import { describe, expect, test } from 'vitest';
import { action, nest, refusalOf } from '../support/features';
import { expectDiagnostics, expectFix, open } from '../support/fixture';

const mapped = (template: string) => `app.MapGet("${template}", (int? id) => id);`;

test.each([
  ['/a/id«}»', '/a/{id}'],
  ['/a/id:int«}»/b', '/a/{id:int}/b'],
  ['/a/id?«}»', '/a/{id?}'],
  ['/a/page-id«}»', '/a/page-{id}'],
  ['/{id}/«}»', '/{id}/'],
])('mends the stray brace of %s', (before, after) => expectFix(mapped(before), 'invalid-template', mapped(after)));

test("says what becomes of requests for ':id'", async () => {
  const { diagnostics } = await expectDiagnostics(mapped('/a/«:id»'), 'foreign-syntax');
  expect(diagnostics[0]!.message).toMatch(/gets a 404/);
});

test.each(['{id:int}/{tab?}', '{id:int}/{**rest}'])('parts {id} from {name} beside %s', (longer) => {
  const actions = (id: string, name: string) =>
    action(`[HttpGet(${id})] public int A(int id) => 1;
[HttpGet(${name})] public int B(string name) => 1;
[HttpGet("${longer}")] public int C(int id) => 1;`);
  return expectFix(actions('«"{id}"»', '«"{name}"»'), 'ambiguous-route', actions('"{id:int}"', '"{name}"'));
});

describe('moving a hidden route', () => {
  const [FIRST, SECOND] = ["  @Get(':id')\n  one() {}\n", "  @Get('all')\n  all() {}\n"];
  const MARKED = SECOND.replace("'all'", "«'all'»");
  const comments = [
    '  /*\n  Lists files/* and\n\n  more.\n  */\n',
    '  /* One\n     two */\n',
    '  /**\n   * Doc.\n   */\n  // More.\n',
    '  /* Old:\n  // all() {} */\n',
    '  ////////////////////////////////////////////////////////////\n',
  ];
  test.each(comments)('takes %j along', (comment) =>
    expectFix(nest(`${FIRST}\n${comment}${MARKED}`), 'unreachable-route', nest(`${comment}${SECOND}\n${FIRST}`)),
  );
  test.each(comments)('goes above %j', (comment) =>
    expectFix(nest(`${comment}${FIRST}\n${MARKED}`), 'unreachable-route', nest(`${SECOND}\n${comment}${FIRST}`)),
  );
  test('leaves a comment that starts behind other code', () => {
    const first = "  @Get(':id')\n  one() {} /* One\n  // two */\n";
    return expectFix(nest(first + MARKED), 'unreachable-route', nest(SECOND + first));
  });
});

test('refuses to rename a member of a @Param() object for that reason, and leaves the object to the language', async () => {
  const handler = "@Get(':i¦d') find(@Param() params: { id: string }) { return params.id; }";
  expect(await refusalOf(nest(handler))).toMatch(/'params\.id' .* an object that takes all route values/);
  const { service, cursor } = await open(nest(handler.replace('¦', '').replace('params:', 'par¦ams:')));
  expect(service.renameTarget(cursor)).toBeUndefined();
});

test('the hover on a pattern that reaches no action says so', async () => {
  const { service, cursor } = await open({
    'Shop.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web"></Project>',
    'Program.cs': `var builder = WebApplication.CreateBuilder();
builder.Services.AddControllersWithViews();
builder.Build().MapControllerRoute("blog", "bl¦og/{slug}", new { controller = "Blog", action = "Read" });`,
  });
  expect((await service.hover(cursor))?.markdown).toMatch(/`blog\/\{slug\}` reaches no action/);
});

const PARAMETERS = '(int id, Order order, Dto body, CancellationToken ct, IStore store, string tab, Ulid user)';

test.each([
  `${action(`[HttpPost("{¦}")] public int Add${PARAMETERS} => 1;`)}\nclass Order { }`,
  `app.MapPost("/{¦}", ${PARAMETERS} => 1);\nclass Order { }`,
  `app.MapPost("/{¦, ${PARAMETERS} => 1);\nclass Order { }`,
])('completes only what a route value can fill in %s', async (code) => {
  const { service, cursor } = await open(code);
  expect((await service.completions(cursor)).map(({ label }) => label)).toEqual(['id', 'tab', 'user']);
});

test.each([
  ['[HttpGet("{i¦d}")] public int Get(int id) => ValueProvider.GetValue("id");', /reads a route value/],
  [
    '[HttpGet("{i¦d}", Name = "one")] public int Get(int id) => 1;\n[HttpPut("{id}", Name = "one")] public int Put(int id) => 1;',
    /is also named 'one'/,
  ],
])('refuses to rename in %s', async (body, why) => expect(await refusalOf(action(body))).toMatch(why));
