/** Access and inputs, against what the real frameworks answered. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readCases } from '../../conformance/recorders/cases.mjs';
import { open } from '../../support/fixture';

function recorded(name: string) {
  const path = `${import.meta.dirname}/../../conformance/cases/${name}`;
  const truth = JSON.parse(readFileSync(`${path}.truth.json`, 'utf8')).cases;
  return readCases(`${path}.cases`).map(({ name, files }) => [name, files, truth[name].requests]);
}

async function routesOf(files) {
  return (await open(files)).service.applications().flatMap(({ routes }) => routes);
}

describe('a request without credentials', () => {
  test.each(recorded('decorator-access'))('%s', async (_, files, requests) => {
    const routes = await routesOf(files);
    const expected = routes.map(({ path }) => {
      if (path.endsWith('/unknown')) return `${path} unknown`;
      const { status } = requests.find(({ url }) => url === path);
      return `${path} ${{ 200: 'anonymous', 401: 'authorized', 403: 'authorized' }[status]}`;
    });
    expect(routes.map(({ path, access }) => `${path} ${access!().kind}`)).toEqual(expected);
  });
});

describe('a request with the required inputs', () => {
  test.each(recorded('decorator-inputs'))('%s', async (_, files, requests) => {
    const made = (await routesOf(files)).map((route) => {
      const required = (place: string) =>
        route.handler.inputs!(route)
          .filter((input) => input.in === place && input.isRequired)
          .map(({ name, example }) => [name, place === 'body' ? JSON.stringify(example) : `${example as string}`]);
      const query = new URLSearchParams(required('query')).toString();
      const body = required('body').flatMap(([, text]) => ['Content-Type: application/json', `Body: ${text}`]);
      const headers = required('header').map((pair) => pair.join(': '));
      return [`${route.methods[0]} ${route.path}${query && '?'}${query}`, ...headers, ...body].join(' | ');
    });
    const accepted = requests
      .filter(({ status }) => status < 300)
      .map(({ method, url, headers = {} }) =>
        [`${method} ${url}`, ...Object.entries(headers).map((pair) => pair.join(': '))].join(' | '),
      );
    expect(made).toEqual(accepted);
  });
});
