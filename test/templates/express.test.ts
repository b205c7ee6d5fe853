/** Random paths, judged by our parsers and routers and by the libraries that Express and Fastify use. */
import fc from 'fast-check';
import FindMyWay from 'find-my-way';
import pathToRegexp0 from 'path-to-regexp-0';
import { match, parse, pathToRegexp } from 'path-to-regexp-8';
import { describe, expect, test } from 'vitest';
import { routeOf } from '../../server/src/frameworks/node/application';
import { ExpressRouter } from '../../server/src/frameworks/node/router/express';
import { FastifyRouter } from '../../server/src/frameworks/node/router/fastify';
import { findHiddenRoutes } from '../../server/src/routing/conflicts/hidden-routes';
import { applied } from '../../server/src/templates/express/dialect';
import { EXPRESS_4, EXPRESS_5, FASTIFY, parsePath } from '../../server/src/templates/express/parser';
import { isRejected, parametersOf } from '../../server/src/templates/tree';
import { derivedText } from '../../server/src/text/traced';

const RUNS = { seed: 4, numRuns: Number(process.env.RUNS ?? 500) };
const AT = { file: '/a.ts', start: 0, end: 0 };
const FASTIFY_DEFAULTS = { isCaseSensitive: true, ignoresTrailingSlash: false, maxParamLength: 100 };

const joined = (pieces: string[], separator: string, maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength }).map((chosen) => `/${chosen.join(separator)}`);
const soup = joined([...'ab/:*{}()[]?+!\\."-', ':id', '*rest', '{/:x}', '(\\d+)', '/', '::'], '', 7);
const WORDS = ['a', 'b', 'A', '7', 'a.b', 'a-7', 'v7', ''];
const urls = joined(WORDS, '/', 4);
const ALL_URLS = WORDS.flatMap((a) => [
  `/${a}`,
  ...WORDS.flatMap((b) => [`/${a}/${b}`, ...WORDS.map((c) => `/${a}/${b}/${c}`)]),
]);

