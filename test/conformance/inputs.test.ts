/**
 * Holds each handler's inputs against the real framework: the request with all of them is accepted, and one without an
 * input is refused just when that is required. A failure shows the lines to put under `--- requests` before recording.
 */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Input } from '../../server/src/routing/input';
import type { Route } from '../../server/src/routing/route';
import { open } from '../support/fixture';
import { readCases } from './recorders/cases.mjs';

const CASES = `${import.meta.dirname}/cases/core-inputs`;
const truth = JSON.parse(readFileSync(`${CASES}.truth.json`, 'utf8')).cases;

test.each(readCases(`${CASES}.cases`))('$name', async ({ name, files }) => {
  const { service } = await open(files);
  const trials = service.applications().flatMap(({ routes }) => routes.flatMap(trialsOf));
  const recorded = truth[name].requests.map(({ method, url, headers = {}, status = 200 }) => ({
    line: [`${method} ${url}`, ...Object.entries(headers).map((header) => header.join(': '))].join(' | '),
    isAccepted: status < 300,
  }));
  expect(recorded.map(({ line }) => line).join('\n')).toBe(trials.map(({ line }) => line).join('\n'));
  expect(trials).toEqual(recorded);
});

function trialsOf(route: Route) {
  const inputs = route.handler.inputs!(route);
  const without = (left: Input) =>
    inputs.flatMap((input) =>
      input === left ? [] : { ...input, members: input.members?.filter((each) => each !== left) },
    );
  const omissible = inputs.flatMap((input) => (input.in === 'path' ? [] : (input.members ?? input)));
  return [
    { line: lineOf(route, inputs), isAccepted: true },
    ...omissible.map((input) => ({ line: lineOf(route, without(input)), isAccepted: !input.isRequired })),
  ];
}

function lineOf({ methods, path }: Route, inputs: readonly Input[]) {
  const pairs = (source: string) =>
    inputs
      .filter((input) => input.in === source)
      .flatMap(({ name, example, isFile }) =>
        [example].flat().map((value) => ({ name, isFile, value: String(value as string) })),
      );
  const url = path.replace(/\{(\w+)[^}]*\}/g, (_, key) => pairs('path').find(({ name }) => name === key)!.value);
  const query = new URLSearchParams(
    pairs('query').map(({ name, value }): [string, string] => [name, value]),
  ).toString();
  const headers = pairs('header').map(({ name, value }) => `${name}: ${value}`);
  const body = inputs.find((input) => input.in === 'body');
  const json = body?.members
    ? Object.fromEntries(body.members.map(({ name, example }) => [name, example]))
    : body?.example;
  if (body) headers.push('Content-Type: application/json', `Body: ${JSON.stringify(json)}`);
  const parts = pairs('form').map(
    ({ name, value, isFile }) =>
      `--x\\nContent-Disposition: form-data; name="${name}"${isFile ? '; filename="a.txt"' : ''}\\n\\n${value}\\n`,
  );
  if (parts.length > 0) headers.push('Content-Type: multipart/form-data; boundary=x', `Body: ${parts.join('')}--x--`);
  return [`${methods[0]} ${url}${query && `?${query}`}`, ...headers].join(' | ');
}
