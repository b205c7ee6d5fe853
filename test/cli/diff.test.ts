import { describe, expect, test } from 'vitest';
import { WEB_PROJECT, program } from './command';
import { repositoryWith } from './repository';

const api = (...lines: string[]) => ({ 'api/Api.csproj': WEB_PROJECT, 'api/Program.cs': program(...lines) });
const KEPT = 'app.MapGet("/api/orders", () => 1);';
const MAIL = 'app.MapPost("/api/mail", Mail.Test);';
const SHARED = {
  'api/Mail.cs': 'static class Mail { public static int Test() => 1; }',
  'web/mail.ts': "fetch('/api/orders');\nfetch('/api/mail', { method: 'POST' });",
};
const withRemoval = () => repositoryWith({ ...SHARED, ...api(KEPT, MAIL) }, api(KEPT));

test('JSON has the route that is gone, a witness and the call that breaks', async () => {
  const { code, json } = await withRemoval().run('diff HEAD~1 HEAD --format json');
  expect(code).toBe(1);
  expect(json()).toMatchObject({
    changes: [
      {
        kind: 'removed',
        isBreaking: true,
        before: { project: 'api', template: '/api/mail', handler: 'Mail.Test', file: 'api/Program.cs', line: 3 },
        witness: { method: 'POST', url: '/api/mail' },
        callers: [{ file: 'web/mail.ts', line: 2 }],
      },
    ],
    gaps: [],
  });
});

test('an added route gives exit code 0, and no callers', async () => {
  const { code, json } = await withRemoval().run('diff HEAD HEAD~1 --format json');
  expect([code, json().changes]).toMatchObject([0, [{ kind: 'added', isBreaking: false, callers: [] }]]);
});

test('text', async () =>
  expect((await withRemoval().run('diff HEAD~1')).stdout).toBe(
    [
      'removed (breaking)  POST /api/mail  was at api/Program.cs:3',
      '  POST /api/mail now finds no route.',
      '  breaks web/mail.ts:2',
      '',
      '1 change: 1 breaking.\n',
    ].join('\n'),
  ));

test('GitHub gets an annotation on the call', async () =>
  expect((await withRemoval().run('diff HEAD~1 --format github')).stdout).toMatch(
    /^::error title=removed%3A POST \/api\/mail::.*\n::error file=web\/mail.ts,line=2,.*\n1 change/,
  ));

describe('Markdown', () => {
  test('is a comment', async () =>
    expect((await withRemoval().run('diff HEAD~1 --format markdown')).stdout).toContain(
      '#### Breaking\n\n- **removed** `POST /api/mail` (was at `api/Program.cs:3`)\n  - POST `/api/mail` now finds no route.\n  - Breaks `web/mail.ts:2`.\n',
    ));

  test("keeps a route's text inside code", async () => {
    const route = String.raw`app.MapGet("/a/@team <b>*x*</b> [l](u)\n# h", () => 1).WithName("@team");`;
    const { stdout } = await repositoryWith(api(), api(route)).run('diff HEAD~1 --format markdown');
    expect(stdout).toContain('@team');
    expect(stdout.replace(/(`+).*?\1/g, '')).not.toMatch(/@|<b|\*x|\[l|^# h/m);
  });

  test('fits a comment, however much has changed', async () => {
    const routes = Array.from({ length: 700 }, (_, index) => `app.MapGet("/a/long/way/down/${index}", () => 1);`);
    const { stdout } = await repositoryWith(api(...routes), api()).run('diff HEAD~1 --format markdown');
    expect(stdout.length).toBeLessThan(65_536);
    expect(stdout).toMatch(/700 breaking[^]*And \d+ more/);
  });
});

describe('the newer side', () => {
  const kinds = ({ json }) => json().changes.map(({ kind }) => kind);

  test('is the files on disk, committed or not', async () => {
    const { run, write } = withRemoval();
    expect((await run('diff HEAD')).stdout).toBe('No route has changed.\n');
    write({ 'new/New.csproj': WEB_PROJECT, 'new/Program.cs': program(KEPT) });
    expect(kinds(await run('diff HEAD --format json'))).toEqual(['added']);
    expect(kinds(await run('diff HEAD HEAD --format json'))).toEqual([]);
    expect(kinds(await run('diff HEAD --project api --format json'))).toEqual([]);
  });

  test('BASE... leaves out what BASE has gained since', async () => {
    const { run, git, commit } = repositoryWith(api(KEPT), api(KEPT, 'app.MapGet("/late", () => 2);'));
    git('checkout', '-b', 'topic', 'HEAD~1');
    commit(api(KEPT, 'app.MapPut("/mine", () => 3);'));
    expect(kinds(await run('diff main --format json'))).toEqual(['removed', 'added']);
    expect(kinds(await run('diff main..topic --format json'))).toEqual(['removed', 'added']);
    expect(kinds(await run('diff main... --format json'))).toEqual(['added']);
  });

  test('may have other line breaks than the commit', async () => {
    const { run, write } = repositoryWith(api(KEPT));
    write({ 'api/Program.cs': program(KEPT).replaceAll('\n', '\r\n') });
    expect(kinds(await run('diff HEAD --format json'))).toEqual([]);
  });

  test('may declare what the older left unknown', async () => {
    const { run, write } = repositoryWith(api('app.MapGet(Elsewhere.Root + "/a", () => 1);'));
    write({ 'routesense.json': '{ "values": { "Elsewhere.Root": "shop" } }' });
    expect((await run('diff HEAD')).stdout).toBe('No route has changed.\n');
  });
});

test('--dir reads a folder of the repository, with the settings above it', async () => {
  const unknown = (path) => api(`app.MapGet(Elsewhere.Root + "${path}", () => 1).WithName("A");`);
  const { run } = repositoryWith(
    { ...unknown('/a'), 'routesense.json': '{ "values": { "Elsewhere.Root": "shop" } }' },
    unknown('/b'),
  );
  expect((await run('diff HEAD~1 HEAD --dir api --format json')).json().changes).toMatchObject([
    { kind: 'moved', before: { template: '/shop/a', file: 'Program.cs' }, after: { template: '/shop/b' } },
  ]);
});

describe('check --since', () => {
  const FAULT = 'app.MapGet("/a/:id", () => 1);';
  const TIE = ['app.MapGet("/t", () => 1);', 'app.MapGet("/t", () => 2);'];
  const lines = ({ json }) => json().diagnostics.map(({ line }) => line);

  test.each([
    ['moved lines', api('', '// More', ...TIE, `    ${FAULT}`), []],
    ['a moved file', { 'api/Program.cs': undefined, 'api/Main.cs': program(FAULT, ...TIE) }, []],
    ['an edit beside the fault', api(FAULT.replace('=> 1', '=> 7'), ...TIE), []],
    ['another fault of the kind', api('app.MapGet("/b/:id", () => 1);', FAULT, ...TIE), [2]],
    ['a third route in the tie', api(FAULT, ...TIE, 'app.MapGet("/t", () => 3);'), [5]],
  ])('%s', async (_, files, expected) => {
    const { run, write } = repositoryWith(api(FAULT, ...TIE));
    write(files);
    const result = await run('check --since HEAD --format json');
    expect([lines(result), result.code]).toEqual([expected, expected.length]);
  });

  test('says what it has left out', async () =>
    expect((await repositoryWith(api(FAULT)).run('check --since main')).stdout).toBe(
      'No new faults in 1 route of 1 application. Left out 1 finding that main has too.\n',
    ));
});
