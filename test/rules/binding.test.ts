import { describe, expect, test } from 'vitest';
import { expectDiagnostics, expectFix } from '../support/fixture';

const action = (template: string, parameters: string) =>
  `using Microsoft.AspNetCore.Mvc;
[ApiController] public class AController : ControllerBase { [HttpGet("${template}")] public void Get(${parameters}) { } }`;

describe('fixes', () => {
  test.each([
    ['unbound-route-value', 'Rename {id} to {orderId}', ['a/{id}', 'int «orderId»'], ['a/{orderId}', 'int orderId']],
    [
      'unbound-route-value',
      "Bind 'orderId' to {id}",
      ['a/{id}', 'int «orderId»'],
      ['a/{id}', '[FromRoute(Name = "id")] int orderId'],
    ],
    [
      'unbound-route-value',
      "Bind 'id' from the route",
      ['a/{id}', '[FromQuery] int «id»'],
      ['a/{id}', '[FromRoute] int id'],
    ],
    [
      'missing-route-value',
      "Change to 'id'",
      ['a/{id}', '[FromRoute(Name = "«key»")] int x'],
      ['a/{id}', '[FromRoute(Name = "id")] int x'],
    ],
    [
      'missing-route-value',
      'Rename {id} to {key}',
      ['a/{id}', '[FromRoute] int «key»'],
      ['a/{key}', '[FromRoute] int key'],
    ],
    [
      'missing-route-value',
      "Bind 'key' to {id}",
      ['a/{id}', '[FromRoute] int «key»'],
      ['a/{id}', '[FromRoute(Name = "id")] int key'],
    ],
    [
      'constraint-type-mismatch',
      "Change the constraint to 'guid'",
      ['a/{id:int}', 'Guid «id»'],
      ['a/{id:guid}', 'Guid id'],
    ],
    ['missing-route-value', "Change to '{id}'", ['a/«id»', 'int id'], ['a/{id}', 'int id']],
    ['missing-route-value', "Bind 'id' from the query string", ['a/«id»', 'int id'], ['a/id', '[FromQuery] int id']],
    ['constraint-type-mismatch', "Change the type to 'int'", ['a/{id:int}', 'Guid? «id»'], ['a/{id:int}', 'int? id']],
    [
      'reserved-route-name',
      'Rename it to {actionName}',
      ['a/{action}', 'string «action»'],
      ['a/{actionName}', '[FromRoute(Name = "actionName")] string action'],
    ],
  ])('%s: %s', (rule, title, [template, parameters], [fixedTemplate, fixedParameters]) =>
    expectFix(action(template!, parameters!), rule, action(fixedTemplate!, fixedParameters!), title),
  );

  test.each([
    ["Make 'n' optional", 'app.MapGet("/a/{n?}", (int? n) => n);'],
    ['Make {n} required', 'app.MapGet("/a/{n}", (int n) => n);'],
  ])('optional-value-required: %s', (title, fixed) =>
    expectFix('app.MapGet("/a/{n?}", (int «n») => n);', 'optional-value-required', fixed, title),
  );

  test('missing-route-value: doubles the braces in an interpolated string', () =>
    expectFix(
      'const string A = "/a"; app.MapGet($"{A}/«id»", (int id) => id);',
      'missing-route-value',
      'const string A = "/a"; app.MapGet($"{A}/{{id}}", (int id) => id);',
    ));

  test('missing-route-value: makes optional what the shorter template lacks', () => {
    const program = (parameter: string) =>
      `app.MapGet("/a/{id}", Get); app.MapGet("/a", Get); static int? Get(${parameter}) => id;`;
    return expectFix(program('int «id»'), 'missing-route-value', program('int? id'));
  });

  test('reserved-route-name: takes it from the query string', () => {
    const page = (parameter: string) => ({
      'Program.cs': 'var app = WebApplication.Create(args); app.MapPost("/x", () => 1);',
      'Pages/A.cshtml': '@page\n@model AModel',
      'A.cs': `using Microsoft.AspNetCore.Mvc;\npublic class AModel : PageModel { public void OnGet(${parameter}) { } }`,
    });
    return expectFix(page('int «page»'), 'reserved-route-name', page('[FromQuery] int page'));
  });
});

describe('models that cannot be bound', () => {
  test('spreads the members of an inferred body', () => {
    const program = (parameter: string) => `app.MapGet("/a", (${parameter}) => 1);\nrecord Filter(int Year);`;
    return expectFix(program('Filter «f»'), 'inferred-body', program('[AsParameters] Filter f'));
  });

  test('turns the prefix off', () => {
    const code = (parameter: string) =>
      `${action('a', parameter)}\npublic class Search { public string Query { get; set; } }`;
    return expectFix(
      code('[FromQuery] Search «query»'),
      'model-prefix-clash',
      code('[FromQuery(Name = "")] Search query'),
    );
  });
});

describe('an unbound value says what the parameter holds', () => {
  test.each([
    ['int «key»', "'key' is always 0 unless the query string has a value for it"],
    ['Guid «key»', "'key' is always Guid.Empty unless the query string has a value for it"],
    ['[FromHeader] int «id» = 3', "'id' is always 3 unless a header has a value for it"],
    ['[Required] string «key»', 'the request fails with 400'],
  ])('%s', async (parameter, effect) => {
    const { diagnostics } = await expectDiagnostics(action('a/{id}', parameter), 'unbound-route-value');
    expect(diagnostics[0]!.message).toContain(`, so ${effect}.`);
  });
});

test.each([
  ['a/{*path}', '[Required] string «path»'],
  ['a', '[FromRoute] string? «name» = null'],
])('%s with %s is a hint', async (template, parameter) => {
  const { diagnostics } = await expectDiagnostics(action(template, parameter), 'absent-route-value');
  expect(diagnostics[0]!.severity).toBe('hint');
});

test('a slip of the name is found under a prefix that cannot be read', () =>
  expectDiagnostics(
    `[Route(Package.Prefix)] public class AController : ControllerBase {
      [HttpGet("a/{order}")] public void Slip([FromRoute] string «name») { }
      [HttpGet("b/{order}")] public void FromPrefix([FromRoute] string tenant, string order) { }
    }`,
    'missing-route-value',
  ));
