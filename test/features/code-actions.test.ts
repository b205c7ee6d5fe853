import { expect, test } from 'vitest';
import { nest } from '../support/features';
import { ROOT, open, type Files } from '../support/fixture';

async function actionsIn(files: Files) {
  const fixture = await open(files);
  const { file, offset } = fixture.cursor;
  const actions = fixture.service.codeActions({ file, start: offset, end: offset });
  const run = async (title: RegExp) => {
    const action = actions.find((offered) => title.test(offered.title))!;
    await fixture.apply(action.edits);
    expect(fixture.service.diagnostics()).toEqual([]);
    return action;
  };
  return { ...fixture, actions, titles: actions.map(({ title }) => title), run };
}

const UNKNOWN = 'app.MapGet("/{id:sl¦ug}", (string id) => id);';

test('offers the repair first, then the ways to live with the finding', async () => {
  const { titles, actions } = await actionsIn('app.MapGet("/{id:i¦tn}", (int id) => id);');
  expect(titles).toEqual([
    "Change to 'int'",
    "Declare the constraint 'itn' in routesense.json",
    'Silence unknown-constraint for this line',
  ]);
  expect(actions.map(({ isPreferred }) => isPreferred)).toEqual([true, undefined, undefined]);
});

test('offers nothing away from a finding', async () => {
  expect((await actionsIn('app.Map¦Get("/{id:itn}", (int id) => id);')).titles).toEqual([]);
});

test("silences with a comment that has the line's indent and the file's line break", async () => {
  const { run, textOf } = await actionsIn(`{\r\n\t${UNKNOWN}\r\n}`);
  await run(/^Silence/);
  expect(textOf('Program.cs')).toBe(
    '{\r\n\t// routesense-disable-next-line unknown-constraint\r\n\tapp.MapGet("/{id:slug}", (string id) => id);\r\n}',
  );
});

test('puts no comment inside a raw string', async () => {
  const { titles } = await actionsIn('app.MapGet("""\n  /{id:sl¦ug}\n  """, (string id) => id);');
  expect(titles).toEqual(["Declare the constraint 'slug' in routesense.json"]);
});

test('creates routesense.json for a declaration', async () => {
  const { run, textOf } = await actionsIn(UNKNOWN);
  expect((await run(/^Declare/)).creates).toBe(`${ROOT}/routesense.json`);
  expect(textOf('routesense.json')).toBe('{\n  "constraints": {\n    "slug": {}\n  }\n}\n');
});

test('adds to the nearest routesense.json, and keeps its comments and indent', async () => {
  const { run, textOf } = await actionsIn({
    'routesense.json': '{}',
    'api/routesense.json': '{\n\t// Ours.\n\t"tokens": {\n\t\t"a": "b"\n\t}\n}',
    'api/Api.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
    'api/Pets.cs': 'public class PetsController : ControllerBase { [HttpGet("[ten¦ant]")] public int List() => 1; }',
  });
  expect((await run(/^Declare the token 'tenant'/)).creates).toBeUndefined();
  expect(textOf('api/routesense.json')).toBe('{\n\t// Ours.\n\t"tokens": {\n\t\t"a": "b",\n\t\t"tenant": null\n\t}\n}');
});

test('writes a name with a quote as JSON', async () => {
  const { run, textOf } = await actionsIn('app.MapGet("/{id:a\\"¦b}", (string id) => id);');
  await run(/^Declare/);
  expect(JSON.parse(textOf('routesense.json'))).toEqual({ constraints: { 'a"b': {} } });
});

test('leaves a broken routesense.json alone', async () => {
  const { titles } = await actionsIn({ 'Program.cs': UNKNOWN, 'routesense.json': '{ "rules": ' });
  expect(titles).toEqual(['Silence unknown-constraint for this line']);
});

test('silences a finding in TypeScript', async () => {
  const members = (comment: string) => `  @Get(':id') find() {}\n${comment}  @Get('ne¦w') form() {}`;
  const { run, textOf } = await actionsIn(nest(members('')));
  await run(/^Silence/);
  expect({ 'orders.controller.ts': textOf('orders.controller.ts') }).toEqual(
    nest(members('  // routesense-disable-next-line unreachable-route\n').replace('¦', '')),
  );
});

test('silences a call in a .http file with a comment of its own kind', async () => {
  const { run, textOf } = await actionsIn({
    'Program.cs': 'var app = WebApplication.Create();\napp.MapGet("/api/orders", () => 1);',
    'a.http': 'GET /api/ordres¦',
  });
  await run(/^Silence/);
  expect(textOf('a.http')).toBe('# routesense-disable-next-line unmatched-call\nGET /api/ordres');
});

test('puts no comment into a project file', async () => {
  const { service, titles } = await actionsIn({
    'Api.csproj': '¦<Project Sdk="Microsoft.NET.Sdk.Web">',
    'Program.cs': 'var app = WebApplication.Create();\napp.MapGet("/a", () => 1);\napp.Run();',
  });
  expect(service.diagnostics().map(({ rule, at }) => [rule, at.file])).toEqual([
    ['analysis-limit', `${ROOT}/Api.csproj`],
  ]);
  expect(titles).toEqual([]);
});
