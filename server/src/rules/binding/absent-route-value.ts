/** A value that is absent in a way that its author may well have accepted. */
import { defineRule, exampleOf } from '../rule';
import { perHandler } from './handlers';
import { missingValues } from './missing-route-value';
import { omittedValues } from './optional-value-required';

export const absentRouteValue = defineRule({
  id: 'absent-route-value',
  severity: 'hint',
  summary: 'A parameter may get no route value, and little harm comes of it.',
  doc: 'A catch-all matches an empty rest too, and a handler that requires its value then answers 400, which is often what is wanted. A nullable `[FromRoute]` parameter with a default, whose route has no such value, just keeps its default.',
  example: exampleOf(
    'Program.cs',
    '#nullable enable\napp.MapGet("/files/{*path}", (string path) => path);',
    'string path',
    'string? path',
  ),
  check: perHandler(function* (routes) {
    yield* omittedValues(routes, 'catch-all');
    yield* missingValues(routes, 'harmless');
  }),
});
