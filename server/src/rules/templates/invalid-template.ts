/** A template that the framework rejects. */
import { defineRule, exampleOf } from '../rule';
import { parserFindings } from './findings';

export const invalidTemplate = defineRule({
  id: 'invalid-template',
  severity: 'error',
  summary: 'A template that the framework cannot parse.',
  doc: 'The framework throws while it builds its route table, so the application serves nothing. Each string is checked alone and again when it is joined to its prefixes.',
  example: exampleOf('Program.cs', 'app.MapGet("/orders/{id", (int id) => id);', '{id', '{id}'),
  check: (application) => parserFindings(application, 'syntax', ' The application will fail to start.'),
});
