import { describe, expect, test } from 'vitest';
import { expectReferences } from '../support/features';
import { open } from '../support/fixture';

const SERVER = {
  'api/Api.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
  'api/Orders.cs': `[Route("api/orders")] public class OrdersController : ControllerBase {
    [HttpGet] public int List() => 1;
    [HttpPost] public int Add() => 1;
    [HttpGet("latest")] public int Latest() => 1;
    [HttpGet("{id:int}")] public int Get(int id) => 1;
    [HttpDelete("{id:int}")] public int Remove(int id) => 1;
    [HttpGet("{id:int}/lines/{line}")] public int Line(int id, int line) => 1;
    [HttpGet("/files/{**path}")] public int File(string path) => 1;
  }`,
};
const method = (body: string, members = '') =>
  `class Shop(HttpClient http) { ${members}\nasync Task Run(int id) { ${body} } }`;

async function reached(name: string, text: string, server: Record<string, string> = SERVER) {
  const { service, cursor } = await open({ ...server, [name]: text });
  const definitions = await service.definitions(cursor);
  return definitions.map(({ to }) => service.lines(to.file).text.slice(to.start, to.end)).join();
}

describe('from a script', () => {
  test.each([
    ["fetch('/api/ord¦ers?page=2')", 'List'],
    ["fetch('/api/orders/la¦test')", 'Latest'],
    ['fetch(`/api/ord¦ers/${id}`)', 'Get'],
    ['fetch(`/api/ord¦ers${query}`)', 'List'],
    ["window.fetch('/api/ord¦ers/' + id + '/lines/3')", 'Line'],
    ["fetch('/api/ord¦ers', { method: 'post', body })", 'Add'],
    ["fetch('/api/ord¦ers', options)", 'List,Add'],
    ["fetch('https://shop.example.com/api/ord¦ers/7')", 'Get'],
    ['fetch(`http://localhost:${port}/fil¦es/a/${b}`)', 'File'],
    ['fetch(`${env.url}/api/ord¦ers`)', 'List'],
    ['fetch(`${env.url}/ord¦ers/${id}`)', 'Get'],
    ["fetch(new URL('/api/ord¦ers', base))", 'List'],
    ['function f(id) { const url = `/api/ord¦ers/${id}`; return fetch(url); }', 'Get'],
    ["const API = { orders: '/api/orders' }; fetch(`${API.orders}/lat¦est`)", 'Latest'],
    ["import axios from 'axios'; axios.delete('/api/ord¦ers/7')", 'Remove'],
    ["const a = require('axios'); a({ url: '/api/ord¦ers', method: 'POST' })", 'Add'],
    ["const shop = axios.create({ baseURL: '/api/orders' }); shop.get('lat¦est')", 'Latest'],
    ["import api from './api'; api.post<Order>('/ord¦ers', order)", 'Add'],
    [
      "class S { url = 'api/orders'; constructor(private h: HttpClient) {} f(id) { this.h.get(`${this.url}/¦${id}`); } }",
      'Get',
    ],
    ["class S { h = inject(HttpClient); f() { this.h.request('POST', '/api/ord¦ers'); } }", 'Add'],
    ["import call from 'supertest'; call(app.getHttpServer()).post('/api/ord¦ers').expect(201)", 'Add'],
    ["fetch('/api/ord¦ers", 'List'],
    ["fetch('/ord¦ers')", ''],
    ["fetch('/api/orders/a¦bc')", ''],
    ["fetch('/api/ord¦ers', { method: 'PUT' })", ''],
    ['fetch(`/api/orders/${i¦d}`)', ''],
    ["cache.get('/api/ord¦ers'); fetch(x)", ''],
    ["api.get('/api/ord¦ers', (request, response) => {})", ''],
    ["// fetch('/api/ord¦ers')", ''],
  ])('%s reaches %s', async (text, handlers) => expect(await reached('web/shop.ts', text)).toBe(handlers));

  test('through a constant of another module', async () => {
    const server = { ...SERVER, 'web/paths.ts': "export const paths = { orders: '/api/orders' };" };
    expect(await reached('web/a.ts', "import { paths } from './paths'; fetch(`${paths.orders}/¦${n}`)", server)).toBe(
      'Get',
    );
  });

  test('in JSX', async () =>
    expect(await reached('web/Shop.jsx', "const a = <b onClick={() => fetch('/api/ord¦ers')} />;")).toBe('List'));
});

