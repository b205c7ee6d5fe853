import { describe, expect, test } from 'vitest';
import { titleOfChange } from '../../server/src/features/diff/wording';
import { open } from '../support/fixture';

type Files = Record<string, string>;

const PROJECT = {
  'Api.csproj':
    '<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><Nullable>enable</Nullable></PropertyGroup></Project>',
};
const minimal = (...lines: string[]): Files => ({
  ...PROJECT,
  'Program.cs': `var builder = WebApplication.CreateBuilder(args);
    builder.Services.AddControllers();
    var app = builder.Build();
    app.UseAuthorization();
    app.MapControllers();
    ${lines.join('\n')}
    app.Run();`,
});
const actions = (...members: string[]): Files => ({
  ...minimal(),
  'Orders.cs': `[ApiController, Route("orders")] public class OrdersController : ControllerBase {\n${members.join('\n')}\n}`,
});
const nest = (...members: string[]): Files => ({
  'package.json': '{ "dependencies": { "@nestjs/common": "^11.0.0", "@nestjs/core": "^11.0.0" } }',
  'cats.controller.ts': `import { Controller, Get, Param } from '@nestjs/common';
    @Controller('cats') export class CatsController {\n${members.join('\n')}\n}`,
});
const get = (template: string, name = 'Get', parameters = '') =>
  `[HttpGet("${template}")] public int ${name}(${parameters}) => 1;`;

async function changesBetween(before: Files, after: Files) {
  const [older, newer] = [await open(before), await open(after)];
  const changes = await newer.service.changesSince(older.service);
  for (const { isBreaking, witness, kind, doubt } of changes) {
    if (!isBreaking || doubt) continue;
    const [was, is] = [older, newer].map(({ match }) => match(`${witness!.method} ${witness!.url}`, witness!.headers));
    expect(was).toContain('.');
    if (kind !== 'access' && kind !== 'inputs' && !was!.endsWith('lambda')) expect(is).not.toBe(was);
  }
  return changes;
}

/** `!` marks a breaking change, and `?` an uncertain one. */
const summary = async (before: Files, after: Files) =>
  (await changesBetween(before, after)).map(
    (change) => `${change.kind}${change.isBreaking ? '!' : ''}${change.doubt ? '?' : ''} ${titleOfChange(change)}`,
  );

test.each<[string, Files, Files]>([
  ['a renamed parameter', actions(get('{id}', 'Get', 'int id')), actions(get('{key}', 'Get', 'int key'))],
  ['a renamed handler', actions(get('a', 'Get')), actions(get('a', 'Find'))],
  ['another letter case', actions(get('a')), actions(get('A'))],
  ['another order', actions(get('a', 'A'), get('{b}', 'B')), actions(get('{b}', 'B'), get('a', 'A'))],
  ['a moved file', actions(get('a')), { ...minimal(), 'Shop/All.cs': actions(get('a'))['Orders.cs']! }],
  ['a lambda that becomes an action', minimal('app.MapGet("/orders/a", () => 1);'), actions(get('a'))],
  [
    'a prefix that becomes a group',
    minimal('app.MapGet("/a/b", () => 1);'),
    minimal('app.MapGroup("/a").MapGet("b", () => 2);'),
  ],
  ['the same constraint in other words', actions(get('{n:range(1,5)}')), actions(get('{n:min(1):max(5)}'))],
  ['an optional value that becomes two routes', actions(get('{n?}')), actions(`[HttpGet] ${get('{n}')}`)],
  [
    'two attributes that become one',
    actions(`[HttpPost("a")] ${get('a')}`),
    actions('[AcceptVerbs("GET", "POST", Route = "a")] public int Get() => 1;'),
  ],
  [
    'a renamed project',
    minimal('app.MapGet("/a", () => 1);'),
    {
      'Shop/Shop.csproj': PROJECT['Api.csproj'],
      'Shop/Program.cs': minimal('app.MapGet("/a", () => 1);')['Program.cs']!,
    },
  ],
  ['an optional query value', actions(get('a')), actions(get('a', 'Get', 'string? sort'))],
])('%s changes nothing', async (_, before, after) => expect(await summary(before, after)).toEqual([]));

