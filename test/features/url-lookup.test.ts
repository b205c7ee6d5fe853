import { describe, expect, test } from 'vitest';
import { open } from '../support/fixture';

const project = (name: string, program: string, url: string) => ({
  [`${name}/${name}.csproj`]: '<Project Sdk="Microsoft.NET.Sdk.Web" />',
  [`${name}/Program.cs`]: `var app = WebApplication.Create();\n${program}`,
  [`${name}/Properties/launchSettings.json`]: JSON.stringify({ profiles: { http: { applicationUrl: url } } }),
});
const FILES = {
  ...project('Admin', 'app.MapFallback(Page);\nint Page() => 1;', 'http://localhost:6000'),
  ...project('Shop', 'app.MapControllers();', 'http://localhost:5000/shop'),
  'Shop/Orders.cs': `[Route("api/orders")] public class OrdersController : ControllerBase {
    [HttpGet("{id:int}")] public int Get(int id) => 1;
    [HttpDelete("{id:int}")] public int Remove(int id) => 1;
    [HttpGet("0")] public int None() => 1;
    [HttpPost, Consumes("application/json")] public int Add() => 1;
    [HttpPost, Consumes("application/x-www-form-urlencoded")] public int AddForm() => 1;
    [AcceptVerbs("PURGE", Route = "cache")] public int Purge() => 1;
    [HttpGet("/api/v1/stock")] public int Stock() => 1;
    [HttpGet("/users/{name}")] public int User(string name) => 1;
  }`,
};
const folder = '/ws/Shop';

test.each([
  ['api/orders/7', 'Get'],
  ['delete /api/orders/7?force=1#top', 'Remove'],
  ['"https://shop.test/api/orders/7"', 'Get'],
  ['shop.example.com/api/orders/7', 'Get'],
  ['http://127.0.0.1:5000/shop/api/orders/7', 'Get'],
  ['http://localhost:6000/api/orders/7', 'Page'],
  ['/api/orders/cache', 'Purge'],
  ['~/api/orders/7', 'Get'],
  ['GET /users/Ada Lovelace', 'User'],
  ['DELETE {{host}}/api/orders/7\nAccept: */*', 'Remove'],
  ['10.0.0.1 - - [21/Dec/2026:08:00:00 +0000] "DELETE /api/orders/7 HTTP/1.1" 204 0', 'Remove'],
  ['Request starting HTTP/1.1 DELETE http://localhost:5000/api/orders/7 - -', 'Remove'],
  ["curl -sXDELETE 'http://shop.test/api/orders/7'", 'Remove'],
  ["curl -X DELETE -H 'Accept: a/b' http://shop.test/api/orders/7", 'Remove'],
  ["curl 'http://shop.test/api/orders' \\\n  -H 'Content-Type: application/json' --data-raw '{\"a\": \"/b\"}'", 'Add'],
  ['curl -d a=/b localhost:5000/api/orders', 'AddForm'],
])('%j reaches %s', async (text, handler) => expect((await open(FILES)).match(text).split('.').at(-1)).toBe(handler));

test('without a method, lists the handler of each, and a fallback last', async () => {
  const answers = (await open(FILES)).service.answers({ text: '/api/orders/7' });
  expect(answers.map(({ request, outcome }) => `${request.method} ${outcome.routes[0]!.handler.name}`)).toEqual([
    'GET OrdersController.Get',
    'DELETE OrdersController.Remove',
    'GET Program.Page',
  ]);
});

test('without a method, never blames the method', async () => {
  const { service } = await open(FILES);
  const kindOf = (text: string) => service.answers({ text, folder })[0].outcome.kind;
  expect([kindOf('/api/orders/abc'), kindOf('PUT /api/orders/abc')]).toEqual(['not-found', 'method-not-allowed']);
});

test("leaves out a curl command's credentials", async () => {
  const [{ request }] = (await open(FILES)).service.answers({
    text: "curl -H 'Authorization: Bearer a' -H 'X-V: 2' /a",
  });
  expect(request.headers).toEqual({ 'x-v': '2' });
});

describe('the nearest routes', () => {
  test.each([
    ['GET /api/orders/abc', "Get: 'abc' is not an int"],
    ['PUT /users/ada', 'User: only GET'],
    ['/user/ada', "User: 'user' is not 'users'"],
    ['GET /orders/7', "Get: '/api' is missing at the start"],
    ['https://shop.test/v2/eu/users/ada', "User: '/v2/eu' is left over at the start"],
    ['GET /api/v1/orders/7', "Get: '/v1' is left over after '/api'"],
    ['GET /api/stock', "Stock: '/v1' is missing after '/api'"],
    ['GET /api/orders/0', 'Get: loses to OrdersController.None, which'],
  ])('to %s', async (text, first) => {
    const [near] = (await open(FILES)).service.nearRoutes({ text, folder });
    expect(`${near!.route.handler.name}: ${near!.why}`).toContain(first);
  });

  test('leave out a fallback', async () => {
    const near = (await open(FILES)).service.nearRoutes({ text: 'GET /api/orders/7' });
    expect(near.map(({ route }) => route.handler.name)).not.toContain('Program.Page');
  });

  test('leave out those that share nothing with the URL', async () =>
    expect((await open(FILES)).service.nearRoutes({ text: '/planets/mars', folder })).toEqual([]));
});
