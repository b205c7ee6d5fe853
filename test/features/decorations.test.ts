import { describe, expect, test } from 'vitest';
import type { TokenScope } from '../../server/src/features/templates/semantic-tokens';
import { action, controller, nest } from '../support/features';
import { ROOT, open, type Files } from '../support/fixture';

const fileOf = (files: Files) => `${ROOT}/${typeof files === 'string' ? 'Program.cs' : Object.keys(files)[0]}`;

describe('semantic tokens', () => {
  async function tokensIn(files: Files, scope?: TokenScope) {
    const { service } = await open(files);
    const { text } = service.lines(fileOf(files));
    return service
      .semanticTokens(fileOf(files), scope)
      .map(({ at, type }) => `${text.slice(at.start, at.end)} ${type}`)
      .join(', ');
  }

  test('colour each part of a parameter', async () =>
    expect(await tokensIn('app.MapGet("/a/{id:min(1)=5}", () => 1);')).toBe(
      '{ keyword, id parameter, : keyword, min function, ( keyword, 1 number, )= keyword, 5 number, } keyword',
    ));

  test('colour a token, once for all actions', async () =>
    expect(
      await tokensIn(controller('[HttpGet] public int A() => 1; [HttpPut] public int B() => 1;', '[controller]')),
    ).toBe('[controller] macro'));

  test('can be kept to constants', async () =>
    expect(await tokensIn('const string P = "/{a}";\napp.MapGet(P + "/{b}", () => 1);', 'constants')).toBe(
      '{ keyword, a parameter, } keyword',
    ));

  test('find a constant in TypeScript', async () =>
    expect(
      await tokensIn(nest("@Get(ONE) a() {}\n@Put(':b') b() {}", 'orders', "const ONE = 'x/:id';"), 'constants'),
    ).toBe(': keyword, id parameter'));

  test('stay inside a string that is not closed', async () =>
    expect(await tokensIn(action('[HttpGet("{id}/{a\npublic int A(int id) => id;'))).not.toMatch(/public|\n/));
});

describe('code lenses', () => {
  const titlesIn = async (files: Files) =>
    (await open(files)).service.codeLenses(fileOf(files)).map(({ title }) => title);

  test('give the full route and its status', async () =>
    expect(await titlesIn('app.MapGroup("/a").MapGet("/{id}", () => 1);\nif (on) app.MapPut("/b", () => 1);')).toEqual([
      'GET /a/{id}',
      'PUT /b (conditional)',
    ]));

  test('count the routes that do not fit', async () =>
    expect(await titlesIn(nest("@Get(['a', 'b', 'c', 'd', 'e']) find() {}"))).toEqual([
      'GET /orders/a',
      'GET /orders/b',
      'GET /orders/c and 2 more',
    ]));

  test('stand above the attributes', async () => {
    const { service, cursor } = await open(action('¦[Authorize]\n[HttpGet]\npublic int A() => 1;'));
    expect(service.codeLenses(cursor.file).map(({ at }) => at.start)).toEqual([cursor.offset]);
  });
});

describe('symbols', () => {
  const files = { ...nest("@Get(':id') find() {}"), 'Program.cs': 'app.MapPost("/carts/{id:int}/orders", () => 1);' };
  const namesFor = async (query: string) => (await open(files)).service.symbols(query).map(({ name }) => name);

  test('are found by path, the shortest first', async () =>
    expect(await namesFor('orders')).toEqual(['GET /orders/:id', 'POST /carts/{id:int}/orders']));

  test.each([
    ['https://shop.test/orders/7', 'OrdersController.find'],
    ['POST /carts/7/orders', 'Program.lambda'],
  ])('are found by the URL %s', async (url, handler) => expect(await namesFor(url)).toEqual([`${url} → ${handler}`]));

  test('take a template for text', async () => expect(await namesFor('/orders/:id')).toEqual(['GET /orders/:id']));
});

describe('signature help', () => {
  async function helpIn(template: string) {
    const { service, cursor } = await open(`app.MapGet("/${template}`);
    const help = service.signatureHelp(cursor);
    return help && `${help.name} ${help.signatures[help.activeSignature]!.length} ${help.activeArgument}`;
  }

  test.each([
    ['{a:range(¦)}", () => 1);', 'range 2 0'],
    ['{a:range(1,¦', 'range 2 1'],
    ['{a:length(¦3)}", () => 1);', 'length 1 0'],
    ['{a:length(¦3,4)}", () => 1);', 'length 2 0'],
    ['{a:regex((a),¦)}", () => 1);', 'regex 1 0'],
    ['{a:range(1,2)¦}", () => 1);', undefined],
    ['{a:int(¦)}", () => 1);', undefined],
  ])('in %s', async (template, help) => expect(await helpIn(template)).toBe(help));
});
