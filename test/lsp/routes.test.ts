import { describe, expect, test } from 'vitest';
import type { Requests, TreeNode } from '../../server/src/lsp/protocol';
import { connect } from '../support/lsp-client';
import { PROJECT } from './project';

const SHOP = {
  ...PROJECT,
  'Properties/launchSettings.json':
    '{ "profiles": { "http": { "commandName": "Project", "applicationUrl": "http://localhost:5080" } } }',
  'Program.cs': PROJECT['Program.cs'].replace(
    'app.Run',
    `if (app.Environment.IsDevelopment()) app.MapPost("/reset", () => 1);
     app.MapGet(app.Configuration["Probe"], () => 1);
     app.Run`,
  ),
  'Orders.cs': `[Route("api/orders")] public class OrdersController : ControllerBase {
    [HttpDelete("{id:int}")] public void Remove(int id) { }
    [HttpGet("{id:int}")] public int Get(int id) => id;
    [HttpPost] public void Create([FromBody] Order order) { }
    [HttpGet("open"), HttpGet("it's $(new)")] public int Open() => 1;
  }
  public class Order { }`,
  'Users.cs': `[Route("api/users/:team")] public class UsersController : ControllerBase {
    [HttpGet("a")] public int A() => 1;
    [HttpGet("b")] public int B() => 1;
  }`,
};

async function start(files: Record<string, string> = SHOP) {
  const client = await connect(files);
  const ask = <Method extends keyof Requests>(method: Method, params: Requests[Method]['params']) =>
    client.request<Requests[Method]['result']>(method, params);
  return { client, ask };
}

function outline(nodes: readonly TreeNode[], indent = ''): string[] {
  return nodes.flatMap((node) => {
    const line = indent + node.label + '!'.repeat(node.faults.length);
    return node.kind === 'route'
      ? [line + (node.route.status ? ` (${node.route.status})` : '')]
      : [`${line} [${node.routeCount}]`, ...outline(node.children, `${indent}  `)];
  });
}

const idsOf = (nodes: readonly TreeNode[]): string[] =>
  nodes.flatMap((node) => [node.id, ...(node.kind === 'route' ? [] : idsOf(node.children))]);

describe('the route tree', () => {
  test('groups by path, shows statuses, and counts a fault in a prefix once', async () => {
    const { ask } = await start();
    expect(outline(await ask('routesense/routeTree', { groupBy: 'path' }))).toEqual([
      'Shop! [9]',
      expect.stringMatching(/^ {2}GET \/⟨.*Probe⟩ \(unresolved\)$/),
      '  /api! [7]',
      '    POST /orders',
      "    GET /orders/it's $(new)",
      '    GET /orders/open',
      '    GET /orders/{id:int}',
      '    DELETE /orders/{id:int}',
      '    GET /users/:team/a!',
      '    GET /users/:team/b!',
      '  POST /reset (conditional)',
    ]);
  });

  test('splits a long list further, but not inside a parameter', async () => {
    const maps = ['a', 'b'].flatMap((group) =>
      [1, 2, 10, 3, 4, 5].map((n) => `app.MapGet("/api/${group}/{x:regex([^/])}/${n}", (string x) => x);`),
    );
    const { ask } = await start({ 'Program.cs': `var app = WebApplication.Create(); ${maps.join('\n')}` });
    const lines = outline(await ask('routesense/routeTree', { groupBy: 'path' }));
    expect(lines.slice(1, 4)).toEqual(['  /api [12]', '    /a/{x:regex([^/])} [6]', '      GET /1']);
    expect(lines.slice(8, 10)).toEqual(['      GET /10', '    /b/{x:regex([^/])} [6]']);
  });

  test('lists the methods of one path without a group', async () => {
    const { ask } = await start();
    const tree = await ask('routesense/routeTree', { groupBy: 'path', filter: '{id' });
    expect(outline(tree)).toEqual(['Shop [2]', '  GET /api/orders/{id:int}', '  DELETE /api/orders/{id:int}']);
  });

  test('groups by controller, and filters by words or by a URL', async () => {
    const { ask } = await start();
    const filtered = async (filter: string) =>
      outline(await ask('routesense/routeTree', { groupBy: 'controller', filter }));
    const one = ['Shop [1]', '  OrdersController [1]', '    DELETE /api/orders/{id:int}'];
    expect(await filtered('ORDERS remove')).toEqual(one);
    expect(await filtered('DELETE http://localhost:5080/api/orders/7')).toEqual(one);
    expect(await filtered('conditional')).toEqual(['Shop [1]', '  Program [1]', '    POST /reset (conditional)']);
    expect(await filtered('nothing')).toEqual([]);
  });

  test('has ids that are unique, for twins too, and that survive moved lines', async () => {
    const { client, ask } = await start({ ...SHOP, 'Twin.cs': SHOP['Orders.cs'].replace('OrdersC', 'TwinC') });
    const ids = idsOf(await ask('routesense/routeTree', { groupBy: 'path' }));
    expect(new Set(ids).size).toBe(ids.length);
    await client.type('Orders.cs', `\n\n${SHOP['Orders.cs']}`);
    expect(idsOf(await ask('routesense/routeTree', { groupBy: 'path' }))).toEqual(ids);
  });
});

