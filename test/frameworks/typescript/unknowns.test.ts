import { describe, expect, test } from 'vitest';
import { ROOT, expectDiagnostics, open } from '../../support/fixture';
import { controller, nestApp, packageOf } from './nest';

const users = controller(`@Get(':id') one() {}`);
const hidden = controller(`@Get(':id') one() {}\n  @Get(«'me'») me() {}`);
const appWith = (metadata: string, code = '') =>
  `import { Module } from '@nestjs/common';\n${code}\n@Module(${metadata})\nexport class AppModule {}`;

describe('a prefix from the environment', () => {
  test.each([`process.env.PREFIX ?? 'api'`, `process.env.PREFIX ? process.env.PREFIX.trim() : 'api'`])(
    'takes the default of %s, and says so',
    async (prefix) => {
      const { service, routes } = await open(nestApp({ 'users.ts': users }, `app.setGlobalPrefix(${prefix});`));
      expect(routes()).toEqual(['GET /api/users/:id UsersController.one']);
      expect(service.applications()[0].routes[0].notes).toEqual([
        "'api' is the default of process.env.PREFIX; another value changes this route.",
      ]);
    },
  );

  test('is unknown without one, and hides no conflict', async () => {
    const { routes, match } = await expectDiagnostics(
      nestApp({ 'users.ts': hidden }, 'app.setGlobalPrefix(process.env.PREFIX);'),
      'unreachable-route',
    );
    expect(routes()[0]).toBe('GET /⟨process.env.PREFIX⟩/users/:id UsersController.one (unresolved)');
    expect(match('GET /any/users/7')).toBe('unknown');
  });

  test('is there or not when it is set under a condition', async () => {
    const { routes } = await open(nestApp({ 'users.ts': users }, `if (process.env.PROXY) app.setGlobalPrefix('api');`));
    expect(routes()).toEqual([
      'GET /api/users/:id UsersController.one (conditional)',
      'GET /users/:id UsersController.one (conditional)',
    ]);
  });

  test('takes a declared value and a declared prefix', async () => {
    const configuration = JSON.stringify({ prefix: 'gateway', values: { 'process.env.PREFIX': 'v9' } });
    const { routes } = await open(
      nestApp(
        { 'users.ts': users, 'routesense.json': configuration },
        `app.setGlobalPrefix(process.env.PREFIX || 'api');`,
      ),
    );
    expect(routes()).toEqual(['GET /gateway/v9/users/:id UsersController.one']);
  });
});

describe('a controller that no list names', () => {
  test.each([
    [
      'modules that are loaded at run time',
      appWith('{ imports: [...plugins()] }', `import { plugins } from './generated';`),
    ],
    [
      'a package that is given it',
      appWith(
        '{ imports: [Metrics.register({ controller: UsersController })] }',
        `import { Metrics } from 'metrics';\nimport { UsersController } from './users';`,
      ),
    ],
    [
      'a package that is given it in a list',
      appWith(
        '{ imports: [Metrics.register({ extra: [UsersController] })] }',
        `import { Metrics } from 'metrics';\nimport { UsersController } from './users';`,
      ),
    ],
    ['a half-typed module', appWith('{ controllers: [ , imports: [] }')],
  ])('is no fault beside %s', (_, app) => expectDiagnostics(nestApp({ 'users.ts': users, 'app.ts': app })));

  test('is found behind a wrapper of @Controller', () =>
    expectDiagnostics(
      nestApp({
        'app.ts': appWith('{}'),
        'api.ts': `import { Controller } from '@nestjs/common';\nexport const Api = () => Controller('api');`,
        'a.controller.ts': `import { Get } from '@nestjs/common';\nimport { Api } from './api';\n@Api() export class «AController» { @Get() list() {} }`,
      }),
      'unregistered-controller',
    ));

  test('is served as routesense.json declares', async () => {
    const configuration = JSON.stringify({
      routes: [{ template: '/people/:id', methods: ['GET'], handler: 'UsersController.one' }],
    });
    const { routes, match } = await expectDiagnostics(
      nestApp({ 'users.ts': users, 'app.ts': appWith('{}'), 'routesense.json': configuration }),
    );
    expect(routes()).toEqual(['GET /people/:id UsersController.one']);
    expect(match('GET /people/7')).toBe('UsersController.one');
  });
});

describe('without start-up code', () => {
  test('the order within a controller counts', () => expectDiagnostics({ 'users.ts': hidden }, 'unreachable-route'));

  test('the order between controllers is not known', async () => {
    const { match } = await expectDiagnostics({ 'a.ts': users, 'b.ts': controller(`@Get('me') me() {}`) });
    expect(match('GET /users/me')).toBe('unknown');
  });

  test('an open version of NestJS is one that takes the routes', () =>
    expectDiagnostics({ 'package.json': packageOf('catalog:'), 'a.ts': controller(`@Get(':id?') one() {}`) }));
});

