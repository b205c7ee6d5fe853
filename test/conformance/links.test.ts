/** In the recorded cases without a fault, each URL that a link resolves to is one that the real framework gave. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { open } from '../support/fixture';
import { readCases } from './recorders/cases.mjs';

const FOLDER = `${import.meta.dirname}/cases`;

/** Their links depend on what source does not tell. */
const UNKNOWN = /derived-model|at-run-time|filled-later|all-route-data|computed-endpoint|name-in-metadata|in-own-view/;

describe.each(['core-links', 'core-razor'])('%s', (file) => {
  const truth = JSON.parse(readFileSync(`${FOLDER}/${file}.truth.json`, 'utf8')).cases;
  const clean = readCases(`${FOLDER}/${file}.cases`).filter(({ faults }) => faults.length === 0);

  test.each(clean.map((item) => [item.name, item]))('%s', async (name, { files }) => {
    const { service } = await open(files);
    const answers = truth[name].requests.map(({ body, location }) => `${body ?? ''} ${location ?? ''}`).join(' ');
    const recorded = answers.replace(/https?:\/\/[\w.]+|<\/\w+>/g, '').match(/\/[^\s"<]*/g) ?? [];
    const outcomes = service.applications().flatMap(({ links }) => links!.all().map((link) => link.outcome()));
    const urls = outcomes.flatMap((outcome) => (outcome.kind === 'resolved' ? [outcome.url()] : []));
    expect(
      urls.filter((url) => !recorded.some((real) => fits(url, real))),
      `among ${recorded}`,
    ).toEqual([]);
    if (UNKNOWN.test(name)) expect(outcomes.map(({ kind }) => kind)).toContain('unknown');
    else
      expect(
        recorded.filter((real) => !urls.some((url) => fits(url, real))),
        `among ${urls}`,
      ).toEqual([]);
  });
});

/** `{id}` stands for any value, and `{id?}` for any or none. */
function fits(url: string, real: string) {
  const pattern = url.replace(/\/\{\w+\?\}|\{\w+\}|[?.]/g, (part) =>
    part.length === 1 ? `\\${part}` : part.startsWith('/') ? '(/[^/?]+)?' : '[^/?&]+',
  );
  return new RegExp(`^${pattern}$`).test(real);
}
