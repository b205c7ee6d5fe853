/** Each style of client makes calls that are right, and marked ones that are lost. */
import { describe, test } from 'vitest';
import { expectLost, server, SHOP } from '../../support/calls';

describe('scripts', () => {
  test.each<[string, string, Record<string, string>?]>([
    [
      'a wrapper that names the method',
      "import { send } from './lib'; send('POST', 'orders'); send('PUT', «'orders'»); send('GET', «'custmers'»);",
      {
        'web/lib.ts':
          "export async function send(method, path) { const url = path.startsWith('http') ? path : `/api/${path}`; return fetch(url, { method }); }",
      },
    ],
    [
      'a hook with options',
      "import { useApi } from './lib'; useApi({ path: '/orders', method: 'POST' }); useApi({ path: «'/orders'» });",
      {
        'web/lib.ts':
          "export const useApi = ({ path, ...rest }) => { const o = useMemo(() => ({ ...rest, url: '/api' + path }), []); return useQuery({ queryFn: () => fetch(o.url, o) }); };",
      },
    ],
    [
      'an object of verbs behind a barrel',
      "import { http } from './lib'; http.post('/orders'); http.get(«'/orders'»);",
      {
        'web/lib/index.ts': "export * from './http';",
        'web/lib/http.ts':
          "const by = (method) => (path) => fetch(new URL('/api' + path, location.origin), { method });\nexport const http = { get: by('GET'), post: by('POST') };",
      },
    ],
    [
      'a base class',
      "import { Base } from './lib'; class Orders extends Base { constructor() { super('orders'); } a(id) { this.get(`${id}/lines`); this.get(«`${id}/line`»); } }",
      {
        'web/lib.ts':
          'export class Base { constructor(private name: string) {} http = inject(HttpClient); get(rest) { return this.http.get(`/api/${this.name}/${rest}`); } }',
      },
    ],
    [
      'a class that only names its resource',
      "import { Crud } from './lib'; class A extends Crud { path = 'customers'; } class B extends Crud { path = «'custmers'»; }",
      {
        'web/lib.ts':
          "export class Crud { list() { return fetch(`/api/${this.path}`); } add() { return fetch(`/api/${this.path}`, { method: 'POST' }); } }",
      },
    ],
    [
      'an injected service',
      "import { ApiService } from './lib'; class A { constructor(private s: ApiService) {} a() { this.s.get('/customers'); this.s.get(«'/ordrs/7'»); } }",
      {
        'web/lib.ts':
          "export class ApiService { constructor(private h: HttpClient) {} get(p) { return this.h.get('/api' + p); } }",
      },
    ],
    [
      "Angular's interceptor",
      "class A { h = inject(HttpClient); a() { this.h.get('customers'); this.h.get(«'api/customers'»); } }",
      {
        'web/base.ts':
          'export const base: HttpInterceptorFn = (req, next) => next(req.clone({ url: `/api/${req.url}` }));',
      },
    ],
    [
      "axios's interceptor",
      "const a = axios.create(); a.interceptors.request.use((c) => { c.url = '/api' + c.url; return c; }); a.get('/customers'); a.get(«'/custmers'»);",
    ],
    [
      "axios's default",
      "axios.get('/customers'); axios.get(«'/api/customers'»);",
      { 'web/main.ts': "axios.defaults.baseURL = '/api';" },
    ],
    ['each branch', "fetch(«all ? '/api/customers' : '/api/custmers'»);"],
    [
      'a local that grows',
      "function a(id) { let url = '/api/orders/'; if (id) url += id; else url += '1/lines'; fetch(url); const b = «'/api/ordrs/7'»; fetch(b); }",
    ],
    [
      'constants',
      "import { URLS } from './lib'; fetch(URLS.one(7)); fetch(«URLS.all»);",
      { 'web/lib.ts': "export const URLS = { one: (id) => `/api/orders/${id}`, all: '/api/custmers' };" },
    ],
    [
      'ky',
      "import ky from 'ky'; const k = ky.create({ prefixUrl: '/api' }); k.get('customers'); k.post(«'customers'»);",
    ],
    ['ofetch', "$fetch('/orders', { baseURL: '/api', method: 'POST' }); useFetch(«() => `/api/ordrs/${id}`»);"],
    ['jQuery', "$.post('/api/orders'); $.ajax('/api/orders', { type: 'POST' }); $.getJSON(«'/api/orders'»);"],
    ['$http', "function S($http) { $http({ method: 'POST', url: 'api/orders' }); $http.get(«'api/ordrs/' + id»); }"],
    ['XMLHttpRequest', "x.open('POST', '/api/orders'); x.open('PUT', «'/api/orders'»);"],
    [
      'SWR',
      "import useSWR from 'swr'; const f = (p) => fetch('/api' + p); useSWR('/customers', f); useSWR(«id ? `/ordrs/${id}` : null», f);",
    ],
    [
      'RTK Query',
      "import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';\nconst api = createApi({ baseQuery: fetchBaseQuery({ baseUrl: '/api' }), endpoints: (b) => ({ a: b.query({ query: () => 'customers' }) }) });\napi.injectEndpoints({ endpoints: (b) => ({ b: b.mutation({ query: () => ({ url: «'orders'», method: 'PUT' }) }) }) });",
    ],
    [
      'a generated client',
      "class A { a() { this.request({ path: `/api/customers`, method: 'GET' }); this.request({ path: «`/api/ordrs/{id}`.replace(`{${'id'}}`, id)», method: 'GET' }); } }",
    ],
    [
      'state that is empty at first',
      "class A { id = ''; a() { fetch(`/api/orders/${this.id}/lines`); let n = ''; fetch(`/api/orders/${n}/lines`); } }",
    ],
    [
      'routes and mocks',
      "import { http } from 'msw'; http.get('/api/ordrs/7', answer); router.get('/api/ordrs/7', answer);",
    ],
    [
      'code that calls itself',
      "const a = (p) => b(p + '/x'), b = (p) => a(p) + b(p); fetch(a('/api/orders')); const url = url + '/a'; fetch(url);",
    ],
  ])('%s', (_, script, more) => expectLost({ ...SHOP, ...more, 'web/a.ts': script }));

  test.each([
    [
      'A.svelte',
      "<script>\nfetch('/api/customers'); fetch(«'/api/custmers'»);\n</script>\n<!-- <script>fetch('/api/ordrs/7')</script> -->",
    ],
    [
      'A.vue',
      "<template><p/></template>\n<script>export default { methods: { a() { this.$axios.get('/api/customers'); this.$axios.get(«'/api/custmers'»); } } }</script>",
    ],
    ['a.js', "const { api } = require('./lib'); api('/customers'); api(«'/custmers'»);"],
    ['index.html', '<form method="post" action="«/api/order»"></form><script>fetch(«"/api/custmers"»)</script>'],
    ['a.min.js', "fetch('/api/custmers')"],
  ])('in %s', (name, text) =>
    expectLost({ ...SHOP, 'web/lib.js': "exports.api = (p) => fetch('/api' + p);", [`web/${name}`]: text }),
  );
});

