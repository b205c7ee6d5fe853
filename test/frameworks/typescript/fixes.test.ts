import { describe, expect, test } from 'vitest';
import { expectDiagnostics, expectFix } from '../../support/fixture';
import { controller, nestApp, packageOf } from './nest';

const unmarked = (text: string) => text.replace(/[«»]/g, '');

describe.each([
  [
    'Express 5',
    packageOf(11),
    [
      [':year/«:month?»', 'invalid-template', ':year{/:month}'],
      ['«:id?»', 'invalid-template', '{/:id}'],
      [':name.«:ext?»', 'invalid-template', ':name{.:ext}'],
      ['a/«:rest*»', 'invalid-template', 'a{/*rest}'],
      ['«:rest+»', 'invalid-template', '*rest'],
      ['«:rest(.*)»', 'invalid-template', '{*rest}'],
      ['«:id(\\\\d+)»', 'invalid-template', ':id'],
      ['map-«*».xml', 'invalid-template', 'map-*path.xml'],
      ['map«*»', 'invalid-template', 'map{*path}'],
      ['a«(b)»', 'invalid-template', 'a\\\\(b\\\\)'],
      [':id«:archive»', 'invalid-template', ':id\\\\:archive'],
      ['a«{»/:id', 'invalid-template', 'a{/:id}'],
      ['find«?name=:name»', 'invalid-template', 'find'],
      ['«[id]»', 'invalid-template', ':id'],
      ['a/«{id?}»', 'invalid-template', 'a{/:id}'],
      ['«{id:int}»/posts', 'foreign-syntax', ':id/posts'],
      ['«{user-id}»', 'foreign-syntax', ':userId'],
      ['«<id>»', 'foreign-syntax', ':id'],
      ['a/«*»', 'legacy-wildcard', 'a/{*path}'],
      ['«(.*)»', 'legacy-wildcard', '{*path}'],
      ['me« »', 'misleading-template', 'me'],
      ['caf«é»', 'misleading-template', 'caf%C3%A9'],
      ['a/«/»b', 'misleading-template', 'a/b'],
    ],
  ],
  [
    'Express 4',
    packageOf(10),
    [
      ['«{id:int}»', 'foreign-syntax', ':id(\\\\d+)'],
      ['a«{/:id}»', 'foreign-syntax', 'a/:id?'],
      ['«{/:id}»', 'foreign-syntax', '/:id?'],
      ['«*path»', 'foreign-syntax', ':path(*)'],
      [':id«(\\d+)»', 'misleading-template', ':id(\\\\d+)'],
    ],
  ],
  [
    'Fastify',
    packageOf(11, 'fastify'),
    [
      ['«{id:int}»', 'foreign-syntax', ':id(^\\\\d+$)'],
      ['a/«{*path}»', 'invalid-template', 'a/*'],
      [':id«?»/posts', 'invalid-template', ':id/posts'],
    ],
  ],
])('on %s', (_, manifest, rows) => {
  const file = (path: string) => controller(`@Get('${path}') one() {}`);
  test.each(rows)('%s (%s) becomes %s', (marked, rule, fixed) =>
    expectFix({ 'package.json': manifest, 'a.ts': file(marked) }, rule, { 'a.ts': file(fixed) }),
  );
});

describe('in a controller', () => {
  test.each([
    [
      'missing-route-value',
      `@Get(':userId/:tab') one(@Param('«userID»') id: string) {}`,
      `@Get(':userId/:tab') one(@Param('userId') id: string) {}`,
    ],
    ['misused-decorator', `@Get(':id') one(@«Param()» id: string) {}`, `@Get(':id') one(@Param('id') id: string) {}`],
    ['misused-decorator', `@Get('a')\n  @«Get(['b', 'c'])»\n  one() {}`, `@Get(['a', 'b', 'c'])\n  one() {}`],
    ['misused-decorator', `@Get() @«Get('b')» one() {}`, `@Get(['', 'b']) one() {}`],
    [
      'unreachable-route',
      `/** One user. */\n  @Get(':id')\n  one() {}\n\n  // The caller.\n  @UseGuards(A)\n  @Get(«'me'»)\n  me() {} // cached`,
      `// The caller.\n  @UseGuards(A)\n  @Get('me')\n  me() {} // cached\n\n  /** One user. */\n  @Get(':id')\n  one() {}`,
    ],
  ])('%s: %s', (rule, faulty, fixed) => expectFix({ 'a.ts': controller(faulty) }, rule, { 'a.ts': controller(fixed) }));

  test('a host value gets the name that the host has', () => {
    const file = (name: string) =>
      controller(`@Get() one(@HostParam('${name}') a: string) {}`, `{ host: ':tenant.shop.test' }`);
    return expectFix({ 'a.ts': file('«account»') }, 'misused-decorator', { 'a.ts': file('tenant') });
  });

  test('an unnamed wildcard is not renamed', async () => {
    const files = {
      'package.json': packageOf(10),
      'a.ts': controller(`@Get('*') one(@Param('«path»') path: string) {}`),
    };
    const { diagnostics } = await expectDiagnostics(files, 'missing-route-value');
    expect(diagnostics[0].fixes.map(({ title }) => title)).toEqual(["Change to '0'"]);
  });
});

