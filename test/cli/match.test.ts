import { describe, expect, test } from 'vitest';
import { WEB_PROJECT, folderWith, program, routesense } from './command';
import { SAMPLES } from './samples';

const FILES = {
  'shop/Shop.csproj': WEB_PROJECT,
  'shop/Program.cs': program(
    'app.MapGet("/orders/{id:int}", Orders.Find);',
    'app.MapGet("/tie/{a:int}", (int a) => a);',
    'app.MapGet("/tie/{b:long}", (long b) => b);',
    'app.MapGet("/hosted", () => 1).RequireHost("shop.test");',
  ),
  'shop/Orders.cs': 'static class Orders { public static int Find(int id) => id; }',
  'admin/Admin.csproj': WEB_PROJECT,
  'admin/Program.cs': program('app.MapGet("/café", () => 1);'),
};

test.each([
  ['GET /orders/7', 'matched', 1, 0],
  ['get orders/7', 'matched', 1, 0],
  ['https://localhost:7001/orders/7?page=2', 'matched', 1, 0],
  ['GET /tie/7', 'ambiguous', 2, 1],
  ['PUT /orders/7', 'method-not-allowed', 0, 1],
  ['GET /orders/x', 'not-found', 0, 1],
  ['GET /hosted -H Host:shop.test', 'matched', 1, 0],
  ['GET /orders/7 --project admin', 'not-found', 0, 1],
  ['GET /orders/7 --dir admin', 'not-found', 0, 1],
])('%s is %s', async (args, outcome, routes, code) => {
  const result = await routesense(folderWith(FILES), `match ${args} --format json`);
  const [first] = result.json().results;
  expect([first.outcome, first.routes.length, result.code]).toEqual([outcome, routes, code]);
});

test('text shows the handler and the values', async () =>
  expect((await routesense(folderWith(FILES), 'match GET /orders/7 --dir shop')).stdout).toBe(
    'GET /orders/7  matched\n  GET  /orders/{id:int}  Orders.Find  shop/Program.cs:2\n    id = 7\n',
  ));

test('text shows the nearest routes and why each lost', async () =>
  expect((await routesense(folderWith(FILES), 'match GET /orders/abc')).stdout).toMatch(
    /not found\n\nNearest routes\n.*Orders.Find.*in Shop\n.*'abc' is not an int/,
  ));

test.each(['app.MapFallback(() => 1);', 'app.MapGet("/{**rest}", () => 1);'])('so it does beside %s', async (line) => {
  const folder = folderWith({ 'Program.cs': program(line, 'app.MapGet("/orders/{id:int}", (int id) => id);') });
  const { stdout } = await routesense(folder, ['match', 'GET /orders/abc 200 4ms']);
  expect(stdout).toMatch(/^GET \/orders\/abc {2}matched\n[^]*Nearest routes\n.*orders.*\n.*'abc' is not an int/);
  expect((await routesense(folder, 'match GET /orders/7')).stdout).not.toContain('Nearest');
});

test("a classic router's steps are listed", async () => {
  const folder = folderWith(SAMPLES['Web API 2']!);
  const { steps } = (await routesense(folder, 'match GET /api/books/7 --format json')).json().results[0];
  expect(steps).toContainEqual(expect.stringContaining('BooksController'));
  expect((await routesense(folder, 'match GET /api/books/7')).stdout).toContain(
    steps.map((step, index) => `  ${index + 1}. ${step}\n`).join(''),
  );
});

describe('--requests', () => {
  const LINES = [
    { method: ' get ', url: ' /orders/7 ' },
    { method: 'GET', url: '/orders/7', project: 'admin' },
    { method: 'GET', url: '/hosted', headers: { Host: 'shop.test' }, project: null },
    { method: 'GET', url: '/café', note: 'other fields are allowed' },
  ].map((line) => JSON.stringify(line));
  const outcomes = ({ json }) => json().results.map(({ outcome }) => outcome);
  const EXPECTED = ['matched', 'not-found', 'matched', 'matched'];

  test.each([
    ['plain UTF-8', Buffer.from(LINES.join('\n'))],
    ['a BOM, CRLF and blank lines', Buffer.from(`\ufeff${LINES.join('\r\n\r\n')}\r\n`)],
    ['UTF-16', Buffer.from(`\ufeff${LINES.join('\r\n')}`, 'utf16le')],
    ['Windows-1252', Buffer.from(LINES.join('\n'), 'latin1')],
  ])('reads %s', async (_, bytes) => {
    const result = await routesense(folderWith({ ...FILES, r: bytes }), 'match --requests r --format json');
    expect([outcomes(result), result.code]).toEqual([EXPECTED, 1]);
  });

  test('says when there are none', async () =>
    expect(await routesense(folderWith(FILES), 'match --requests -', { input: '\n' })).toMatchObject({
      code: 0,
      stderr: 'routesense: The file of requests is empty.\n',
    }));

  test('reads standard input, and prints a row for each', async () => {
    const { stdout } = await routesense(folderWith(FILES), 'match --requests -', { input: LINES.join('\n') });
    expect(stdout).toMatch(/^ {2}GET \/orders\/7 +matched +Orders.Find +id=7\n(.+\n){3}\n3 of 4 requests matched.\n$/);
  });

  test.each([
    ['GET /a', 'must be a JSON object'],
    ['[]', 'must be a JSON object'],
    ['{"method": "GET"}', '"url" must be'],
    ['{"method": 7, "url": "/a"}', '"method" must be'],
    ['{"method": "GET", "url": "/a", "headers": {"a": 1}}', '"headers" must be'],
    ['{"method": "GET", "url": "/a", "project": "missing"}', "The project 'missing' does not exist"],
  ])('names the line that holds %s', async (line, cause) => {
    const folder = folderWith({ ...FILES, r: `${LINES[0]}\n\n${line}` });
    const { code, stdout, stderr } = await routesense(folder, 'match --requests r');
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(/^routesense: r:3: .*\n$/);
    expect(stderr).toContain(cause);
  });
});
