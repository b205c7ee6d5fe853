import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { RULES } from '../../server/src/rules/registry';
import { WEB_PROJECT, folderWith, program, routesense } from './command';

const TIE = program('app.MapGet("/a/{x:int}", (int x) => x);', 'app.MapGet("/a/{y:long}", (long y) => y);');
const FOREIGN = program('\tapp.MapGet("/注文/:id", () => 1);');
const api = (code: string, more = {}) => folderWith({ 'api/Api.csproj': WEB_PROJECT, 'api/Program.cs': code, ...more });

test('a clean application gives exit code 0', async () =>
  expect(await routesense(api(program('app.MapGet("/a", () => 1);')), 'check')).toMatchObject({
    code: 0,
    stdout: 'No faults in 1 route of 1 application.\n',
    stderr: '',
  }));

test('says when there was nothing to check', async () =>
  expect(await routesense(folderWith({}), 'check')).toMatchObject({ code: 0, stdout: 'No application was found.\n' }));

test('JSON has places relative to DIR, the other place and the witness', async () => {
  const { code, json } = await routesense(api(TIE), 'check api --format json');
  expect(code).toBe(1);
  expect(json().diagnostics[0]).toMatchObject({
    rule: 'ambiguous-route',
    severity: 'error',
    message: expect.stringContaining('GET /a/7'),
    ...{ file: 'Program.cs', line: 2, column: 12, endLine: 2, endColumn: 24 },
    related: [{ file: 'Program.cs', line: 3 }],
    witness: { method: 'GET', url: '/a/7' },
  });
});

test('text marks the fault under its line, past tabs and wide letters', async () => {
  const { stdout } = await routesense(api(FOREIGN), 'check api');
  expect(stdout).toMatch(/^api\/Program.cs:2:18: warning foreign-syntax\n/);
  expect(stdout).toContain('   2 | app.MapGet("/注文/:id", () => 1);\n     |                   ^^^\n');
});

test.each([
  ['warning', '', 1],
  ['warning', '--fail-on error', 0],
  ['information', '', 0],
  ['information', '--fail-on information', 1],
  ['hint', '--fail-on information', 0],
  ['hint', '--fail-on hint', 1],
  ['error', '--fail-on never', 0],
])('a finding of severity %s with "%s" gives exit code %i', async (severity, option, code) => {
  const folder = api(FOREIGN, { 'routesense.json': JSON.stringify({ rules: { 'foreign-syntax': severity } }) });
  const result = await routesense(folder, `check --format json ${option}`);
  expect([result.code, result.json().diagnostics.length]).toEqual([code, 1]);
});

test('--project reports on its applications, with the libraries that they reference', async () => {
  const folder = api(FOREIGN, {
    'shop/Shop.csproj':
      '<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup><ProjectReference Include="../lib/Lib.csproj" /></ItemGroup></Project>',
    'shop/Program.cs': program('app.MapPets();'),
    'lib/Lib.csproj': '<Project Sdk="Microsoft.NET.Sdk" />',
    'lib/Pets.cs':
      'public static class Pets { public static void MapPets(this WebApplication app) => app.MapGet("/:id", () => 1); }',
  });
  const filesOf = async (project: string) =>
    (await routesense(folder, `check --project ${project} --format json`)).json().diagnostics.map(({ file }) => file);
  expect([await filesOf('shop'), await filesOf('api')]).toEqual([['lib/Pets.cs'], ['api/Program.cs']]);
});

test('says how many calls it has read, and how many reach a handler', async () => {
  const folder = api(program('app.MapGet("/a", () => 1);'), { 'web/a.ts': "fetch('/a');\nfetch('/b');" });
  expect((await routesense(folder, 'check')).stdout).toContain('Read 2 calls, of which 1 reaches a handler.');
  expect((await routesense(folder, 'check --format json')).json().calls).toEqual({ read: 2, reaching: 1 });
});

describe('exit code 2', () => {
  test.each(['check', 'routes', 'match /a'])('%s names the file and line of a bad routesense.json', async (args) => {
    const folder = api(TIE, { 'routesense.json': '{\n  "rules": { "ambigous-route": "off" }\n}' });
    const { code, stdout, stderr } = await routesense(folder, args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(/^routesense: routesense.json:2:14: .*"ambiguous-route".*\n$/);
  });

  test('a rule that fails is named, and the other rules still report', async () => {
    const rule = RULES.find(({ id }) => id === 'foreign-syntax')!;
    const spy = vi.spyOn(rule, 'check').mockImplementation(() => {
      throw new Error('out of order');
    });
    onTestFinished(() => spy.mockRestore());
    const { code, stdout, stderr } = await routesense(api(TIE), 'check --fail-on never');
    expect(code).toBe(2);
    expect(stdout).toContain('ambiguous-route');
    expect(stderr).toMatch(/^routesense: .*foreign-syntax.*out of order\n$/);
  });
});

describe('--format github', () => {
  test("annotates by the checkout's paths", async () => {
    const folder = api(TIE);
    const { stdout } = await routesense(`${folder}/api`, 'check --format github', {
      env: { GITHUB_WORKSPACE: folder },
    });
    expect(stdout).toMatch(
      /^::error file=api\/Program.cs,line=2,endLine=2,col=12,endColumn=24,title=ambiguous-route::GET .*%0ASee api\/Program.cs:3:/,
    );
  });

  test("keeps a file's name and a template within their own annotation", async () => {
    const code = program(String.raw`app.MapGet("/100%\n::warning::x/{a:int}", () => 1);`.repeat(2));
    const { stdout } = await routesense(folderWith({ 'a,b.cs': code }), 'check --format github');
    const lines = stdout.trimEnd().split('\n').slice(0, -1);
    expect(lines.length).toBeGreaterThan(0);
    for (const line of lines) expect(line).toMatch(/^::\w+ file=a%2Cb.cs,/);
  });
});
