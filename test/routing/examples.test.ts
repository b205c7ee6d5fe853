import { describe, expect, test } from 'vitest';
import { examplesOf, nearMissOf } from '../../server/src/routing/requests/examples';
import { describeRequest } from '../../server/src/routing/request';
import { randomOf } from '../conformance/differential/random.mjs';
import { plainTable } from '../conformance/differential/tables.mjs';
import { versionedTable } from '../conformance/differential/versioned-tables.mjs';
import { open } from '../support/fixture';

async function shown(program: string) {
  const [{ router, routes }] = (await open(program)).service.applications();
  const examples = examplesOf(router, routes[0]);
  const miss = nearMissOf(router, routes[0], examples[0].request)!;
  return [...examples.map(({ request }) => describeRequest(request)), `${describeRequest(miss.request)}: ${miss.why}`];
}

describe('examples and a near miss', () => {
  test.each([
    [
      '"/shops/{shopId}/items/{id:int}", (int shopId, int id) => id)',
      ['GET /shops/7/items/42', "GET /shops/7/items/abc: 'abc' is not an int"],
    ],
    [
      '"/blog/{year}/{month:range(1,12)}/{slug?}", (int year, int month, string? slug) => slug)',
      [
        'GET /blog/2024/5/my-title',
        'GET /blog/2024/5',
        "GET /blog/2024/13/my-title: '13' is not a whole number from 1 to 12",
      ],
    ],
    [
      '"/export/{name}.{format}", (string name, string format) => name)',
      ['GET /export/abc.json', "GET /export/abc: 'abc' does not fit '{name}.{format}'"],
    ],
    [
      '@"/sku/{code:regex(^sku-\\d{{3}}$)}", (string code) => code)',
      ['GET /sku/sku-111', "GET /sku/abc: 'abc' is not a match for ^sku-\\d{3}$"],
    ],
    [
      '"/files/{**path}", (string path) => path)',
      ['GET /files/some/path', 'GET /files', 'POST /files/some/path: only GET'],
    ],
    ['"/", () => 1).RequireHost("admin.test")', ['GET / (Host: admin.test)', 'GET /: needs Host: admin.test']],
    [
      '"/paint/{color}", (Color color) => color); enum Color { Red, Blue }',
      ['GET /paint/Red', 'POST /paint/Red: only GET'],
    ],
  ])('%s', async (rest, lines) => expect(await shown(`app.MapGet(${rest};`)).toEqual(lines));

  test('an example avoids the value that another route takes', async () =>
    expect((await shown('app.MapGet("/a/{id:int}", (int id) => id);\napp.MapGet("/a/7", () => 7);'))[0]).toBe(
      'GET /a/42',
    ));
});

test('in seeded tables each example reaches its route, and each route that a request reaches has one', async () => {
  let examined = 0;
  for (let seed = 1; seed <= Number(process.env.FUZZ_RUNS ?? 120); seed++) {
    const { program, requests } = (seed % 4 === 0 ? versionedTable : plainTable)(randomOf(seed));
    const { service } = await open(program);
    const [application] = service.applications();
    if (application.failure) continue;
    const reached = ({ method, url, headers }) => {
      const [{ outcome }] = service.answers({ text: `${method} ${url}`, headers });
      return outcome.kind === 'matched' ? outcome.routes[0] : undefined;
    };
    const winners = new Set(requests.map(reached));
    for (const route of application.routes) {
      const examples = examplesOf(application.router, route).filter(({ isCertain }) => isCertain);
      const label = `seed ${seed}: ${route.path}`;
      expect.soft(examples.length > 0 || !winners.has(route), label).toBe(true);
      for (const { request } of examples) {
        examined++;
        expect(reached(request) === route, label).toBe(true);
        const miss = nearMissOf(application.router, route, request);
        expect(miss !== undefined && reached(miss.request) === route, label).toBe(false);
      }
    }
  }
  expect(examined).toBeGreaterThan(200);
}, 600_000);
