/** What an unmatched call is told, and when it is not. How URLs are followed is in `test/languages/calls/`. */
import { describe, expect, test } from 'vitest';
import { expectDiagnostics, expectFix, open } from '../support/fixture';
import { expectLost, server, SHOP } from '../support/calls';

const messageOf = async (script: string, files = SHOP) =>
  (await expectLost({ ...files, 'web/a.ts': script })).diagnostics[0]!.message;
const LIKELY = 'reaches no route, so it fails with 404. It is likely meant for';

describe('the finding', () => {
  test.each([
    ["fetch(«'/api/order/7'»)", `GET /api/order/7 ${LIKELY} GET /api/orders/{id:int}, but 'order' is not 'orders'.`],
    ["fetch(«'/api/orders/abc'»)", `GET /api/orders/abc ${LIKELY} GET /api/orders/{id:int}, but 'abc' is not an int.`],
    ["fetch(«'/api//orders/7'»)", `GET /api//orders/7 ${LIKELY} GET /api/orders/{id:int}, but a slash is doubled.`],
    [
      "fetch(«`/api/orders/${id}`», { method: 'PUT' })",
      'PUT /api/orders/{id} reaches no route, so it fails with 405. It is likely meant for GET /api/orders/{id:int}, but that path takes only GET and DELETE.',
    ],
    ["fetch(«'/api/nothing'»)", 'GET /api/nothing reaches no route, so it fails with 404.'],
  ])('on %s', async (script, message) => expect(await messageOf(script)).toBe(message));

  test('prefers another version to another method', async () => {
    const files = server(
      'app.MapDelete("/api/v1/balance/{id}", (int id) => 1);\napp.MapGet("/api/v2/balance/{id}", (int id) => 1);',
    );
    expect(await messageOf('fetch(«`/api/v1/balance/${id}`»)', files)).toContain(
      "GET /api/v2/balance/{id}, but it is in version 'v2', not 'v1'.",
    );
  });

  test('says that a fallback gives the start page', async () => {
    const files = server('app.MapGet("/api/orders", () => 1);\napp.MapFallbackToFile("index.html");');
    expect(await messageOf("fetch(«'/api/ordrs'»)", files)).toContain(
      'reaches only the fallback, so it gets the start page.',
    );
  });

  test.each([
    ['`/api/ordrs/${id}/lines`', '`/api/orders/${id}/lines`'],
    ['`/api/custmers${query}`', '`/api/customers${query}`'],
    ["'/api//orders/7?a=1'", "'/api/orders/7?a=1'"],
    ["'/api/v1/orders/7'", "'/api/orders/7'"],
    ["'/orders/7'", "'/api/orders/7'"],
    ["'/api/orders/lines/7'", "'/api/orders/7/lines'"],
  ])('has a fix for %s', (wrong, right) => {
    const script = (url: string) => ({ 'web/a.ts': `fetch('/api/customers');\nfetch(${url});` });
    return expectFix({ ...SHOP, ...script(`«${wrong}»`) }, 'unmatched-call', script(right));
  });

  test('has no fix that would change a constant which other calls share', async () => {
    const { diagnostics } = await expectLost({
      ...SHOP,
      'web/a.ts': "const ROOT = '/api/ordrs';\nfetch(«`${ROOT}/7`»);",
    });
    expect(diagnostics[0]!.fixes).toEqual([]);
  });
});

test.each([
  'fetch(`/api/orders/${id}`)',
  'fetch(`/api/${path}`)',
  'fetch(`/api/${path}/lines`)',
  'fetch(`/api/orders/${id}/${part}`)',
  'fetch(`${base}/${id}`)',
  'fetch(url)',
  "fetch('https://other.test/api/ordrs/7')",
  'fetch(`${mailUrl}/api/messages`)',
  "fetch('/config.json')",
  "fetch('/api/orders/7', { method: 'OPTIONS' })",
  "axios.get('/orders/7')",
  "api.get('/unknown/client')",
  "api.get('/customers'); api.put('/customers')",
  "cache.get('/api/ordrs/7')",
  "fetch('/api/billing/plans'); fetch('/api/billing/portal')",
  "fetch('/api/or",
  "// routesense-disable-next-line unmatched-call\nfetch('/api/ordrs/7')",
])('stays quiet on %j', async (script) => void (await expectLost({ ...SHOP, 'web/a.ts': script })));