describe('in a module', () => {
  const users = controller(`@Get(':id') one() {}`);
  const me = (path: string, name = 'MeController') =>
    controller(`@Get(${path}) me() {}`).replace('UsersController', name);
  const app = (imports: string, metadata: string) =>
    `import { Module } from '@nestjs/common';\n${imports}\n@Module(${metadata})\nexport class AppModule {}\n`;
  const importOf = (name: string, path: string) => `import { ${name} } from './${path}';\n`;
  const [USERS, ME] = [importOf('UsersController', 'users'), importOf('MeController', 'me')];
  const moduleOf = (name: string, imported: string) =>
    app(imported, `{ controllers: [${name}Controller] }`).replace('App', name);

  test('a hidden controller moves before the other', () =>
    expectFix(
      nestApp({
        'users.ts': users,
        'me.ts': me(`«'me'»`),
        'app.ts': app(USERS + ME, '{ controllers: [UsersController, MeController] }'),
      }),
      'unreachable-route',
      {
        'app.ts': app(USERS + ME, '{ controllers: [MeController, UsersController] }'),
      },
    ));

  test('a hidden module moves above the other', () => {
    const imports = importOf('UsersModule', 'users.module') + importOf('MeModule', 'me.module');
    const files = {
      'users.ts': users,
      'me.ts': me(`«'me'»`),
      'users.module.ts': moduleOf('Users', USERS),
      'me.module.ts': moduleOf('Me', ME),
    };
    return expectFix(
      nestApp({
        ...files,
        'app.ts': app(imports, '{\n  imports: [\n    UsersModule,\n    MeModule, // mine\n  ],\n}'),
      }),
      'unreachable-route',
      {
        'app.ts': app(imports, '{\n  imports: [\n    MeModule, // mine\n    UsersModule,\n  ],\n}'),
      },
    );
  });

  test.each([
    ['{ controllers: [UsersController] }', '{ controllers: [UsersController, MeController] }'],
    [
      '{\n  controllers: [\n    UsersController,\n  ],\n}',
      '{\n  controllers: [\n    UsersController,\n    MeController,\n  ],\n}',
    ],
  ])('an unregistered controller is added to %j and imported', (before, after) =>
    expectFix(
      nestApp({ 'users.ts': users, 'me.ts': me(`'a/b'`, '«MeController»'), 'app.ts': app(USERS, before) }),
      'unregistered-controller',
      { 'app.ts': app(USERS + ME, after) },
    ),
  );

  test.each([
    ['{}', '{ imports: [MeModule] }'],
    ['{ imports: [] }', '{ imports: [MeModule] }'],
    ['{\n  providers: [],\n}', '{\n  imports: [MeModule],\n  providers: [],\n}'],
  ])('a module that nothing imports is added to %j', (before, after) =>
    expectFix(
      nestApp({ 'me.ts': me(`'me'`, '«MeController»'), 'me.module.ts': moduleOf('Me', ME), 'app.ts': app('', before) }),
      'unregistered-controller',
      {
        'app.ts': app(importOf('MeModule', 'me.module'), after),
      },
    ),
  );
});

describe('tsoa', () => {
  const file = (route: string, path: string) =>
    `import { Get, Route } from 'tsoa';\nconst BASE = 'rooms';\n@Route(${route})\nexport class Rooms {\n  @Get(${path}) list() {}\n}`;
  test.each([
    ['misused-decorator', file('«BASE»', ''), file("'rooms'", '')],
    ['misused-decorator', file("'a'", '«`${BASE}/free`»'), file("'a'", "'rooms/free'")],
    ['foreign-syntax', file("'a'", "'«{id:guid}»'"), file("'a'", "'{id}'")],
  ])('%s', (rule, faulty, fixed) => expectFix({ 'a.ts': faulty }, rule, { 'a.ts': fixed }));
});

describe('routing-controllers', () => {
  const users = (path: string) =>
    `import { Get, JsonController } from 'routing-controllers';\n@JsonController('/users')\nexport class «Users» {\n  @Get('${path}') me() {}\n}`;
  const main = (imports: string, list: string) =>
    `import { createExpressServer } from 'routing-controllers'\n${imports}class Other {}\ncreateExpressServer({ controllers: [${list}] })`;

  test('adds a missing slash', () =>
    expectFix({ 'a.ts': unmarked(users('')).replace("''", "'«me»'") }, 'misleading-template', {
      'a.ts': unmarked(users('/me')),
    }));
  test('lists a controller', () =>
    expectFix({ 'a.ts': users('/me'), 'main.ts': main('', 'Other') }, 'unregistered-controller', {
      'main.ts': main("import { Users } from './a'\n", 'Other, Users'),
    }));
});
