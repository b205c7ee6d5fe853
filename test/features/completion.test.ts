import { describe, expect, test } from 'vitest';
import { nest } from '../support/features';
import { open, type Files } from '../support/fixture';

async function labelsIn(files: Files) {
  const { service, cursor } = await open(files);
  return (await service.completions(cursor)).map(({ label }) => label);
}

/** The text of the cursor's file once the item is accepted. */
async function accept(label: string, files: Files) {
  const { service, cursor, apply } = await open(files);
  const item = (await service.completions(cursor)).find((offered) => offered.label === label);
  expect(item, label).toBeDefined();
  await apply([item!.edit]);
  return service.lines(cursor.file).text;
}

const controller = (body: string, prefix = 'orders') =>
  `[Route("${prefix}")]\npublic class OrdersController : ControllerBase\n{\n${body}\n}`;
const action = (attribute: string) =>
  controller(`${attribute}\npublic string Get(int id, string slug) => "";\n[HttpPost]\npublic void Add() {}`);

describe('in a C# template', () => {
  test.each([
    ['a brace that the editor closed', 'id', '[HttpGet("{¦}")]', '[HttpGet("{id}")]'],
    ['an open brace', 'id', '[HttpGet("{¦")]', '[HttpGet("{id}")]'],
    ['an open brace before another parameter', 'id', '[HttpGet("{¦/{slug}")]', '[HttpGet("{id}/{slug}")]'],
    ['an unclosed string', 'id', '[HttpGet("{¦', '[HttpGet("{id}'],
    ['an unclosed string before its brackets', 'int', '[HttpGet("{id:¦)]', '[HttpGet("{id:int})]'],
    ['the middle of a name', 'slug', '[HttpGet("{s¦xx:alpha}")]', '[HttpGet("{slug:alpha}")]'],
    ['a catch-all', 'slug', '[HttpGet("{**¦}")]', '[HttpGet("{**slug}")]'],
    ['a constraint', 'int', '[HttpGet("{id:i¦}")]', '[HttpGet("{id:int}")]'],
    ['a second constraint', 'min', '[HttpGet("{id:int:¦?}")]', '[HttpGet("{id:int:min(minimum)?}")]'],
    ['a constraint after a regex', 'alpha', '[HttpGet("{id:regex(a:b):¦}")]', '[HttpGet("{id:regex(a:b):alpha}")]'],
    ['a constraint that has arguments', 'max', '[HttpGet("{id:mi¦n(3)}")]', '[HttpGet("{id:max(3)}")]'],
    ['an interpolated string', 'int', '[HttpGet($"{{id:¦")]', '[HttpGet($"{{id:int}}")]'],
    ['a concatenation', 'int', '[HttpGet("a/" + @"{id:¦}")]', '[HttpGet("a/" + @"{id:int}")]'],
    ['a token', 'action', '[HttpGet("[¦")]', '[HttpGet("[action]")]'],
    ['a token that the editor closed', 'action', '[HttpGet("[¦]")]', '[HttpGet("[action]")]'],
  ])('completes %s', async (_, label, before, after) => {
    expect(await accept(label, action(before))).toBe(action(after));
  });

  test.each([
    '"a¦"',
    '"{id}¦"',
    '"{{¦"',
    '"[[¦"',
    '"a:¦"',
    '"{id=a:¦}"',
    '"{id:regex(a:¦)}"',
    '"{id:regex([¦)}"',
    '¦"a"',
  ])('offers nothing in %s', async (template) => expect(await labelsIn(action(`[HttpGet(${template})]`))).toEqual([]));

  test('offers only parameters that a route can fill and that it lacks', async () => {
    const handler = '(int id, int line, [FromQuery] int page, [FromRoute(Name = "sku")] string s) => 1';
    expect(await labelsIn(`app.MapGroup("/{id}").MapGet("/{¦}", ${handler});`)).toEqual(['sku', 'line']);
  });

  test('offers in a prefix what most actions share', async () => {
    const actions =
      '[HttpGet("{id}")] public void A(int id, int page, int shop) {}\n[HttpPut] public void B(int shop) {}';
    expect(await labelsIn(controller(actions, '{¦}'))).toEqual(['shop', 'page']);
  });

  test.each([
    ['Guid', 'guid'],
    ['long', 'long'],
    ['DateOnly', 'datetime'],
    ['string', 'alpha'],
  ])('puts first the constraint that suits a %s', async (type, first) => {
    expect((await labelsIn(`app.MapGet("/{id:¦}", (${type} id) => id);`))[0]).toBe(first);
  });

  test('says beside each constraint what it means or takes', async () => {
    const { service, cursor } = await open('app.MapGet("/{id:¦}", () => 1);');
    const details = Object.fromEntries((await service.completions(cursor)).map(({ label, detail }) => [label, detail]));
    expect(details).toMatchObject({ guid: 'a GUID', range: 'range(minimum, maximum)' });
  });

  test("offers the application's own constraints", async () => {
    const labels = await labelsIn({
      'Program.cs': `var builder = WebApplication.CreateBuilder();\nbuilder.Services.AddRouting(o => o.ConstraintMap.Add("slug", typeof(Slug)));\nbuilder.Build().MapGet("/{a:¦}", () => 1);`,
      'routesense.json': '{ "constraints": { "tenant": {} } }',
    });
    expect(labels).toEqual(expect.arrayContaining(['slug', 'tenant']));
  });

  test('completes in a constant of another file', async () => {
    const routes = (template: string) => `public static class Routes { public const string One = "${template}"; }`;
    expect(await accept('id', { 'A.cs': action('[HttpGet(Routes.One)]'), 'Routes.cs': routes('{¦}') })).toBe(
      routes('{id}'),
    );
  });

  test.each(['app.MapGet("/{id:¦', 'app.MapGet("/{id:¦}");', 'app.MapGroup("/{id:¦', 'app.MapGet("/{id:¦\napp.Run();'])(
    'completes in %s, before there is a handler',
    async (text) => expect(await labelsIn(text)).toContain('int'),
  );

  test('completes an attribute that has no method under it yet', async () => {
    expect(await labelsIn(controller('[HttpGet("{id:¦}")]'))).toContain('int');
  });

  test('finds the parameters of a lambda that an unclosed string has swallowed', async () => {
    expect(await labelsIn('app.MapGet("/{¦, (int id) => id);')).toEqual(['id']);
  });

  test('stays out of other strings', async () => {
    expect(await labelsIn('app.MapGet("/", (int id) => "{id:¦}");')).toEqual([]);
  });
});

