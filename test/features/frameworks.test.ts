/** The features on the frameworks that the other tests of this folder leave out. */
import { describe, expect, test } from 'vitest';
import { expectRename, refusalOf } from '../support/features';
import { open, type Files } from '../support/fixture';

const tsoa = (body: string) => ({
  'orders.ts': `import { Route, Get, Path } from 'tsoa';\n@Route('orders')\nexport class OrdersController {\n${body}\n}\n`,
});
const routingControllers = (body: string) => ({
  'orders.ts': `import { JsonController, Get, Param, Params } from 'routing-controllers';\n@JsonController('/orders')\nexport class OrdersController {\n${body}\n}\n`,
});

const classic = (using: string, base: string, body: string) => ({
  'Orders.cs': `using ${using};\n[RoutePrefix("orders")]\npublic class OrdersController : ${base} {\n${body}\n}`,
});

async function labelsIn(files: Files) {
  const { service, cursor } = await open(files);
  return (await service.completions(cursor)).map(({ label }) => label);
}

describe.each([
  ['tsoa', (name: string) => tsoa(`@Get('{${name}}') Find(@Path() «id»: number) { return «id»; }`)],
  [
    'tsoa, without a decorator',
    (name: string) => tsoa(`/** @param «id» one\n * @isInt «id» */\n@Get('{${name}}') Find(«id»: number) {}`),
  ],
  ['tsoa, with a key', (name: string) => tsoa(`@Get('{${name}}') Find(@Path('«id»') n: number) {}`)],
  [
    'Web API 2',
    (name: string) =>
      classic('System.Web.Http', 'ApiController', `[HttpGet, Route("{${name}}")] public int Find(int «id») => «id»;`),
  ],
  [
    'MVC 5',
    (name: string) =>
      classic('System.Web.Mvc', 'Controller', `[HttpGet, Route("{${name}}")] public int Find(int «id») => «id»;`),
  ],
  ['routing-controllers', (name: string) => routingControllers(`@Get('/:${name}') Find(@Param('«id»') n: number) {}`)],
])('%s', (_, files) => {
  test('hover', async () => {
    const { service, cursor } = await open(files('i¦d'));
    expect((await service.hover(cursor))?.markdown).toMatch(/→ OrdersController\.Find\n\n✓ `GET \/orders\/7`/);
  });

  test('completion', async () => expect(await labelsIn(files('¦'))).toEqual(['id']));

  test('rename', () => expectRename(files('«i¦d»')));

  test('from a call', async () => {
    const { service, cursor, show } = await open({ ...files('id'), 'a.http': 'GET /ord¦ers/7' });
    expect((await service.definitions(cursor)).map(({ to }) => show(to))).toEqual([expect.stringContaining('«Find»')]);
  });
});

test('tsoa gets no constraints and no tokens', async () => {
  expect(await labelsIn(tsoa("@Get('{id:¦}') Find(id: number) {}"))).toEqual([]);
  expect(await labelsIn(tsoa("@Get('[¦') Find(id: number) {}"))).toEqual([]);
});

test('routing-controllers refuses a rename beside @Params', async () =>
  expect(await refusalOf(routingControllers("@Get('/:i¦d') Find(@Params() all: Ids) {}"))).toMatch(
    /cannot be followed/,
  ));

describe('Razor Pages', () => {
  const page = (
    name: string,
    model = 'public void OnGet(int «id») => Load(«id»);\npublic void OnPost(int «id») {}',
  ) => ({
    'Shop.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
    'Program.cs': 'var app = WebApplication.Create();\napp.MapRazorPages();',
    'Pages/Order.cshtml': `@page "{${name}}"\n@model OrderModel\n<p>Don't</p>`,
    'Pages/Order.cshtml.cs': `public class OrderModel : PageModel {\n${model}\n}`,
    'Pages/Index.cshtml': '@page\n<a asp-page="Order" asp-route-«id»="7">Seven</a>',
  });

  test('hover', async () => {
    const { service, cursor } = await open(page('i¦d'));
    expect((await service.hover(cursor))?.markdown).toContain('✓ `GET /Order/7`');
  });

  test('completion', async () => expect(await labelsIn(page('¦'))).toEqual(['id']));

  test('rename takes in every handler and the tags that link there', () => expectRename(page('«i¦d»')));

  test("rename starts from any handler's parameter", () =>
    expectRename(page('«id»', 'public void OnGet(int «id») {}\npublic void OnPost(int «i¦d») {}')));

  test('rename is refused for a bound property', async () =>
    expect(await refusalOf(page('i¦d', '[BindProperty(SupportsGet = true)] public int Id { get; set; }'))).toMatch(
      /property/,
    ));
});

describe.each([
  [
    'Web API 2',
    'Http',
    'ApiController',
    'HttpConfiguration c) => c.Routes.MapHttpRoute("d", "api/{controller}/{id}¦", new { id = RouteParameter.Optional })',
    '**GET** `/api/Orders/{id?}`',
  ],
  [
    'MVC 5',
    'Mvc',
    'Controller',
    'RouteCollection r) => r.MapRoute("d", "{controller}/{action}/{id}¦", new { id = UrlParameter.Optional })',
    '**ANY** `/Orders/Get/{id?}`',
  ],
])('a pattern of %s', (_, namespace, base, register, heading) => {
  const files = (method: string) => ({
    'Config.cs': `using System.Web.${namespace};\npublic static class Config { public static void Register(${method}; }`,
    'Orders.cs': `using System.Web.${namespace};\npublic class OrdersController : ${base} { public int Get(int id) => id; }`,
  });

  test('lists the actions that it reaches', async () => {
    const { service, cursor } = await open(files(register));
    expect((await service.hover(cursor))?.markdown).toContain(
      `Reaches 1 action:\n\n- ${heading} → OrdersController.Get`,
    );
  });

  test('refuses a rename', async () =>
    expect(await refusalOf(files(register.replace('{id}¦', '{i¦d}')))).toMatch(/conventional/));

  test('offers no constraint, since it would be part of the name', async () =>
    expect(await labelsIn(files(register.replace('{id}¦', '{id:¦}')))).toEqual([]));
});

test('Web API 2 offers its own constraints, and no tokens', async () => {
  const labelsFor = (template: string) =>
    labelsIn(classic('System.Web.Http', 'ApiController', `[Route("${template}")] public int Get(int id) => id;`));
  expect(await labelsFor('{id:¦}')).toContain('int');
  expect(await labelsFor('{id:¦}')).not.toContain('nonfile');
  expect(await labelsFor('[¦')).toEqual([]);
  expect(await labelsIn(classic('System.Web.Http', 'ApiController', '[Route("[¦")]'))).toEqual([]);
});

test('Web API 2 renames the key of a link', () =>
  expectRename(
    classic(
      'System.Web.Http',
      'ApiController',
      '[Route("{«i¦d»}", Name = "one")] public int Get(int «id») => 1;\n[Route("")] public object Post() => CreatedAtRoute("one", new { «id» = 7 }, 1);',
    ),
  ));
