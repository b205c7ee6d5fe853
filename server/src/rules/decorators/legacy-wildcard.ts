/** A wildcard of Express 4 that NestJS rewrites for Express 5. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';
import { nestFile } from './example';

export const legacyWildcard = defineRule({
  id: 'legacy-wildcard',
  severity: 'information',
  summary: 'A wildcard without a name, which NestJS rewrites for Express 5.',
  doc: 'The route works, but NestJS logs a warning at start-up, and the value is named `path` and no longer `0`.',
  example: exampleOf(
    'files.controller.ts',
    nestFile('Controller, Get', "@Controller('files')\nexport class FilesController {\n  @Get('*') read() {}\n}"),
    '*',
    '{*path}',
  ),
  ...reporting('legacy'),
});