describe('in FromRoute', () => {
  const named = (rest: string) =>
    controller(`[HttpGet("{id}")]\npublic void Get(int shop, [FromRoute(Name = ${rest}`, '{shop}');

  test('offers first the names that nothing binds', async () => {
    expect(await labelsIn(named('"¦")] int n) {}'))).toEqual(['id', 'shop']);
  });

  test('replaces the whole name', async () => {
    expect(await accept('id', named('"x¦y")] int n) {}'))).toBe(named('"id")] int n) {}'));
  });

  test('completes an unclosed string', async () => {
    expect(await accept('id', named('"¦'))).toBe(named('"id'));
  });

  test.each(['"¦")]) {}', '"¦")])', '"¦")] int) {}'])('completes before the parameter is written: %s', async (rest) =>
    expect(await labelsIn(named(rest))).toEqual(['id', 'shop']),
  );

  test('stays out of FromQuery', async () => {
    expect(await labelsIn('app.MapGet("/{id}", ([FromQuery(Name = "¦")] int n) => n);')).toEqual([]);
  });
});

describe('in TypeScript', () => {
  const find = (decorator: string) =>
    nest(`${decorator}\nfind(@Param('id') id, @Param('shop') s, @Query('q') q) {}\n@Post() add() {}`, ':shop');
  const textOf = (files: Record<string, string>) => Object.values(files)[0];

  test.each([
    ["@Get(':¦')", "@Get(':id')"],
    ["@Get('a/:x¦y/b')", "@Get('a/:id/b')"],
    ['@Get(`:¦`)', '@Get(`:id`)'],
    ["@Get(['a', ':¦'])", "@Get(['a', ':id'])"],
    ["@Get(':¦", "@Get(':id"],
    ["@Get(':¦)", "@Get(':id)"],
  ])('completes %s', async (before, after) => {
    expect(await labelsIn(find(before))).toEqual(['id']);
    expect(await accept('id', find(before))).toBe(textOf(find(after)));
  });

  test.each(["'¦') a) {}", "'¦')) {}", "'¦'))", "'¦) a) {}", "'¦", '"i¦"'])(
    "completes a route's names in @Param(%s",
    async (rest) => {
      const files = (end: string) => nest(`@Get(':id')\nfind(@Param('shop') s, @Param(${end}`, ':shop');
      expect(await labelsIn(files(rest))).toEqual(['id', 'shop']);
      expect(await accept('id', files(rest))).toBe(textOf(files(rest.replace(/i?¦/, 'id'))));
    },
  );

  test.each([
    "@Get('a¦') a(@Param('id') id) {}",
    "@Get(':id') a(@Query('¦') id) {}",
    "@Get(':id') a() { return ':¦'; }",
  ])('offers nothing in %s', async (member) => expect(await labelsIn(nest(member))).toEqual([]));
});
