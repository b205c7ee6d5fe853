import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { bin } from '../../package.json';
import { page } from '../../server/src/cli/formats/text/style';
import { folderWith, program, routesense } from './command';

const ESCAPE = '\x1b';
const SIMPLE = { 'Program.cs': program('app.MapGet("/a", () => 1);') };

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: '1' }, false],
  [true, { NO_COLOR: '' }, true],
  [true, { TERM: 'dumb' }, false],
  [false, { FORCE_COLOR: '1' }, true],
  [true, { FORCE_COLOR: '0' }, false],
])('on a terminal: %s, with %j, colour: %s', async (isTTY, env, isColoured) =>
  expect((await routesense(folderWith(SIMPLE), 'routes', { isTTY, env })).stdout.includes(ESCAPE)).toBe(isColoured),
);

test('progress shows on a terminal only, and is erased', async () => {
  const folder = folderWith(SIMPLE);
  expect((await routesense(folder, 'routes', { isTTY: true })).stderr).toContain(`Building route tables…\r${ESCAPE}[K`);
  expect((await routesense(folder, 'routes')).stderr).toBe('');
});

describe("users' text is inert", () => {
  const template = `/a${ESCAPE}[2J\x9b\x07\u202e/{id:${ESCAPE}x}`;
  const files = { 'Program.cs': program(`app.MapGet("${template}", () => 1);`) };

  test.each([
    ...['text', 'json', 'openapi', 'http'].map((format) => `routes --format ${format}`),
    ...['text', 'json', 'sarif', 'github'].map((format) => `check --format ${format}`),
    'match GET /a%1B%5B2J',
    `check ${ESCAPE}[2J`,
  ])('in %j', async (args) => {
    const { stdout, stderr } = await routesense(folderWith(files), args);
    expect(stdout + stderr).not.toBe('');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test('and JSON keeps its value', async () =>
    expect((await routesense(folderWith(files), 'routes --format json')).json().routes[0].template).toBe(template));

  test.each(['routes', 'check', 'match GET /%23%23[error]a/7/8'])(
    'and "%s" prints no workflow command',
    async (args) => {
      const code = program(`app.MapGet("/##[error]a/${args === 'check' ? ':id' : '{id}'}", () => 1);`);
      const { stdout } = await routesense(folderWith({ 'Program.cs': code }), args);
      expect(stdout).toContain('/##\\u005berror]a');
      expect(stdout).not.toContain('##[');
    },
  );

  test('and no line starts as one', () =>
    expect(page([['::error::a.cs', '  ::stop-commands::x', 'a::b']])).toBe(
      '\\u003a:error::a.cs\n  \\u003a:stop-commands::x\na::b\n',
    ));
});

describe('the built command on a pipe', () => {
  const MANY = Array.from({ length: 3000 }, (_, index) => `app.MapGet("/route-${index}", () => 1);`);
  const start = () =>
    spawn(process.execPath, [resolve(bin.routesense), 'routes', '--format', 'json'], {
      cwd: folderWith({ 'Program.cs': program(...MANY) }),
    });

  test('writes all of a large output', async () =>
    expect(JSON.parse(await text(start().stdout)).routes).toHaveLength(MANY.length));

  test('ends quietly when the reader leaves', async () => {
    const child = start();
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    expect({ stderr, code }).toEqual({ stderr: '', code: 0 });
  });
});
