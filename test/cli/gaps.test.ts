import { describe, expect, test } from 'vitest';
import { WEB_PROJECT, folderWith, program, routesense } from './command';

const FILES = {
  'shop/Shop.csproj': WEB_PROJECT,
  'shop/Program.cs': program('app.MapGet(Elsewhere.Root + "/x", () => 1);'),
  'admin/Admin.csproj': WEB_PROJECT,
  'admin/Program.cs': program('app.MapGet("/users", () => 1);'),
};

const GAP = {
  kind: 'unknown-value',
  message: expect.stringContaining('Elsewhere.Root'),
  project: 'shop',
  file: 'shop/Program.cs',
  line: 2,
  rules: expect.arrayContaining(['ambiguous-route']),
  paths: ['/⟨Elsewhere.Root⟩/x'],
};

describe.each(['routes', 'check', 'match /users'])('%s', (command) => {
  test('gives the gaps in JSON', async () =>
    expect((await routesense(folderWith(FILES), `${command} --format json`)).json().gaps).toMatchObject([GAP]));

  test('ends its text with what, where, the checks held back and how to declare it', async () =>
    expect((await routesense(folderWith(FILES), command)).stdout).toMatch(
      /\n1 gap.*\n {2}shop\/Program.cs:2: .*Elsewhere.Root.*\n.*Holds back .*ambiguous-route.*\n.*"values": \{ "Elsewhere.Root".*\n$/,
    ));
});

test.each(['routes', 'match /users'])('%s leaves out the gaps of other projects', async (command) =>
  expect((await routesense(folderWith(FILES), `${command} --project admin --format json`)).json().gaps).toEqual([]),
);

test.each(['text', 'github'])('check says "No faults" in %s only once the last gap is gone', async (format) => {
  const textWith = async (more) =>
    (await routesense(folderWith({ ...FILES, ...more }), `check --format ${format}`)).stdout;
  expect(await textWith({})).not.toContain('No faults');
  expect(await textWith({ 'routesense.json': '{ "values": { "Elsewhere.Root": "a" } }' })).toBe(
    'No faults in 2 routes of 2 applications.\n',
  );
});

test.each([
  ['check', 0],
  ['check --strict', 1],
  ['check --strict --fail-on never', 1],
  ['check admin --strict', 0],
  ['check docs', 0],
  ['check docs --strict', 1],
])('%s gives exit code %i', async (args, code) =>
  expect((await routesense(folderWith({ ...FILES, 'docs/a.md': '' }), args)).code).toBe(code),
);

test('many gaps take a few lines', async () => {
  const lines = Array.from({ length: 30 }, (_, index) => `app.MapGet(Elsewhere.Root${index} + "/x", () => 1);`);
  const { stdout } = await routesense(folderWith({ ...FILES, 'shop/Program.cs': program(...lines) }), 'check');
  expect(stdout).toMatch(/\n30 gaps.*\n(.+\n){18}.*And 24 more/);
});

test('GitHub gets a notice on the line, which is an error when it fails the run', async () => {
  const folder = folderWith(FILES);
  expect((await routesense(folder, 'check --format github')).stdout).toMatch(/^::notice file=shop\/Program.cs,line=2,/);
  expect((await routesense(folder, 'check --format github --strict')).stdout).toMatch(/^::error file=shop/);
});

test('SARIF tells of a gap apart from the results', async () => {
  const [{ results, invocations }] = (await routesense(folderWith(FILES), 'check --format sarif')).json().runs;
  expect(results).toEqual([]);
  expect(invocations[0].toolExecutionNotifications).toMatchObject([
    { locations: [{ physicalLocation: { artifactLocation: { uri: 'shop/Program.cs' }, region: { startLine: 2 } } }] },
  ]);
});

test('of two applications that cannot tell, match takes the one that spells out more of the URL', async () => {
  const folder = folderWith({
    ...FILES,
    'admin/Program.cs': program('app.MapGet(Other.Root + "/{id}", (string id) => 1);'),
  });
  const [{ outcome, routes }] = (await routesense(folder, 'match GET /a/x --format json')).json().results;
  expect([outcome, routes[0].project]).toEqual(['unknown', 'shop']);
});