describe('from C#', () => {
  test.each([
    ['await http.GetAsync("/api/ord¦ers");', '', 'List'],
    ['await http.GetFromJsonAsync<Order>($"ord¦ers/{id}");', '', 'Get'],
    ['await other.PostAsJsonAsync(new Uri("api/ord¦ers", UriKind.Relative), 1);', '', 'Add'],
    ['var uri = $"{root}lat¦est"; await http.GetStringAsync(uri);', 'readonly string root = "api/orders/";', 'Latest'],
    [
      'await http.DeleteAsync(Paths.Orders + "/¦" + id);',
      'static class Paths { public const string Orders = "/api/orders"; }',
      'Remove',
    ],
    ['new HttpRequestMessage(HttpMethod.Post, "/api/ord¦ers");', '', 'Add'],
    ['var c = factory.CreateClient(); await c.GetAsync("/API/ORD¦ERS");', '', 'List'],
    ['await http.GetAsync("/ord¦ers");', '', ''],
    ['await cache.GetAsync("/api/ord¦ers");', '', ''],
  ])('%s', async (body, members, handlers) => expect(await reached('Shop.cs', method(body, members))).toBe(handlers));
});

describe('from a .http file', () => {
  test.each([
    ['POST {{host}}/api/ord¦ers HTTP/1.1', 'Add'],
    ['@root = http://localhost:5000/api\n@one = {{root}}/orders\n\n# One\n{{one}}/lat¦est', 'Latest'],
    ['GET /a\n\n### Next\r\nDELETE /api/ord¦ers/{{$randomInt 1 9}}\r\n', 'Remove'],
    ['POST /a\n\n/api/ord¦ers', ''],
    ['@a = {{a}}{{a}}{{a}}\nGET {{a}}/api/ord¦ers', 'List'],
  ])('%j', async (text, handlers) => expect(await reached('shop.http', text)).toBe(handlers));
});

test('a fallback takes only what no route does, and nothing that is meant for another host', async () => {
  const server = { 'Program.cs': 'app.MapGet("/a", A);\napp.MapFallback(Rest);\nint A() => 1;\nint Rest() => 1;' };
  const urls = ['/a¦', '/b¦', 'https://other.test/b¦'];
  expect(await Promise.all(urls.map((url) => reached('a.ts', `fetch('${url}')`, server)))).toEqual(['A', 'Rest', '']);
});

test('a call is taken to send the type of body that its handler needs', async () => {
  const server = { 'Program.cs': 'app.MapPost("/a", A);\napp.MapFallback(() => 1);\nint A(IFormFile file) => 1;' };
  expect(await reached('a.ts', "axios.post('/a¦', form)", server)).toBe('A');
});

test('a prefix that cannot be read stands for any', async () => {
  const server = { 'Program.cs': 'app.MapGroup(config["Root"]).MapGet("/a", A);\nint A() => 1;' };
  expect(await reached('a.ts', "fetch('/x/y/a¦')", server)).toBe('A');
});

