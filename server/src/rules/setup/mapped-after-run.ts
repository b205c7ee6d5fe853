/** An endpoint that is mapped too late. */
import { reporting } from '../faults';
import { defineRule, exampleOf } from '../rule';

export const mappedAfterRun = defineRule({
  id: 'mapped-after-run',
  severity: 'warning',
  summary: 'An endpoint is mapped after `app.Run()`.',
  doc: '`Run`, and `RunAsync` when it is awaited, return only when the application stops, so requests for the endpoint get 404. The rule looks at top-level statements. In Express it reports a route that comes after middleware which never calls `next()`.',
  example: exampleOf(
    'Program.cs',
    'var app = WebApplication.Create(args);\napp.Run();\napp.MapGet("/", () => "home");',
    'app.Run();\napp.MapGet("/", () => "home");',
    'app.MapGet("/", () => "home");\napp.Run();',
  ),
  ...reporting('late-endpoint'),
});
