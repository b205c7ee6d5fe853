/** Paths of NestJS middleware, and exclusions, that match no route. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';
import { nestFile } from './example';

const application = (path: string): string =>
  `import { NestFactory } from '@nestjs/core';\n${nestFile(
    'Controller, Get, Module',
    `@Controller('orders')\nclass OrdersController {\n  @Get() list() {}\n}\n\n@Module({ controllers: [OrdersController] })\nclass AppModule {\n  configure(consumer) {\n    consumer.apply((req, res, next) => next()).forRoutes('${path}');\n  }\n}\n\nNestFactory.create(AppModule).then((app) => app.listen(3000));`,
  )}`;

export const missedMiddlewarePath = defineRule({
  id: 'missed-middleware-path',
  severity: 'warning',
  summary: 'A path of middleware, or an exclusion, misses the route that it is meant for.',
  doc: "The middleware does not run for that route, or runs though it should not, or the route keeps the global prefix. It covers `forRoutes`, `exclude`, and the `exclude` of `setGlobalPrefix`. The usual causes are a typo, a version or a module's path that is left out, a global prefix that is written again, and another HTTP method. The rule is quiet for a path that a gap may serve, and for middleware that may answer requests itself.",
  example: exampleOf('main.ts', application('order'), "('order')", "('orders')"),
  ...reporting('missed-path'),
});

export const idleMiddlewarePath = defineRule({
  id: 'idle-middleware-path',
  severity: 'information',
  summary: 'A path of middleware, or an exclusion, matches no route and resembles none.',
  doc: 'It does nothing. Mostly the routes that it was written for have gone.',
  example: exampleOf('main.ts', application('invoices'), "('invoices')", "('orders')"),
  ...reporting('idle-path'),
});
