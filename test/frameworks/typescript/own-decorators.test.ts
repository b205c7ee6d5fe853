import { describe, expect, test } from 'vitest';
import { expectDiagnostics, expectFix, open } from '../../support/fixture';

describe('templates with braces', () => {
  test("follow ASP.NET Core's tokens, constraints and precedence", async () => {
    const { routes, match } = await expectDiagnostics({
      'a.ts': `@Route('api/[controller]') class BooksController {
        @HttpGet('{slug}') bySlug() {}
        @HttpGet('{id:int:min(1)}') byId() {}
        @HttpPost() @HttpPut() @Route('[action]') save() {}
        @HttpGet('/health') health() {}
      }`,
    });
    expect(routes()).toEqual([
      'GET /api/Books/{slug} BooksController.bySlug',
      'GET /api/Books/{id:int:min(1)} BooksController.byId',
      'POST,PUT /api/Books/save BooksController.save',
      'GET /health BooksController.health',
    ]);
    expect(['/api/books/7', '/api/books/0', 'DELETE /health'].map((url) => match(url))).toEqual([
      'BooksController.byId',
      'BooksController.bySlug',
      'method-not-allowed',
    ]);
  });

  test('keep their prefix under @Controller and @RoutePrefix, unless they start with ~/', async () => {
    const { routes } = await open({
      'a.ts': `import { Controller, Get as Read } from './web';\n@Controller('/api') class A { @Read('/users/{id:guid}') one() {} }`,
      'b.ts': `@RoutePrefix('old') class B { @HttpGet('/a') a() {} @HttpGet('~/b') b() {} }`,
    });
    expect(routes()).toEqual(['GET /api/users/{id:guid} A.one', 'GET /old/a B.a', 'GET /b B.b']);
  });

  test('may stand in a class with a bare @Controller', async () =>
    expect((await open({ 'a.ts': `@Controller class A { @Get('/{id:int}') one() {} }` })).routes()).toEqual([
      'GET /{id:int} A.one',
    ]));

  test.each([
    [`@controller('/a') class AController { @httpGet('/{id:int}') one() {} }`],
    [`@controller('/a') class AController { @get('/{id:int}') one() {} }`],
    [`@Controller('/a') class AController { @GET('/{id:int}') one() {} }`],
    [`@Route('a') class AController { @HttpGet('{id:int}') one = async () => {}; }`],
    [`@Route('a') class AController { @HttpGet('{id:int}') static one() {} }`],
    [`class AController { @Route('GET', 'a/{id:int}') one() {} }`],
    [`class AController { @Route('a/{id:int}', 'get') one() {} }`],
    [`class AController { @Route('a/{id:int}', { method: 'GET' }) one() {} }`],
    [`class AController { @Route({ path: 'a/{id:int}', method: 'GET' }) one() {} }`],
  ])('are read from %s', async (code) =>
    expect((await open({ 'a.ts': code })).routes()).toEqual(['GET /a/{id:int} AController.one']),
  );

  test('conflict across files', () =>
    expectDiagnostics(
      {
        'a.ts': `@Route('a') class A { @HttpGet(«'{x:int}'») one() {} }`,
        'b.ts': `@Route('a') class B { @HttpGet(«'{y:long}'») one() {} }`,
      },
      'ambiguous-route',
    ));

  test('says nothing of what an unknown framework does with a faulty constraint', async () => {
    const files = { 'a.ts': `@Route('a') class A { @HttpGet('{id:«itn»}') one() {} }` };
    const { diagnostics } = await expectDiagnostics(files, 'unknown-constraint');
    expect(diagnostics[0]!.message).toBe("No constraint is named 'itn'.");
  });

  test.each([
    ['unknown-constraint', `@HttpGet('{id:«itn»}') one() {}`, `@HttpGet('{id:int}') one() {}`],
    [
      'missing-route-value',
      `@HttpGet('{id}') one(@FromRoute('«key»') id) {}`,
      `@HttpGet('{id}') one(@FromRoute('id') id) {}`,
    ],
  ])('get the fix of %s', (rule, faulty, fixed) =>
    expectFix({ 'a.ts': `class A { ${faulty} }` }, rule, { 'a.ts': `class A { ${fixed} }` }),
  );

  test('take the decorators and constraints that routesense.json declares', async () => {
    const { routes } = await expectDiagnostics({
      'routesense.json': JSON.stringify({
        decorators: { Resource: 'prefix', Fetch: 'GET' },
        constraints: { isbn: {} },
      }),
      'a.ts': `@Resource('books') class A { @Fetch('{id:isbn}') one() {} }`,
    });
    expect(routes()).toEqual(['GET /books/{id:isbn} A.one']);
  });
});

describe('templates with colons', () => {
  test("follow Express's order within a class", () =>
    expectDiagnostics(
      { 'a.ts': `@Controller('/a') class A { @Get('/:id') one() {} @Get(«'/me'») me() {} }` },
      'unreachable-route',
    ));

  test('conflict between classes only when they are the same', async () => {
    const files = (path: string) => ({
      'a.ts': `@Controller('/a') class A { @Get(${path.replace('x', ':id')}) one() {} }`,
      'b.ts': `@Controller('/a') class B { @Get('/me') me() {} @Get(${path.replace('/x', '/:key')}) one() {} }`,
    });
    await expectDiagnostics(files(`«'/x'»`), 'ambiguous-route');
  });
});

test.each([
  [
    'an HTTP client',
    `import { Controller, Get } from 'ts-retrofit';\n@Controller('a') class A { @Get('/{id}') one() {} }`,
  ],
  ['a class that is no controller', `class Page { @Route('home') open() {} }`],
  ['a class without a prefix', `import { Get } from './http';\nclass A { @Get('/{id}') one() {} }`],
  [
    'another framework',
    `import { Controller, Get } from '@midwayjs/core';\n@Controller('/a') class A { @Get('/:id') one() {} }`,
  ],
])('the decorators of %s give no route', async (_, code) =>
  expect((await open({ 'a.ts': code })).routes()).toEqual([]),
);
