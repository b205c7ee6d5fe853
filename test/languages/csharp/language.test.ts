/** Recent C#, and code that is still being typed. */
import { describe, expect, test } from 'vitest';
import { MVC_PROGRAM, open } from '../../support/fixture';
import { PROJECT, pathsOf } from './programs';

describe('an extension block', () => {
  test.each([
    ['app.Docs();', 'extension(WebApplication a) { public void Docs() => a.MapGet("/ok/x", () => 1); }'],
    [
      'app.Docs();',
      'extension<T>(T a) where T : IEndpointRouteBuilder { public void Docs() => a.MapGet("/ok/x", () => 1); }',
    ],
    ['E.Docs(app);', 'extension(WebApplication a) { public void Docs() => a.MapGet("/ok/x", () => 1); }'],
    [
      'app.Api.MapGet("/x", () => 1);',
      'extension(IEndpointRouteBuilder a) { public RouteGroupBuilder Api { get { return a.MapGroup("/ok"); } } }',
    ],
    ['app.MapGet("x".Full, () => 1);', 'extension(string s) { public string Full => $"/ok/{s}"; }'],
    [
      'app.MapGet(Paths.Full, () => 1);',
      'public class Paths { } extension(Paths) { public static string Full => "/ok/x"; }',
    ],
    [
      'app.MapGet(string.Full("x"), () => 1);',
      'extension(string) { public static string Full(string s) => "/ok/" + s; }',
    ],
  ])('%s with %s', async (code, members) =>
    expect(await pathsOf(code, { 'E.cs': `global using static E; public static class E { ${members} }` })).toEqual([
      '/ok/x',
    ]),
  );
});

describe('a property', () => {
  test.each([
    ['P.Path', 'public static string Path { get => "/ok/" + field; } = "x";'],
    ['P.Path', 'public static string Path => field ??= "/ok/x";'],
    ['new P().Path', 'public string Path { get { return field ?? "/ok/x"; } set; }'],
    ['new P { Path = "x" }.Path', 'public string Path { get => "/ok/" + field; set; } = "y";'],
    ['new P { Path = " x " }.Path', 'public string Path { get; set => field = "/ok/" + value.Trim(); }'],
    ['P.Path', 'public static partial string Path { get; } public static partial string Path { get => "/ok/x"; }'],
  ])('%s with %s', async (path, members) =>
    expect(await pathsOf(`app.MapGet(${path}, () => 1);`, { 'P.cs': `public partial class P { ${members} }` })).toEqual(
      ['/ok/x'],
    ),
  );
});

test.each([
  ['[HttpGet("a")]', '[HttpPost("b")]'],
  ['[HttpGet("a"), HttpPost("b")]', ''],
  ['', '[HttpGet("a"), HttpPost("b")]'],
])('a partial method has the attributes of both halves: %s and %s', async (declared, implemented) => {
  const { routes } = await open({
    'App.csproj': PROJECT,
    'Program.cs': MVC_PROGRAM,
    'A.cs': `public partial class AController : ControllerBase { ${declared} public partial int Get(); }`,
    'B.cs': `public partial class AController { ${implemented} public partial int Get() => 1; }`,
  });
  expect(routes().sort()).toEqual(['GET /a AController.Get', 'POST /b AController.Get']);
});

describe('a half-typed line spares the next', () => {
  test.each(['app.', 'app.Map', 'app.MapGet(', 'app.MapGet("/b", () => 1).', 'var g = app.'])('%s', async (line) => {
    for (const next of [
      'app.MapGet("/a", () => 1);',
      'Paths.Map(app);',
      'var x = app.MapGet("/a", () => 1);',
      'Map(app);',
    ]) {
      const map = 'static void Map(WebApplication app) => app.MapGet("/a", () => 1);';
      const isInside = line.endsWith('(') && next.startsWith('var');
      const code = `${line}\n${next}\n${next === 'Map(app);' ? map : `class Paths { public ${map} }`}`;
      if (!isInside) expect(await pathsOf(code), next).toContain('/a');
    }
  });

  test('but a chain may end its lines with dots', async () =>
    expect(await pathsOf('app.\nMapGroup("/g").\n    MapGet("/a", () => 1);')).toEqual(['/g/a']));
});
