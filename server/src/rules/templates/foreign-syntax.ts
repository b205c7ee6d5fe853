/** Another framework's way to write a parameter, which this one reads as plain text. */
import { defineRule, exampleOf } from '../rule';
import { parserFindings } from './findings';

export const foreignSyntax = defineRule({
  id: 'foreign-syntax',
  severity: 'warning',
  summary: "A parameter in another framework's syntax.",
  doc: 'In ASP.NET, such are `:id`, `<id>`, `${id}` and `*`. The application starts, but takes the text as something else, so the requests that were meant for the route get a 404.',
  example: exampleOf('Program.cs', 'app.MapGet("/users/:id", (int id) => id);', ':id', '{id}'),
  check: (application) => parserFindings(application, 'foreign'),
});
