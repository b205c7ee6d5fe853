/** A decorator that the framework accepts, but does not read as it is meant. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';
import { nestFile } from './example';

export const misusedDecorator = defineRule({
  id: 'misused-decorator',
  severity: 'warning',
  summary: 'A decorator does not do what it seems to.',
  doc: "NestJS keeps only the topmost route decorator of a method, gives `@Param()` without a name the object of all values, and leaves a `@HostParam` that the host lacks undefined. tsoa does not evaluate the argument of `@Route`, so a constant's name becomes the path. `@Query('id')` beside an `:id` that nothing takes reads the query string, not the path.",
  example: exampleOf(
    'health.controller.ts',
    nestFile(
      'Controller, Get',
      "@Controller()\nexport class HealthController {\n  @Get('health')\n  @Get('healthz')\n  check() {}\n}",
    ),
    "'health')\n  @Get('healthz'",
    "['health', 'healthz']",
  ),
  ...reporting('ignored'),
});