describe('C#', () => {
  const client = (members: string) => `class Shop(HttpClient http) {\n${members}\n}`;

  test.each([
    [
      'a wrapper',
      client(
        'Task Send(HttpMethod method, string path) => http.SendAsync(new HttpRequestMessage(method, $"api/{path}"));\nvoid A() { Send(HttpMethod.Post, "orders"); Send(HttpMethod.Put, «"orders"»); }',
      ),
    ],
    [
      'a base class',
      'class Base(HttpClient http, string root) { protected Task Read(string path) => http.GetAsync($"api/{root}/{path}"); }\nclass Orders(HttpClient h) : Base(h, "orders") { void A(int id) { Read($"{id}/lines"); Read(«$"{id}/line"»); } }',
    ],
    [
      'a registered base',
      `${client('void A() { http.GetAsync("customers"); http.GetAsync(«"/customers"»); }')}\nclass Set { void A() => s.AddHttpClient<Shop>(c => c.BaseAddress = new("http://localhost:5001/api/")); }`,
    ],
    [
      'a format',
      client(
        'void A(int id) { http.GetAsync("api/customers"); http.GetAsync(«string.Format("api/orders/{0}/line", id)»); }',
      ),
    ],
    [
      'a generated client',
      client(
        'void A() => http.GetAsync("api/customers");\nvoid B(int id) { var request = new HttpRequestMessage(); request.Method = new HttpMethod("GET"); var b = new StringBuilder(); b.Append("api/ordrs/"); b.Append(id); var url = b.ToString(); request.RequestUri = «new Uri(url, UriKind.Relative)»; }',
      ),
    ],
    [
      'RestSharp',
      'class A { void B() { new RestRequest("api/orders", Method.Post); new RestRequest(«"api/ordrs/{id}"»); } }',
    ],
    [
      'Flurl',
      'using Flurl;\nclass A { void B(string root) { root.AppendPathSegments("api", "customers").GetJsonAsync<int>(); «root.AppendPathSegment("api/ordrs").AppendPathSegment(7)».GetJsonAsync<int>(); } }',
    ],
  ])('%s', (_, text) =>
    expectLost({
      ...SHOP,
      'Cli/Cli.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
      'Api/Properties/launchSettings.json': '{ "applicationUrl": "http://localhost:5001" }',
      'Cli/Shop.cs': text,
    }),
  );

  test.each([
    ['Results.Redirect("/api/customers"); Results.Redirect(«"/api/custmers"»); Results.Redirect("/login");'],
    ['var link = «$"{Request.Scheme}://{Request.Host}/api/ordrs/{id}"»;'],
  ])('%s', (body) => expectLost({ ...SHOP, 'Api/A.cs': `class A { void B(int id) { ${body} } }` }));
});

describe('views', () => {
  const SITE = server(
    'app.MapGet("/orders/{id}/lines", (int id) => id);\napp.MapPost("/orders/{id}/cancel", (int id) => id);',
  );

  test.each([
    [
      'A.cshtml',
      '<a href="/orders/@Model.Id/lines?a=@b"></a><a href="«~/orders/@(Model.Id)/line»"></a><a href="/a.pdf"></a><a href="#top"></a>',
    ],
    [
      'A.cshtml',
      '<b hx-post="/orders/@id/cancel"></b><b hx-put="«/orders/@id/cancel»"></b>@* <a href="/ordrs/1/lines"></a> *@',
    ],
    [
      'A.cshtml',
      "<script>\nconst id = @Model.Id;\n@if (a) { <text>fetch('/orders/@Model.Id/lines');</text> }\nfetch(«'/orders/@Model.Id/line'»);\n</script>",
    ],
    [
      'A.razor',
      '<a href="«orders/@Id/line»"></a>\n@code { void A() { Nav.NavigateTo("orders/1/lines"); Nav.NavigateTo(«$"/ordrs/{Id}/lines"»); } }',
    ],
  ])('%s %s', (name, text) => expectLost({ ...SITE, [`Api/Views/${name}`]: text }));

  test('a fallback is an answer to a link', () =>
    expectLost({
      ...server('app.MapGet("/orders", () => 1);\napp.MapFallback(() => 1);'),
      'Api/Views/A.cshtml': '<a href="/order"></a>',
    }));
});
