import { expect, test } from 'vitest';
import { WEB_PROJECT, folderWith, program, routesense } from './command';

const FILES = {
  'shop/Shop.csproj': WEB_PROJECT,
  'shop/Program.cs': program(
    'app.MapPost("/orders", Orders.Add);',
    'if (app.Environment.IsDevelopment()) app.Map("/debug", Orders.Add);',
    'app.MapGet(app.Configuration["Root"] + "/x", Orders.Add);',
  ),
  'shop/Orders.cs': 'static class Orders { public static int Add() => 1; }',
  'admin/Admin.csproj': WEB_PROJECT,
  'admin/Program.cs': program('app.MapGet("/users/{id:int}", (int id) => id);'),
};

test('JSON has the fields of each route', async () => {
  const { code, json } = await routesense(folderWith(FILES), 'routes --project shop --format json');
  expect(code).toBe(0);
  expect(json().routes[0]).toEqual({
    project: 'shop',
    application: 'Shop',
    framework: 'aspnetcore',
    methods: ['POST'],
    template: '/orders',
    handler: 'Orders.Add',
    label: 'Orders.Add',
    conventional: false,
    access: expect.objectContaining({ by: [] }),
    inputs: [],
    file: 'shop/Program.cs',
    line: 2,
  });
  expect(json().routes.map(({ methods, status }) => [methods[0], status])).toEqual([
    ['POST', undefined],
    ['*', 'conditional'],
    ['GET', 'unresolved'],
  ]);
});

test("a lambda's label is its route's name, or else its method and path", async () => {
  const code = program('app.MapGet("/a", () => 1).WithName("First");', 'app.MapGet("/b/{id}", (int id) => id);');
  const { routes } = (await routesense(folderWith({ 'Program.cs': code }), 'routes --format json')).json();
  expect(routes.map(({ label }) => label)).toEqual(['First', 'GET /b/{id}']);
});

test('JSON has access, deprecation and inputs', async () => {
  const code = program('app.MapGet("/a/{id}", [Obsolete] (int id, int? page) => 1).RequireAuthorization("Admin");');
  expect((await routesense(folderWith({ 'Program.cs': code }), 'routes --format json')).json().routes[0]).toMatchObject(
    {
      access: { kind: 'authorized', by: ['Admin'] },
      deprecated: true,
      inputs: [
        { name: 'id', in: 'path', type: 'int', required: true },
        { name: 'page', in: 'query', required: false },
      ],
    },
  );
});

test('--callers lists the calls of each route', async () => {
  const folder = folderWith({ ...FILES, 'web/a.ts': "\nfetch('/users/7');" });
  const { routes } = (await routesense(folder, 'routes --callers --format json')).json();
  expect(routes.map(({ callers }) => callers)).toEqual([[{ file: 'web/a.ts', line: 2 }], [], [], []]);
  expect((await routesense(folder, 'routes --callers')).stdout).toMatch(/\/users.*\n +called at web\/a.ts:2\n/);
});

test('text has a table for each application', async () => {
  const { stdout } = await routesense(folderWith(FILES), 'routes');
  expect(stdout).toMatch(/^Shop {2}aspnetcore {2}shop\n/m);
  expect(stdout).toMatch(/^ {2}ANY +\/debug +Orders.Add +shop\/Program.cs:3 +if app.Environment.IsDevelopment\(\)$/m);
  expect(stdout).toMatch(/\n\n4 routes of 2 applications.\n/);
});

test('a .http file has a request for each route, and standard error names those left out', async () => {
  const { code, stdout, stderr } = await routesense(folderWith(FILES), 'routes --format http');
  expect(code).toBe(0);
  expect(stdout.match(/^[A-Z]+ http.*/gm)!.sort()).toEqual([
    'GET http://localhost/debug',
    'GET http://localhost/users/7',
    'POST http://localhost/orders',
  ]);
  expect(stderr).toMatch(/^routesense: shop\/Program.cs:4: Left out GET .*unknown.*\n$/);
});
