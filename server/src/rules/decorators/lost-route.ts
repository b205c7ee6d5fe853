/** A route that is declared, and that the framework silently never registers. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';
import { nestFile } from './example';

export const lostRoute = defineRule({
  id: 'lost-route',
  severity: 'warning',
  summary: 'A route that a decorator declares does not exist.',
  doc: "Its URL answers 404. NestJS keeps a route on the very function that was decorated, so an override without a route decorator loses it, and so does a decorator above `@Get` that replaces the method. `RouterModule` keeps only the last path of a module. tsoa does not read inherited methods. The rule is quiet for an override that only throws, for a wrapper that may copy the method's metadata, and for a tsoa base class with a `@Route` of its own.",
  example: exampleOf(
    'cats.controller.ts',
    nestFile(
      'Controller, Get',
      "class Base {\n  @Get() list() {}\n  @Get(':id') one() {}\n}\n\n@Controller('cats')\nexport class CatsController extends Base {\n  override list() {}\n}",
    ),
    'override',
    '@Get() override',
  ),
  ...reporting('lost-route'),
});