describe('references', () => {
  const callers = {
    'web/a.js': "fetch(«`/api/orders/${id}`»); fetch('/api/orders/latest'); axios.delete('/api/orders/7');",
    'Shop.cs': method('await http.GetAsync(«"api/orders/7"»);'),
    'a.http': 'GET «{{host}}/api/orders/1»',
  };
  const server = (marked: string) => ({
    ...SERVER,
    'api/Orders.cs': SERVER['api/Orders.cs'].replace('"{id:int}")] public int Get', marked),
  });

  test('of a template are its calls', () =>
    expectReferences({ ...callers, ...server('«¦"{id:int}"»)] public int Get') }));
  test("of a handler's name are its calls", () =>
    expectReferences({ ...callers, ...server('"{id:int}")] public int G¦et') }));
  test('of a call are its route and the other calls', () =>
    expectReferences({ ...callers, ...server('«"{id:int}"»)] public int Get'), 'b.http': 'GET «/api/ord¦ers/2»' }));
});

describe('the hover on a call', () => {
  const hoverOn = async (text: string) => {
    const { service, cursor } = await open({ ...SERVER, 'a.ts': text });
    return (await service.hover(cursor))?.markdown;
  };

  test('shows the route, the values and what is assumed', async () =>
    expect(await hoverOn('axios.get(`/ord¦ers/${order.id}`)')).toBe(
      '**GET** `/api/orders/{id:int}` → OrdersController.Get\n\n- `id` = `{order.id}`: an int → `int id`\n\nIf `/api` comes from the base URL.',
    ));

  test('shows the nearest routes of one that is lost', async () =>
    expect(await hoverOn("fetch('/api/orders/a¦bc')")).toContain(
      "The nearest:\n\n- **GET** `/api/orders/{id:int}` → OrdersController.Get: 'abc' is not an int",
    ));

  test.each(["fetch('https://other.test/a¦')", 'fetch(u¦rl)', "api.get('a/b¦')"])('says nothing on %s', async (text) =>
    expect(await hoverOn(text)).toBeUndefined(),
  );
});

describe('URL completion', () => {
  async function complete(name: string, text: string) {
    const { service, cursor, apply, textOf } = await open({ ...SERVER, [name]: text });
    const items = await service.completions(cursor);
    const accept = async (label: string) => {
      await apply(items.flatMap((item) => (item.label === label ? [item.edit] : [])));
      return textOf(name);
    };
    return { labels: items.map(({ label }) => label), accept };
  }

  test.each([
    ['a.ts', "fetch('¦')", '/api/orders/latest', "fetch('/api/orders/latest')"],
    ['a.ts', "fetch('/api/or¦", 'orders/{id}', "fetch('/api/orders/{id}"],
    ['a.ts', 'fetch(`${base}¦`)', '/api/orders/{id}', 'fetch(`${base}/api/orders/${id}`)'],
    ['a.ts', 'fetch(`/api/orders/${n}/¦`)', 'lines/{line}', 'fetch(`/api/orders/${n}/lines/${line}`)'],
    ['a.ts', "fetch('/api/o¦x/7?a=1')", 'orders', "fetch('/api/orders/7?a=1')"],
    ['a.ts', "api.post('/orders');\napi.get('/¦')", 'orders/latest', "api.post('/orders');\napi.get('/orders/latest')"],
    ['A.cs', method('http.GetAsync($"¦");'), 'api/orders/{id}', method('http.GetAsync($"api/orders/{id}");')],
    ['A.cs', method('http.GetAsync("/api/¦\n'), 'orders', method('http.GetAsync("/api/orders\n')],
    ['a.http', 'GET {{host}}/api/¦', 'orders/{id}', 'GET {{host}}/api/orders/7'],
    ['a.http', 'GET ¦', '/api/orders', 'GET /api/orders'],
  ])('in %s completes %j', async (name, before, label, after) =>
    expect(await (await complete(name, before)).accept(label)).toBe(after),
  );

  test("offers only routes with the call's method", async () =>
    expect((await complete('a.ts', "axios.delete('/api/¦')")).labels).toEqual(['orders/{id}']));

  test.each([
    "fetch('/api/orders?a=/¦')",
    "fetch('http://local¦')",
    "fetch('http:/¦')",
    "fetch('/api', { body: '/¦' })",
  ])('offers nothing in %s', async (text) => expect((await complete('a.ts', text)).labels).toEqual([]));
});