describe('the scope of an application', () => {
  test('takes in the packages of a monorepo', async () => {
    const app = nestApp(
      { 'app.ts': appWith('{ controllers: [UsersController] }', `import { UsersController } from '@shop/users';`) },
      `app.setGlobalPrefix('api');`,
    );
    const { routes } = await expectDiagnostics({
      'package.json': '{}',
      'apps/api/package.json': packageOf(11),
      'apps/api/main.ts': app['main.ts'],
      'apps/api/app.ts': app['app.ts'],
      'libs/users/package.json': '{ "name": "@shop/users", "main": "dist/index.js" }',
      'libs/users/src/index.ts': `export * from './users.js';`,
      'libs/users/src/users.ts': users,
    });
    expect(routes()).toEqual(['GET /api/users/:id UsersController.one']);
  });

  test('leaves out a script that never listens', async () => {
    const script = `import { NestFactory } from '@nestjs/core';\nimport { AppModule } from './app';\nNestFactory.create(AppModule);`;
    const { routes } = await open(nestApp({ 'users.ts': users, 'openapi.ts': script }, `app.setGlobalPrefix('api');`));
    expect(routes()).toEqual(['GET /api/users/:id UsersController.one']);
  });

  test('follows an edit to a constant in another file', async () => {
    const { service, routes } = await open({
      'a.ts': `import { P } from './p';\n${controller('@Get(P) one() {}')}`,
      'p.ts': `export const P = 'a';`,
    });
    expect(routes()).toEqual(['GET /users/a UsersController.one']);
    await service.setText(`${ROOT}/p.ts`, `export const P = 'b';`);
    expect(routes()).toEqual(['GET /users/b UsersController.one']);
  });
});

describe('broken and endless code', () => {
  test.each([`@Get('a/:`, `@Get(PATHS.`, `@Get('a') half(@Param('`, `@Get('a') half() { const x = ; }`])(
    '%s spoils only itself',
    (line) =>
      expectDiagnostics(
        {
          'a.ts': controller(`@Get(':id') one() {}\n  @Get(«'me'») me() {}\n  ${line}\n  last() {}`).replace(
            `@Get('a') half`,
            `@Get('a/b') half`,
          ),
        },
        'unreachable-route',
      ),
  );

  test.each([
    `const P = Q, Q = P;`,
    `const f = () => f() + f(); const P = f();`,
    `const f = (n) => f(n) + f(n) + f(n) + f(n) + f(n) + f(n) + f(n) + f(n) + f(n) + f(n); const P = f(1);`,
    `import { P } from './a'; export { P };`,
    `class A extends A {} const P = A.path;`,
    `const P = '${'a'.repeat(60)}'.replace(/(a|a)+b/, '');`,
  ])('%s gives an unknown path', async (code) => {
    const { service } = await open({ 'a.ts': `${code}\n${controller('@Get(P) one() {}')}` });
    const [{ routes, notices }] =
      service.applications().length > 0 ? service.applications() : [{ routes: [], notices: [] }];
    expect(
      routes.map(({ path }) => path.includes('⟨')),
      JSON.stringify(notices),
    ).toEqual([true]);
  });
});

test('each declared route stands at its own template in routesense.json', async () => {
  const declared = ['GET', 'POST'].map((method) => ({ template: '/plugins', methods: [method] }));
  const json = JSON.stringify({ routes: declared });
  const { service } = await open(nestApp({ 'users.ts': users, 'routesense.json': json }));
  const starts = service.applications()[0].routes.flatMap(({ path, at }) => (path === '/plugins' ? [at.start] : []));
  expect(starts).toEqual([json.indexOf('"/plugins"'), json.lastIndexOf('"/plugins"')]);
});

test.each([
  [`const value = process.env[key]; if (typeof value === 'undefined') return fallback; return value;`, true],
  [`const value = process.env[key]; return value ? value : fallback;`, true],
  [`if (process.env[key] !== undefined) return process.env[key]; return fallback;`, true],
  [`const value = process.env[key]; return value === 'none' ? fallback : value;`, false],
  [`return process.env.LOCAL ? fallback : process.env[key];`, false],
])('a function with %s gives a default: %s', async (body, isDefault) => {
  const setup = `function env(key, fallback) { ${body} }\napp.setGlobalPrefix(env('PREFIX', 'api'));`;
  const { routes } = await open(nestApp({ 'users.ts': controller('@Get() list() {}') }, setup));
  const others = ['GET /api/users UsersController.list (conditional)', expect.stringMatching(/^GET \/⟨.+⟩\/users /)];
  expect(routes()).toEqual(isDefault ? ['GET /api/users UsersController.list'] : others);
});
