/** A route or a controller that the framework refuses, though its template is valid. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';
import { nestFile } from './example';

export const rejectedRoute = defineRule({
  id: 'rejected-route',
  severity: 'error',
  summary: 'A TypeScript framework refuses to register a route or a controller.',
  doc: 'The application does not start, or tsoa does not generate its routes. Fastify refuses routes that differ only in their regular expressions, and a HEAD route after the GET route of the same path. NestJS refuses a listed class without `@Controller()`. tsoa refuses two route decorators on one method.',
  example: exampleOf(
    'main.ts',
    `import { NestFactory } from '@nestjs/core';\n${nestFile('Controller, Get, Module', 'class CartsController {\n  @Get() list() {}\n}\n\n@Module({ controllers: [CartsController] })\nclass AppModule {}\n\nNestFactory.create(AppModule).then((app) => app.listen(3000));')}`,
    'class Carts',
    "@Controller('carts')\nclass Carts",
  ),
  ...reporting('rejected'),
});