describe('whose call it is', () => {
  const launch = (port: number) =>
    JSON.stringify({ profiles: { a: { applicationUrl: `https://localhost:1;http://localhost:${port}` } } });
  const TWO = {
    ...SHOP,
    'Api/Properties/launchSettings.json': launch(5001),
    ...server('app.MapGet("/api/customers", Staff);\napp.MapGet("/api/shifts", () => 1);\nint Staff() => 1;', 'Staff'),
    'Staff/Properties/launchSettings.json': launch(5002),
  };

  test('the port of its base names the application', () =>
    expectLost({
      ...TWO,
      'web/a.ts':
        "const staff = axios.create({ baseURL: 'http://localhost:5002/api' });\nstaff.get('/shifts');\nstaff.get(«'/orders/7'»);",
    }));

  test.each([
    ["fetch('http://localhost:5002/api/cus¦tomers')", {}],
    ["fetch('http://staff/api/cus¦tomers')", {}],
    ['fetch(`${process.env.STAFF_URL}/api/cus¦tomers`)', {}],
    ['fetch(`${import.meta.env.VITE_API}/cus¦tomers`)', { 'web/.env': 'VITE_API=http://localhost:5002/api' }],
    ["fetch('/api/cus¦tomers')", { 'web/proxy.conf.json': '{ "/api/**": { "target": "http://localhost:5002" } }' }],
    ["fetch('/api/shifts'); fetch('/api/cus¦tomers')", {}],
  ])('%s opens the handler of the second back end', async (script, more) => {
    const { service, cursor } = await open({ ...TWO, ...more, 'web/a.ts': script });
    expect((await service.definitions(cursor)).map(({ to }) => to.file)).toEqual(['/ws/Staff/Program.cs']);
  });

  test.each([
    [
      'vite.config.ts',
      "export default { server: { proxy: { '/back': { target: 'http://localhost:5001', rewrite: (p) => p.replace(/^\\/back/, '/api') } } } }",
    ],
    ['proxy.conf.json', '{ "/back/*": { "target": "http://localhost:5001", "pathRewrite": { "^/back": "/api" } } }'],
    [
      'src/setupProxy.js',
      "module.exports = (app) => app.use('/back', createProxyMiddleware({ target, pathRewrite: { '^/back': '/api' } }))",
    ],
    [
      'next.config.js',
      "module.exports = { async rewrites() { return [{ source: '/back/:path*', destination: 'http://localhost:5001/api/:path*' }]; } }",
    ],
  ])('%s rewrites it', (name, text) =>
    expectLost({ ...TWO, [`web/${name}`]: text, 'web/a.ts': "fetch('/back/orders/7');\nfetch(«'/back/ordrs/7'»);" }),
  );

  test('its other calls show the base', () =>
    expectLost({
      ...SHOP,
      'web/a.ts': "api.get('/orders/7'); api.get('/customers'); api.post('/orders'); api.get(«'/custom'»);",
    }));

  test("a front end's own routes are not judged", () =>
    expectLost({
      ...SHOP,
      'web/package.json': '{ "dependencies": { "next": "15" } }',
      'web/app/api/order/[id]/route.ts': '',
      'web/a.ts': "fetch('/api/order/7');\nfetch(«'/api/ordrs/7'»);",
    }));

  test('a gap may serve it', () =>
    expectLost({
      ...server('app.MapGet("/api/orders", () => 1);\napp.MapReverseProxy();'),
      'web/a.ts': "fetch('/api/orders'); fetch('/api/ordrs');",
    }));

  test.each([
    ['var r = await client.GetAsync(«"/api/ordrs/7"»); Assert.Equal(HttpStatusCode.NotFound, r.StatusCode);'],
    ['var r = await client.GetAsync("/api/orders/abc"); Assert.Equal(HttpStatusCode.NotFound, r.StatusCode);'],
    ['var r = await client.PutAsync("/api/orders/7", null); Assert.Equal(405, (int)r.StatusCode);'],
    ['await client.GetAsync("/api/no-such-thing");'],
    ['app.MapGet("/api/order/{id}", () => 1); await client.GetAsync("/api/order/7");'],
  ])('in a test: %s', (body) =>
    expectLost({
      ...SHOP,
      'Api.Tests/Api.Tests.csproj':
        '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><IsTestProject>true</IsTestProject></PropertyGroup></Project>',
      'Api.Tests/OrderTests.cs': `class OrderTests { async Task A() { var client = factory.CreateClient(); ${body} } }`,
    }),
  );
});

describe('routesense.json', () => {
  const declaring = (clients: object) => ({ ...SHOP, 'routesense.json': JSON.stringify({ clients }) });

  test('declares a client that cannot be followed', () =>
    expectLost({
      ...declaring({ ask: { base: '/api', url: 'to', method: 'GET' } }),
      'web/a.ts': "import { ask } from 'kit';\nask({ to: 'customers' });\nask({ to: «'buyers'» });",
    }));

  test('declares a client to be of a third party', () =>
    expectLost({
      ...declaring({ shop: { isThirdParty: true } }),
      'web/a.ts': "const shop = axios.create({ baseURL: '/api' });\nshop.get('/ordrs/7');",
    }));

  test('sets the level nearest to the caller', () =>
    expectDiagnostics(
      {
        ...SHOP,
        'web/routesense.json': '{ "rules": { "unmatched-call": "off" } }',
        'web/a.http': 'GET /api/ordrs',
        'b.http': 'GET «/api/ordrs/7»',
      },
      'unmatched-call',
    ));
});

describe('an edit', () => {
  const CALLERS = {
    'web/a.ts': "fetch(«'/api/carts'»)",
    'web/b.ts': "fetch('/api/customers')",
    'Api/Shop.cs': 'class Shop(HttpClient http) { void A() => http.GetAsync("/api/customers"); }',
  };

  test.each([
    ['web/a.ts', "fetch('/api/orders/7')", 1],
    ['Api/Program.cs', SHOP['Api/Program.cs']!.replace('app.Run', 'app.MapGet("/api/carts", () => 1);\napp.Run'), 0],
  ])('of %s mends the call, and reads no other file again', async (name, text, reads) => {
    const { service } = await expectLost({ ...SHOP, ...CALLERS });
    const before = service.work().stages.calls!;
    await service.setText(`/ws/${name}`, text);
    expect(service.diagnostics()).toEqual([]);
    expect(service.work().stages.calls! - before).toBe(reads);
  });

  test('of a wrapper reaches its callers', async () => {
    const wrapper = (base: string) => `export const api = (path) => fetch('${base}' + path);`;
    const { service } = await expectLost({
      ...SHOP,
      'web/api.ts': wrapper('/api'),
      'web/a.ts': "import { api } from './api';\napi('/orders/7');",
    });
    await service.setText('/ws/web/api.ts', wrapper('/api/'));
    expect(service.diagnosticsIn('/ws/web/a.ts')).toHaveLength(1);
  });
});
