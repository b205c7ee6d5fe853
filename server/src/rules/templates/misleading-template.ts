/** A template that is valid, but does not match what it seems to. */
import { defineRule, exampleOf } from '../rule';
import { parserFindings } from './findings';

export const misleadingTemplate = defineRule({
  id: 'misleading-template',
  severity: 'warning',
  summary: 'A valid template that does not match what it seems to.',
  doc: "One such is a catch-all in the prefix of a group: it takes the whole rest of the URL, so the endpoints' own segments are never compared.",
  example: exampleOf(
    'Program.cs',
    'var files = app.MapGroup("/files/{**path}");\nfiles.MapGet("/meta", (string path) => path);',
    '**',
    '',
  ),
  check: (application) => parserFindings(application, 'misleading'),
});
