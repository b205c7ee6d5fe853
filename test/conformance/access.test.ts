/** Holds each route's access against what the real framework answered a caller who was not signed in. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MVC_PROGRAM, open, type Files } from '../support/fixture';
import { readCases } from './recorders/cases.mjs';

const CASES = `${import.meta.dirname}/cases/core-access`;
const truth = JSON.parse(readFileSync(`${CASES}.truth.json`, 'utf8')).cases;

test.each(readCases(`${CASES}.cases`).filter(({ faults }) => faults.length === 0))('$name', async ({ name, files }) => {
  const { service } = await open(files);
  const matched = truth[name].requests.filter(({ outcome }) => outcome === 'matched');
  const accessOf = (text) => service.answers({ text })[0].outcome.routes[0]?.access?.().kind;
  expect(matched.length).toBeGreaterThan(0);
  expect(matched.map(({ method, url }) => `${method} ${url} ${accessOf(`${method} ${url}`)}`)).toEqual(
    matched.map(({ method, url, status }) => `${method} ${url} ${status === 401 ? 'authorized' : 'anonymous'}`),
  );
});

async function routesOf(files: Files) {
  return (await open(files)).service.applications().flatMap(({ routes }) => routes);
}

async function accessIn(files: Files) {
  return (await routesOf(files)).map(({ path, access }) => `${path} ${access!().kind} ${access!().by.join()}`.trim());
}

const program = (code: string, rest = '') =>
  `var builder = WebApplication.CreateBuilder(args); var app = builder.Build(); ${code} app.Run(); ${rest}`;
const action = (attribute: string, rest = '') => ({
  'Program.cs': MVC_PROGRAM,
  'A.cs': `public class AController : ControllerBase { [HttpGet("a"), ${attribute}] public void Get() { } } ${rest}`,
});

test('names policies and roles', async () => {
  expect(await accessIn(action('Authorize("Staff", Roles = "a, b")'))).toEqual(['/a authorized Staff,a,b']);
  expect(await accessIn(program('app.MapGet("/a", () => 1).RequireAuthorization("Staff");'))).toEqual([
    '/a authorized Staff',
  ]);
});

describe('is unknown where other code may decide', () => {
  const refusing = '(c, next) => { c.Response.StatusCode = 401; return next(c); }';
  test.each([
    ['a package’s attribute', action('ApiKey'), 'ApiKey'],
    ['an own filter', action('Key', 'class KeyAttribute : Attribute, IAuthorizationFilter { }'), 'KeyAttribute'],
    [
      'a filter by its type',
      action(
        'AllowAnonymous, TypeFilter(typeof(Key))',
        'class Key : IActionFilter { object R => new ForbidResult(); }',
      ),
      'Key',
    ],
    ['middleware', program(`app.Use(${refusing}); app.MapGet("/a", () => 1);`), 'Use'],
    ['a package’s middleware', program('app.UseGate(); app.MapGet("/a", () => 1);'), 'UseGate'],
    ['a condition', program('var a = app.MapGet("/a", () => 1); if (Flags.On) a.RequireAuthorization("P");'), 'P'],
    [
      'an endpoint filter',
      program('app.MapGet("/a", () => 1).AddEndpointFilter((c, n) => Results.Unauthorized());'),
      'AddEndpointFilter',
    ],
    [
      'a policy that was not reached',
      program('app.MapGet("/a", () => 1);', 'class S { void Set(AuthorizationOptions o) { o.FallbackPolicy = P; } }'),
      'FallbackPolicy',
    ],
  ])('%s', async (_, files, cause) => expect(await accessIn(files)).toEqual([`/a unknown ${cause}`]));

  test('but not for middleware that only reports exceptions', async () => {
    const reporting = 'async (c, next) => { try { await next(c); } catch (Denied) { c.Response.StatusCode = 401; } }';
    expect(await accessIn(program(`app.Use(${reporting}); app.MapGet("/a", () => 1);`))).toEqual(['/a anonymous']);
  });

  test('but only under the path of its branch', async () => {
    const branch = `app.UseWhen(c => c.Request.Path.StartsWithSegments("/a"), b => b.Use(${refusing}));`;
    expect(await accessIn(program(`${branch} app.MapGet("/a/x", () => 1); app.MapGet("/ab", () => 1);`))).toEqual([
      '/a/x unknown Use',
      '/ab anonymous',
    ]);
  });
});

test('deprecation', async () => {
  const flags = async (files: Files) => (await routesOf(files)).map((route) => route.isDeprecated!());
  expect(await flags(action('Obsolete'))).toEqual([true]);
  expect(
    await flags(
      program(`app.MapGet("/a", [Obsolete] () => 1); app.MapGet("/b", () => 1);
        app.MapGroup("/c").WithOpenApi(o => new(o) { Deprecated = true }).MapGet("", () => 1);`),
    ),
  ).toEqual([true, false, true]);
});
