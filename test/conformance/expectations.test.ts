/** Runs the cases that have no recording, each against its marks and its `expect` section (format: CONTRIBUTING.md). */
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { open } from '../support/fixture';
import { markedFindings } from '../support/marks';
import { readCases } from './recorders/cases.mjs';

const FOLDER = `${import.meta.dirname}/expectations`;

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith('.cases')))('%s', (file) => {
  test.each(readCases(`${FOLDER}/${file}`).map((item) => [item.name, item]))('%s', async (_, { files, faults }) => {
    const { expect: lines, ...sources } = files;
    const { service } = await open(sources);
    const { falseAlarms, unreported } = markedFindings(service, faults);
    expect({ falseAlarms, unreported }).toEqual({ falseAlarms: [], unreported: [] });
    for (const line of lines.trim().split('\n')) expectLine(service, line);
  });
});

function expectLine(service, line) {
  const [word, subject, , outcomes, handler] = line.split(' ');
  if (word === 'quiet' || word === 'faults') return;
  const messages = service.gaps().map(({ message }) => message);
  if (word === 'gap') return expect(messages.join('; ').toLowerCase(), line).toContain(subject.toLowerCase());
  if (word === 'gaps') return expect(messages, line).toHaveLength(Number(subject));
  const routes = service.applications().flatMap((application) => application.routes);
  if (word === 'routes') return expect(routes.length, line).toBe(Number(subject));
  const [{ outcome }] = service.answers({ text: `${word} ${subject}` });
  expect(outcomes.split('|'), line).toContain(outcome.kind);
  if (handler) expect(outcome.routes[0]?.handler.name, line).toBe(handler);
}
