import { describe, expect, test } from 'vitest';
import { expectDiagnostics, expectFix } from '../../support/fixture';

const file = (method: string, before = '', names = 'Param, Query') => ({
  'a.ts': `import { Controller, Get, ${names} } from '@nestjs/common';
import { IsOptional, IsUUID } from 'class-validator';
import { Expose } from 'class-transformer';
${before}
@Controller('users') class A { @Get(':userId') ${method} }`,
});

describe('the object of all route values', () => {
  test.each([
    ['one(@Param() «params») { return params.id; }', ''],
    ['one(@Param() «params»: { id: string }) { return params.id; }', ''],
    ['one(@Param() «params»: Ids) {}', 'class Ids { @IsUUID() id: string; }'],
    ['one(@Param() «params»: Ids) {}', 'class Base { @IsUUID() id: string; } class Ids extends Base {}'],
  ])('lacks a value in %s %s', (method, before) => expectDiagnostics(file(method, before), 'missing-route-value'));

  test.each([
    ['one(@Param() params) { return params.userId + params.toString(); }', ''],
    ['one(@Param() params) { return params.id ? find(params.id) : params.userId; }', ''],
    ['one(@Param() params) { return rows.map((params) => params.id); }', ''],
    ['one(@Param() params) { params.id = 1; return params.id; }', ''],
    ['one(@Param() params: Ids) {}', 'class Ids { @IsOptional() @IsUUID() id: string; }'],
    [
      'one(@Param() params: Ids) { return params.id; }',
      `class Ids { @Expose({ name: 'userId' }) @IsUUID() id: string; }`,
    ],
    ['one(@Param() params: Ids) { return params.id; }', 'class Ids { get id() { return 1; } }'],
    ['one(@Param() params: Ids) { return params.id; }', `import { Ids } from 'contracts';`],
  ])('is fine in %s %s', async (method, before) =>
    expect((await expectDiagnostics(file(method, before))).routes()).toHaveLength(1),
  );
});

test.each(['Param, Query', 'Query'])('a route value asked of the query becomes @Param, with %s imported', (names) =>
  expectFix(file(`one(@«Query('userId')» id) {}`, '', names), 'misused-decorator', file(`one(@Param('userId') id) {}`)),
);
