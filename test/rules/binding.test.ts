import { describe, test } from 'vitest';
import { expectFix } from '../support/fixture';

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