describe('where requests go', () => {
  test.each<[string, Files, Files, string[]]>([
    [
      'one goes and one comes',
      actions(get('a', 'A')),
      actions(get('b', 'B')),
      ['removed! GET /orders/a', 'added GET /orders/b'],
    ],
    ['another URL', actions(get('a')), actions(get('b')), ['moved! GET /orders/a → GET /orders/b']],
    [
      'another method',
      actions(get('a')),
      actions(get('a').replace('HttpGet', 'HttpPut')),
      ['moved! GET /orders/a → PUT /orders/a'],
    ],
    [
      'a lambda under a new prefix',
      minimal('app.MapGet("/a", () => 1);'),
      minimal('app.MapGroup("/v2").MapGet("/a", () => 1);'),
      ['moved! GET /a → GET /v2/a'],
    ],
    ['one of two URLs goes', actions(`[HttpGet("old")] ${get('a')}`), actions(get('a')), ['removed! GET /orders/old']],
    [
      'a new route takes a URL',
      actions(get('{name}', 'Get', 'string name')),
      actions(get('{name}', 'Get', 'string name'), get('new', 'New')),
      ['rerouted! GET /orders/{name} → GET /orders/new', 'added GET /orders/new'],
    ],
    [
      'a new route takes a URL that never bound',
      actions(get('{id}', 'Get', 'int id')),
      actions(get('{id}', 'Get', 'int id'), get('new', 'New')),
      ['rerouted GET /orders/{id} → GET /orders/new', 'added GET /orders/new'],
    ],
    [
      'routes that only cross',
      actions(get('{id}/lines', 'Get', 'int id'), get('old/{n}', 'Old')),
      actions(get('{id}/lines', 'Get', 'int id'), get('new/{n}', 'New')),
      ['removed! GET /orders/old/{n}', 'added GET /orders/new/{n}'],
    ],
    [
      'a sibling takes the URL of one that goes',
      actions(get('{name}'), get('new', 'New')),
      actions(get('{name}')),
      ['rerouted! GET /orders/new → GET /orders/{name}'],
    ],
    [
      'a new route ties',
      actions(get('a')),
      actions(get('a'), get('a', 'Twin')),
      ['rerouted! GET /orders/a', 'added GET /orders/a'],
    ],
    [
      'a fallback neither saves a route nor suffers from one',
      minimal('app.MapGet("/a", () => 1);', 'app.MapFallback(() => 0);'),
      minimal('app.MapGet("/b", () => 2);', 'app.MapFallback(() => 0);'),
      ['removed! GET /a', 'added GET /b'],
    ],
    [
      'another order, where the first match wins',
      nest("@Get('new') fresh() {}", "@Get(':id') find() {}"),
      nest("@Get(':id') find() {}", "@Get('new') fresh() {}"),
      ['rerouted! GET /cats/new → GET /cats/:id'],
    ],
    [
      'another path base',
      minimal('app.UsePathBase("/v1");', 'app.UseRouting();', 'app.MapGet("/a", () => 1);'),
      minimal('app.UsePathBase("/v2");', 'app.UseRouting();', 'app.MapGet("/a", () => 1);'),
      ['narrowed! GET /a', 'widened GET /a'],
    ],
    ['an application goes', minimal('app.MapGet("/a", () => 1);'), {}, ['removed! GET /a']],
  ])('%s', async (_, before, after, expected) => expect(await summary(before, after)).toEqual(expected));

  test.each([
    ['{n}', '{n:int}'],
    ['{n:long}', '{n:int}'],
    ['{n:int}', '{n:int:min(1)}'],
    ['{n:range(1,100)}', '{n:range(1,99)}'],
    ['{n}', '{n:maxlength(50)}'],
    ['{n:alpha}', '{n:alpha:minlength(2)}'],
    ['{n:regex(^[[a-z]]+$)}', '{n:regex(^[[a-y]]+$)}'],
    ['{n?}', '{n}'],
    ['a/{**n}', 'a/{n?}'],
    ['{a}.{n}', '{a}.{n:int}'],
  ])('%s is wider than %s', async (wide, narrow) => {
    const kinds = async (before: string, after: string) =>
      (await summary(actions(get(before)), actions(get(after)))).map((line) => line.split(' ')[0]);
    expect([await kinds(wide, narrow), await kinds(narrow, wide)]).toEqual([['narrowed!'], ['widened']]);
  });

  test.each(['.RequireHost("shop.test")', '.Accepts<int>("application/json")'])('%s narrows', async (call) => {
    const post = (more: string) => minimal(`app.MapPost("/a", () => 1)${more};`);
    expect(await summary(post(''), post(call))).toEqual(['narrowed! POST /a']);
  });

  test('lambdas that swap their URLs are told apart by their code', async () => {
    const routes = (one: string, other: string) =>
      minimal(`app.MapGet("${one}", () => "cats");`, `app.MapGet("${other}", () => "dogs");`);
    expect(await summary(routes('/a', '/b'), routes('/b', '/a'))).toContain('rerouted! GET /a');
  });

  test('an application that no longer starts is one change', async () => {
    const [first] = await changesBetween(
      actions(get('a'), get('b', 'B')),
      actions(get('a'), get('b', 'B'), get('{', 'C')),
    );
    expect(first).toMatchObject({
      kind: 'removed',
      isBreaking: true,
      message: expect.stringContaining('Every request'),
    });
  });
});