describe('matching a URL', () => {
  test('gives what each method reaches, with its values and the place of the handler', async () => {
    const { client, ask } = await start();
    const { reached, near } = await ask('routesense/matchUrl', { text: 'http://localhost:5080/api/orders/7?x=1' });
    expect(reached.filter(({ outcome }) => outcome === 'matched')).toMatchObject([
      {
        route: {
          handler: 'OrdersController.Get',
          location: { range: { start: client.at('Orders.cs', 'int ¦Get').position } },
        },
        values: { id: '7' },
      },
      { route: { handler: 'OrdersController.Remove' } },
    ]);
    expect(near).toEqual([]);
  });

  test.each([
    ['DELETE /api/orders/abc', 'DELETE /api/orders/{id:int}', "'abc' is not an int"],
    ['PUT /api/orders', 'POST /api/orders', 'only POST'],
  ])('says why %s loses', async (text, title, why) => {
    const { reached, near } = await (await start()).ask('routesense/matchUrl', { text });
    expect(reached).toEqual([]);
    expect(near[0]).toMatchObject({ route: { title }, why });
  });

  test('lists every route before anything is typed, and finds routes by words', async () => {
    const { ask } = await start();
    expect((await ask('routesense/matchUrl', { text: '' })).named).toHaveLength(9);
    expect((await ask('routesense/matchUrl', { text: 'orders create' })).named).toMatchObject([
      { title: 'POST /api/orders' },
    ]);
  });
});

describe('example requests', () => {
  test('come as a URL, a curl command and a .http entry, from anywhere in the handler', async () => {
    const { client, ask } = await start();
    expect(await ask('routesense/routeExamples', client.at('Orders.cs', 'order) {¦ }'))).toMatchObject([
      {
        request: {
          url: 'http://localhost:5080/api/orders',
          curl: "curl -X POST -H 'Content-Type: application/json' -d '{}' http://localhost:5080/api/orders",
          http: '### OrdersController.Create\nPOST http://localhost:5080/api/orders\nContent-Type: application/json\n\n{}\n',
        },
      },
    ]);
    expect(await ask('routesense/routeExamples', client.at('Orders.cs', 'public ¦class'))).toEqual([]);
  });

  test('use the host variable of the .http file that they are meant for', async () => {
    const { client, ask } = await start();
    const params = { ...client.at('Orders.cs', '¦Remove'), httpFile: '@shop = http://localhost:5080\n' };
    const [example] = await ask('routesense/routeExamples', params);
    expect(example!.request!.http).toMatch(/^DELETE \{\{shop\}\}\/api\/orders\/\d+$/m);
  });

  test("are chosen by title, and keep the user's text from the shell", async () => {
    const { client, ask } = await start();
    const place = client.at('Orders.cs', 'int ¦Open');
    expect(await ask('routesense/routeExamples', place)).toHaveLength(2);
    expect(await ask('routesense/routeExamples', { ...place, title: "GET /api/orders/it's $(new)" })).toMatchObject([
      { request: { curl: `curl 'http://localhost:5080/api/orders/it'\\''s%20$(new)'` } },
    ]);
  });
});