/** `#` becomes a name that no other parameter of the path has. */
const tables = (segments: string[]) =>
  fc.array(
    joined(['a', 'b', '7', ':#', ':#', 'v:#', ':#.:#', ':#-7', ...segments], '/', 3).map((path) =>
      path.replace(/#/g, (_, at) => `p${at}`).replaceAll('/{/', '{/'),
    ),
    { minLength: 1, maxLength: 5 },
  );
const routesOf = (paths: string[], dialect) =>
  paths.map((path, index) =>
    routeOf(derivedText(path), dialect, {
      framework: 'test',
      methods: ['GET'],
      at: AT,
      written: [],
      conditions: [],
      handler: { name: String(index), at: AT, declaration: AT, parameters: [] },
    }),
  );
const answerOf = (router, url: string) => {
  const { routes, values } = router.route({ method: 'GET', url, headers: {} });
  return routes[0] && [Number(routes[0].handler.name), values];
};
const throws = (step: () => unknown) => {
  try {
    step();
    return false;
  } catch {
    return true;
  }
};

function express5(path: string, url: string) {
  const found = match(path, { decode: false })(url);
  return found && { ...found.params };
}

function express4(path: string, url: string) {
  const keys = [];
  const found = pathToRegexp0(path, keys, {}).exec(url);
  return (
    found &&
    Object.fromEntries(
      keys.map(({ name }, index) => [name, found[index + 1]]).filter(([, value]) => value !== undefined),
    )
  );
}

describe.each([
  ['Express 5', EXPRESS_5, (path) => pathToRegexp(path)],
  ['Express 4', EXPRESS_4, (path) => pathToRegexp0(path, [], {})],
  ['Fastify', FASTIFY, (path) => FindMyWay().on('GET', path, () => {})],
])('the parser for %s', (_, dialect, register) => {
  test('rejects just what the library rejects, with every range inside the text', () =>
    fc.assert(
      fc.property(soup, (path) => {
        const { errors, segments } = parsePath(derivedText(path), dialect);
        expect(errors.some(({ kind }) => kind === 'syntax')).toBe(throws(() => register(path)));
        for (const { start, end } of [...errors, ...segments, ...parametersOf({ segments })])
          expect(0 <= start && start <= end && end <= path.length).toBe(true);
      }),
      RUNS,
    ));

  test.each([
    '{id}',
    '{id:int}',
    '{id?}',
    '{**rest}',
    '<int:id>',
    '[id]',
    '[...rest]',
    ':id?',
    '{/:id}',
    '*rest',
    ':id(\\d+)',
    'b?c=d',
  ])('repairs %s to something that the library takes', (written) => {
    const path = `/a/${written}`.replace('/{/', '{/');
    const { errors } = parsePath(derivedText(path), dialect);
    const repaired = applied(
      path,
      errors.flatMap(({ repairs }) => repairs![0].edits),
    );
    expect(parsePath(derivedText(repaired), dialect).errors).toEqual([]);
    expect(throws(() => register(repaired))).toBe(false);
  });
});

test('the parser for Express 5 finds the names that the library finds', () => {
  const namesIn = (tokens) =>
    tokens.flatMap((token) => (token.type === 'group' ? namesIn(token.tokens) : (token.name ?? [])));
  fc.assert(
    fc.property(soup, (path) => {
      const template = parsePath(derivedText(path), EXPRESS_5);
      fc.pre(!isRejected(template));
      expect(parametersOf(template).map(({ name }) => name)).toEqual(namesIn(parse(path).tokens));
    }),
    RUNS,
  );
});

describe.each([
  ['Express 5', EXPRESS_5, express5, ['*#', '{*#}', '{/:#}', ':#{.:#}', 'a{-7}', '{:#}']],
  ['Express 4', EXPRESS_4, express4, ['*', ':#?', ':#(\\d+)', ':#([a-z]+)', ':#(.*)', 'ab?', 'a*', ':#.:#?']],
])('the router for %s', (_, dialect, matches, segments) => {
  test('gives the first route that the library matches', () =>
    fc.assert(
      fc.property(tables(segments), fc.array(urls, { minLength: 8 }), (paths, requests) => {
        const router = new ExpressRouter(routesOf(paths, dialect), dialect);
        for (const url of requests) {
          const first = paths.findIndex((path) => matches(path, url));
          expect(answerOf(router, url), url).toEqual(first < 0 ? undefined : [first, matches(paths[first], url)]);
        }
      }),
      RUNS,
    ));

  test('calls a route hidden only if the library lets no ordinary URL reach it', () => {
    let hiddenCount = 0;
    fc.assert(
      fc.property(tables(segments), (paths) => {
        const routes = routesOf(paths, dialect);
        for (const { route, witness } of findHiddenRoutes(new ExpressRouter(routes, dialect), routes)) {
          const own = routes.indexOf(route);
          const reaches = (url) => matches(paths[own], url) && paths.findIndex((path) => matches(path, url)) === own;
          expect(matches(paths[own], witness.url)).toBeTruthy();
          expect([witness.url, ...ALL_URLS].filter((url) => !url.includes('//')).find(reaches)).toBeUndefined();
          hiddenCount++;
        }
      }),
      { ...RUNS, numRuns: RUNS.numRuns / 2 },
    );
    expect(hiddenCount).toBeGreaterThan(10);
  });
});

test('the router for Fastify refuses and chooses as the library does', () =>
  fc.assert(
    fc.property(
      tables(['*', 'a*', ':#?', ':#(^\\d+$)', ':#([a-z]+)', ':#.b', 'A']),
      fc.array(urls, { minLength: 8 }),
      fc.boolean(),
      fc.boolean(),
      (paths, requests, caseSensitive, ignoreTrailingSlash) => {
        const routes = routesOf(paths, FASTIFY);
        const router = new FastifyRouter(routes, {
          ...FASTIFY_DEFAULTS,
          isCaseSensitive: caseSensitive,
          ignoresTrailingSlash: ignoreTrailingSlash,
        });
        const real = FindMyWay({ caseSensitive, ignoreTrailingSlash });
        const isRefused = throws(() => paths.forEach((path, index) => real.on('GET', path, () => {}, { index })));
        expect(router.duplicates.length > 0 || routes.some(({ template }) => isRejected(template))).toBe(isRefused);
        for (const url of isRefused ? [] : requests) {
          const found = real.find('GET', url);
          // NestJS answers 404 when a parameter is empty.
          const isServed = found && Object.entries(found.params).every(([name, value]) => value !== '' || name === '*');
          expect(answerOf(router, url), url).toEqual(isServed ? [found.store.index, { ...found.params }] : undefined);
        }
      },
    ),
    RUNS,
  ));

test.each([
  [EXPRESS_4, (routes) => new ExpressRouter(routes, EXPRESS_4)],
  [FASTIFY, (routes) => new FastifyRouter(routes, FASTIFY_DEFAULTS)],
])('a regex that backtracks without end gives an unknown outcome', (dialect, routerOf) => {
  const router = routerOf(routesOf([dialect === FASTIFY ? '/:id((?:a|a)+b)' : '/(a|a)+b'], dialect));
  expect(router.route({ method: 'GET', url: `/${'a'.repeat(80)}`, headers: {} }).kind).toBe('unknown');
});
