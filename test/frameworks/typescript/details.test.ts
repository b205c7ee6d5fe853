/** What the recorded cases do not show: deprecation, files, the names in access, and long chains. */
import { expect, test } from 'vitest';
import { expectDiagnostics, expectFix, open } from '../../support/fixture';
import { controller, nestApp } from './nest';

const common = `import { Body, Controller, Get, Module, Post, SetMetadata, UploadedFile, UseGuards, UseInterceptors } from '@nestjs/common';`;

async function routesOf(files: Record<string, string>) {
  return (await open(files)).service.applications().flatMap(({ routes }) => routes);
}

test('a handler is deprecated by Swagger, by its doc comment, or with its class', async () => {
  const routes = await routesOf({
    'a.ts': `${common}\nimport { ApiOperation, ApiQuery } from '@nestjs/swagger';
@Controller('a') export class A {
  @ApiOperation({ deprecated: true }) @Get('1') one() {}
  /** @deprecated */
  @Get('2') two() {}
  @ApiQuery({ name: 'q', deprecated: true }) @Get('3') three() {}
}
/** @deprecated */
@Controller('b') export class B { @Get() list() {} }`,
  });
  expect(routes.filter((route) => route.isDeprecated!()).map(({ path }) => path)).toEqual(['/a/1', '/a/2', '/b']);
});

test('a file makes the members of the body fields of a form', async () => {
  const [route] = await routesOf({
    'a.ts': `${common}\nimport { FileInterceptor } from '@nestjs/platform-express';\nimport { OmitType } from '@nestjs/swagger';
class Photo { id: number; title: string; parent?: Photo }
class NewPhoto extends OmitType(Photo, ['id']) {}
@Controller('a') export class A {
  @Post() @UseInterceptors(FileInterceptor('image')) add(@UploadedFile() file: File, @Body() photo: NewPhoto) {}
}`,
  });
  expect(route.handler.inputs!(route).map((input) => [input.in, input.name, input.isRequired, input.isFile])).toEqual([
    ['form', 'image', true, true],
    ['form', 'title', true, undefined],
    ['form', 'parent', false, undefined],
  ]);
});

test('a type that holds itself many times over is followed only so far', async () => {
  const members = Array.from({ length: 40 }, (_, index) => `m${index}: Tree`).join('; ');
  const [route] = await routesOf({
    'a.ts': `${common}\ninterface Tree { ${members} }\n@Controller('a') export class A { @Post() add(@Body() tree: Tree) {} }`,
  });
  expect(JSON.stringify(route.handler.inputs!(route)[0].example).length).toBeLessThan(50_000);
});

test('access names the guards and the roles that they ask for', async () => {
  const users = `${common}\nimport { Reflector } from '@nestjs/core';\nimport { AuthGuard } from '@nestjs/passport';
class RolesGuard {
  constructor(private reflector: Reflector) {}
  canActivate(context) { return this.reflector.get('roles', context.getHandler()).includes(context.switchToHttp().getRequest().user.role); }
}
@Controller() export class UsersController { @SetMetadata('roles', ['admin']) @UseGuards(AuthGuard('jwt'), RolesGuard) @Get() list() {} }`;
  const [route] = await routesOf(nestApp({ 'users.ts': users }));
  expect(route.access!()).toEqual({ kind: 'authorized', by: ['AuthGuard', 'RolesGuard', 'admin'] });
});

test.each([
  ['no start-up code', { 'users.ts': controller('@Get() list() {}') }],
  [
    "a package's middleware",
    nestApp({ 'users.ts': controller('@Get() list() {}') }, `app.use(require('some-auth')());`),
  ],
  [
    'middleware whose helper throws',
    nestApp(
      { 'users.ts': controller('@Get() list() {}') },
      `function userOf(req) { if (!req.cookies.id) throw new Error(); }\napp.use((req, res, next) => { userOf(req); next(); });`,
    ),
  ],
  [
    "a package's decorator",
    nestApp({ 'users.ts': `import { Auth } from 'some-auth';\n${controller('@Auth() @Get() list() {}')}` }),
  ],
])('a route is not called anonymous beside %s', async (_, files) =>
  expect((await routesOf(files))[0].access!().kind).toBe('unknown'),
);

test('a chain of 300 modules, and one of 60 classes, is followed to its end', async () => {
  const chain = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join('\n');
  const app = `${common}
class B0 { @Get('deep') deep() {} }
${chain(60, (index) => `class B${index + 1} extends B${index} {}`)}
@Controller() class C extends B60 {}
@Module({ controllers: [C] }) class M0 {}
${chain(300, (index) => `@Module({ imports: [M${index}] }) class M${index + 1} {}`)}
@Module({ imports: [M300] }) export class AppModule {}`;
  const { routes, service } = await expectDiagnostics(nestApp({ 'app.ts': app }));
  expect([routes(), service.gaps()]).toEqual([['GET /deep C.deep'], []]);
});

test('a wrapper that loses a route is moved below it', () => {
  const wrapper = `const Timed = () => (target, key, descriptor) => { descriptor.value = () => 1; };\n`;
  const code = (decorators: string) => ({
    'a.ts': wrapper + controller(`${decorators} one() {}\n  @Get('b') two() {}`),
  });
  return expectFix(code(`@«Timed()\n  @Get('a')»`), 'lost-route', code(`@Get('a')\n  @Timed()`));
});

test('applications of one package are named after their entry files', async () => {
  const files = nestApp({ 'users.ts': controller('@Get() list() {}'), 'package.json': '{"name":"shop"}' });
  const { service } = await open({
    ...files,
    'admin.ts': files['main.ts'].replace('await app', `app.setGlobalPrefix('admin'); app`),
  });
  expect(service.applications().map(({ name }) => name)).toEqual(['shop (admin.ts)', 'shop (main.ts)']);
});

test('a wrapper inside applyDecorators loses the only route of a controller', () => {
  const wrapper = `import { applyDecorators } from '@nestjs/common';
const Timed = () => applyDecorators((target, key, descriptor) => { descriptor.value = () => 1; });\n`;
  return expectDiagnostics({ 'a.ts': wrapper + controller(`@«Timed() @Get()» one() {}`) }, 'lost-route');
});

test('a guard below a wrapper is lost with the function that it was put on', async () => {
  const users = `import { AuthGuard } from '@nestjs/passport';
const Timed = () => (target, key, descriptor) => { descriptor.value = () => 1; };
${controller(`@Get('a') @Timed() @UseGuards(AuthGuard()) a() {}\n@Get('b') @UseGuards(AuthGuard()) @Timed() b() {}`)}`;
  const routes = await routesOf(nestApp({ 'users.ts': users }));
  expect(routes.map((route) => route.access!().kind)).toEqual(['anonymous', 'authorized']);
});
