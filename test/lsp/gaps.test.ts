/** Gaps and callers in what the server gives an editor. */
import { expect, test } from 'vitest';
import { DiagnosticSeverity, type CodeLens } from 'vscode-languageserver';
import type { Status, UrlMatches } from '../../server/src/lsp/protocol';
import { open, ROOT } from '../support/fixture';
import { connect } from '../support/lsp-client';
import { PROJECT } from './project';

const app = (lines: string) => ({
  ...PROJECT,
  'Program.cs': `var builder = WebApplication.CreateBuilder(args);\nvar app = builder.Build();\n${lines}\napp.Run();`,
});
const PROXY = app('app.MapReverseProxy();');

test('a gap is a hint, a row of the tree and a count, until it is declared', async () => {
  const client = await connect(PROXY, { initialize: () => ({ initializationOptions: { status: true } }) });
  const gaps = () => client.received<Status>('routesense/status').at(-1)?.gaps;
  expect(await client.type('Program.cs')).toMatchObject([
    { code: 'gap', severity: DiagnosticSeverity.Hint, message: expect.stringContaining('holds back') },
  ]);
  await client.until(() => gaps() === 1);
  expect(await client.request('routesense/routeTree', { groupBy: 'path' })).toMatchObject([
    { routeCount: 0, gaps: [{ label: 'YARP', location: { range: { start: { line: 2 } } } }] },
  ]);
  expect((await client.request<UrlMatches>('routesense/matchUrl', { text: '/any' })).gaps).toHaveLength(1);
  await client.type('routesense.json', '{ "gaps": { "YARP": [] } }');
  await client.until(() => gaps() === 0);
  expect(client.diagnosticsOf('Program.cs')).toEqual([]);
});

test.each([
  [PROXY, "Declare what 'YARP' serves in routesense.json", '/{**path}'],
  [app('app.MapGet(Outside.Prefix + "/a", () => 1);'), "Declare the value of 'Outside.Prefix' in routesense.json", ''],
])("a gap's fix closes it, and selects what is to be filled in: %#", async (files, title, selected) => {
  const { service, apply } = await open(files);
  const [fix] = service.codeActions(service.gapHints()[0]!.at);
  expect(fix).toMatchObject({ title, creates: `${ROOT}/routesense.json` });
  await apply(fix!.edits);
  expect([...service.gaps(), ...service.diagnostics()]).toEqual([]);
  const { file, from, to } = fix!.shows!;
  const line = service.lines(file).textOf(from.line);
  expect(line.slice(from.column - 1, to.column + 1)).toBe(`"${selected}"`);
});

test('the picker gets the near routes when only a fallback is reached', async () => {
  const client = await connect(app('app.MapGet("/api/orders", () => 1);\napp.MapFallback(() => 2);'));
  expect(await client.request('routesense/matchUrl', { text: 'GET /api/order' })).toMatchObject({
    reached: [{ outcome: 'matched' }],
    near: [{ route: { title: 'GET /api/orders' } }],
  });
});

test('the lens counts the callers of a handler that has some', async () => {
  const client = await connect({
    ...app('app.MapGet("/api/a", () => 1);\napp.MapGet("/api/b", () => 1);'),
    'web/a.ts': "fetch('/api/a');\nfetch('/api/a?page=2');",
  });
  const lenses = await client.request<CodeLens[]>('textDocument/codeLens', client.at('Program.cs', ''));
  expect(lenses.map(({ range, command }) => `${range.start.line} ${command!.title}`)).toEqual([
    '2 GET /api/a',
    '3 GET /api/b',
    '2 2 callers',
  ]);
});
