/** Another framework's way to write a parameter, which this one reads as plain text. */
import type { CheckedTemplate } from '../../routing/application';
import { ASPNET_SYNTAX } from '../../templates/aspnet/parser';
import { defineRule, exampleOf, type Finding } from '../rule';
import { findingAt, parserFindings } from './findings';

export const foreignSyntax = defineRule({
  id: 'foreign-syntax',
  severity: 'warning',
  summary: "A parameter in another framework's syntax.",
  doc: 'In ASP.NET, such are `:id`, `<id>`, `${id}`, `*`, `id:int` without its braces, and `[controller]` in a minimal API. The application starts, but takes the text as something else, so the requests that were meant for the route get a 404.',
  example: exampleOf('Program.cs', 'app.MapGet("/users/:id", (int id) => id);', ':id', '{id}'),
  *check(application) {
    yield* parserFindings(application, 'foreign');
    for (const checked of application.templates) yield* idleTokens(checked);
  },
});

function* idleTokens(checked: CheckedTemplate): Generator<Finding> {
  const { template, tokens } = checked;
  if (tokens || template.syntax !== ASPNET_SYNTAX) return;
  for (const { 0: token, index } of template.text.value.matchAll(/(?<![^/])\[(controller|action|area)\](?![^/])/gi)) {
    const message = `Tokens are replaced only in the attributes of controllers. Here each URL must have the text '${token}'.`;
    yield findingAt(checked, { start: index, end: index + token.length }, message);
  }
}
