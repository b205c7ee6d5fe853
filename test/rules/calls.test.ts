import { expect, test } from 'vitest';
import { expectDiagnostics, open } from '../support/fixture';

const SERVER = {
  'Program.cs':
    'app.MapGet("/api/orders/{id:int}", (int id) => id);\napp.MapGet("/api/orders/{id:int}/lines", (int id) => id);',
};
const ON = JSON.stringify({ rules: { 'unmatched-call': 'warning' } });
const check = (script: string) =>
  expectDiagnostics({ ...SERVER, 'routesense.json': ON, 'web/a.ts': script }, 'unmatched-call');

test.each([
  ["fetch(«'/api/order/7'»)", "GET /api/order/7. The nearest is /api/orders/{id:int}: 'order' is not 'orders'."],
  ["axios.post(«'/api/orders/7'»)", 'POST /api/orders/7. The nearest is /api/orders/{id:int}: only GET.'],
  ["fetch(«'/orders/7'»)", "GET /orders/7. The nearest is /api/orders/{id:int}: '/api' is missing at the start."],
  [
    'fetch(«`/api/orders/${id}/line`»)',
    "GET /api/orders/⟨id⟩/line. The nearest is /api/orders/{id:int}/lines: 'line' is not 'lines'.",
  ],
])('reports %s', async (script, message) =>
  expect((await check(script)).diagnostics[0]!.message).toBe(`No route in this workspace takes ${message}`),
);

test.each([
  'fetch(`/api/orders/${id}`)',
  'fetch(`/api/${path}`)',
  'fetch(`${base}/${id}`)',
  'fetch(url)',
  "fetch('https://other.test/a')",
  "axios.get('/orders/7')",
  "api.get('/unknown/client')",
  "fetch('/api/or",
  "// routesense-disable-next-line unmatched-call\nfetch('/a')",
])('stays quiet on %j', async (script) => void (await check(script)));

test('follows edits of the caller and of the server', async () => {
  const { service } = await check("fetch(«'/a'»)");
  await service.setText('/ws/Program.cs', 'app.MapGet("/a", () => 1);');
  expect(service.diagnostics()).toEqual([]);
  await service.setText('/ws/web/a.ts', "fetch('/b')");
  expect(service.diagnostics()).toHaveLength(1);
});

test('is turned on by the configuration nearest to the caller', () =>
  expectDiagnostics(
    { ...SERVER, 'web/routesense.json': ON, 'web/a.http': 'GET «/a»', 'b.http': 'GET /b' },
    'unmatched-call',
  ));

test('reads no caller while it is off', async () => {
  const filesRead = async (callers: Record<string, string>) => {
    const { service } = await open({ ...SERVER, ...callers });
    expect(service.diagnostics()).toEqual([]);
    return service.work().filesRead;
  };
  const callers = {
    'a.ts': "fetch('/a')",
    'a.js': "fetch('/a')",
    'a.http': 'GET /a',
    'A.cs': 'class A { void B() => httpClient.GetAsync("/a"); }',
  };
  expect(await filesRead(callers)).toBe(await filesRead({}));
});
