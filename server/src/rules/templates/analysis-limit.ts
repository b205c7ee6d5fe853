/** Something too large or too deep to analyse. */
import { defineRule, exampleOf } from '../rule';
import { parserFindings } from './findings';

const DOUBLING = ['"/aaaaaaaaaaaaaaaaaaaaaaaa"', ...[...'abcd'].map((name) => `${name} + ${name} + ${name} + ${name}`)];

export const analysisLimit = defineRule({
  id: 'analysis-limit',
  severity: 'information',
  summary: 'Something is too large or too deep to analyse.',
  doc: 'The item is left out or taken as unknown, and the rest is analysed.',
  example: exampleOf(
    'Program.cs',
    `${DOUBLING.map((value, index) => `const string ${'abcde'[index]} = ${value};`).join('\n')}\napp.MapGet(e, () => "long");`,
    'MapGet(e',
    'MapGet(a',
  ),
  check: (application) => [...parserFindings(application, 'limit'), ...application.notices],
});