describe('a change inside a gap is uncertain', () => {
  const UNKNOWN = 'app.MapGet(Other.Path, () => 2);';
  const ROUTE = 'app.MapGet("/a", () => 1);';
  test.each<[string, Files, Files, string[]]>([
    [
      'under an unknown prefix',
      minimal('app.MapGet(Other.Root + "/a", () => 1);'),
      minimal(),
      ['removed? GET /⟨Other.Root⟩/a'],
    ],
    [
      'where new code that cannot be read may serve it',
      minimal(ROUTE),
      minimal('app.MapElsewhere();'),
      ['removed? GET /a'],
    ],
    [
      'and still breaks if that code was there before',
      minimal(ROUTE, 'app.MapElsewhere();'),
      minimal('app.MapElsewhere();'),
      ['removed!? GET /a'],
    ],
    ['or a route with an unknown part', minimal(ROUTE, UNKNOWN), minimal(UNKNOWN), ['removed!? GET /a']],
    ['under a new condition', minimal(ROUTE), minimal(`if (Other.IsOn) ${ROUTE}`), ['narrowed? GET /a']],
  ])('%s', async (_, before, after, expected) => expect(await summary(before, after)).toEqual(expected));
});

describe('what a request must carry', () => {
  const body = (members: string) => ({
    ...actions('[HttpPost] public int Add(Order order) => 1;'),
    'Order.cs': `public class Order { ${members} }`,
  });

  test('a query value', async () => {
    const [change] = await changesBetween(
      actions(get('a', 'Get', 'string old')),
      actions(get('a', 'Get', 'string old, string sort')),
    );
    expect(change).toMatchObject({
      kind: 'inputs',
      isBreaking: true,
      message: "It now requires the query value 'sort'.",
      witness: { url: '/orders/a?old=abc' },
    });
  });

  test('a member of the body', async () =>
    expect(await summary(body('public string? Note { get; set; }'), body('public string Note { get; set; }'))).toEqual([
      'inputs! POST /orders',
    ]));
});

test('an edit of a model shows in the next comparison', async () => {
  const files = { ...actions('[HttpPost] public int Add(Order order) => 1;'), 'Order.cs': 'public class Order { }' };
  const [{ service: older }, { service }] = [await open(files), await open(files)];
  expect(await service.changesSince(older)).toEqual([]);
  await service.setText('/ws/Order.cs', 'public class Order { public string Note { get; set; } }');
  expect(await service.changesSince(older)).toMatchObject([{ kind: 'inputs' }]);
});

describe('who may call', () => {
  const guarded = (attribute: string) => actions(attribute + get('a'));
  test.each([
    ['', '[Authorize]', 'access! GET /orders/a'],
    ['[Authorize]', '[Authorize(Roles = "Admin")]', 'access! GET /orders/a'],
    ['[Authorize]', '', 'access GET /orders/a'],
    ['[Authorize("Old")]', '[Authorize("New")]', 'access GET /orders/a'],
  ])('%j to %j', async (before, after, change) =>
    expect(await summary(guarded(before), guarded(after))).toEqual([change]),
  );
});

describe('the callers that break', () => {
  const linesOf = async (before: Files, after: Files) => {
    const [{ callers }] = await changesBetween(before, after);
    return callers.map(({ file, start }) => after[file.replace('/ws/', '')]!.slice(0, start).split('\n').length);
  };

  test('are not those that were changed along, or that still fit', async () => {
    const calls = { 'web/api.ts': "fetch('/orders/7');\nfetch('/orders/abc');\nfetch('/nowhere');" };
    expect(await linesOf({ ...actions(get('{id}')), ...calls }, { ...actions(get('{id:int}')), ...calls })).toEqual([
      2,
    ]);
  });

  test('are not those that were written for the handler that takes a URL', async () => {
    const [old, fresh] = ["fetch('/orders/new');", "fetch('/orders/new?draft=1');"];
    const before = { ...actions(get('{name}')), 'web/api.ts': old };
    expect(
      await linesOf(before, { ...actions(get('{name}'), get('new', 'New')), 'web/api.ts': `${fresh}\n${old}` }),
    ).toEqual([2]);
  });

  test('include links', async () => {
    const link = '[HttpPost] public string? Add() => Url.Action("Get");';
    expect(await linesOf(actions(link, get('a')), actions(link))).toEqual([2]);
  });
});
