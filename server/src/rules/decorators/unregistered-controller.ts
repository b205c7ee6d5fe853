/** A controller that nothing registers. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';
import { nestFile } from './example';

export const unregisteredController = defineRule({
  id: 'unregistered-controller',
  severity: 'warning',
  summary: 'A TypeScript controller that nothing registers.',
  doc: 'Its routes answer 404. In NestJS no module lists it, or its module is never imported; in routing-controllers it is missing from `controllers`; in tsoa its file fits no glob and nothing imports it; in the other frameworks nothing loads or mounts it. The rule is quiet for base classes, for packages that start no application, and when a list of modules or controllers cannot be read.',
  example: exampleOf(
    'main.ts',
    `import { NestFactory } from '@nestjs/core';\n${nestFile('Controller, Get, Module', "@Controller('coupons')\nclass CouponsController {\n  @Get() list() {}\n}\n\n@Module({ controllers: [] })\nclass AppModule {}\n\nNestFactory.create(AppModule).then((app) => app.listen(3000));")}`,
    '[]',
    '[CouponsController]',
  ),
  ...reporting('unregistered'),
});
