/** Which stages of an ASP.NET Core application an edit has redone. */
import { expect, test } from 'vitest';
import { ROOT, open } from '../../support/fixture';
import { hostOf, load, resultsOf } from '../../support/samples';
import { controller, program, project } from './shapes';

const KINDS = ['start-up', 'controller', 'conventions', 'routes', 'endpoints', 'page', 'application'];

const FILES = {
  'App.csproj': project(),
  'Program.cs': program(
    'app.MapControllers();\napp.MapRazorPages();\nif (Flags.IsOn(app)) app.MapGet(Paths.Ping, () => 1);',
    'builder.Services.AddControllers(options => options.Conventions.Add(new Lower()));',
  ),
  'Flags.cs': 'public static class Flags { public static bool IsOn(WebApplication app) => true; }',
  'Paths.cs': 'public static class Paths { public const string Ping = "/ping/{id:itn}"; }',
  'Names.cs': 'public static class Names { public const string B = "b"; }',
  'Lower.cs':
    'public class Lower : IControllerModelConvention { public void Apply(ControllerModel c) => c.ControllerName = c.ControllerName.ToLower(); }',
  'A.cs': controller('A', '"[controller]"'),
  'B.cs': controller('B', 'Names.B'),
  'Pages/One.cshtml': '@page\n<p>One</p>',
  'Pages/Two.cshtml': '@page\n<p>Two</p>',
  'Views/Home.cshtml': '<p>Home</p>',
};

const ONE_CONTROLLER = { controller: 1, conventions: 1, routes: 1, application: 1 };
const START_UP = { 'start-up': 1, conventions: 2, routes: 2, endpoints: 1, page: 2, application: 1 };

test.each([
  ['a template', 'A.cs', controller('A', '"other"'), ONE_CONTROLLER],
  ['a constant of one controller', 'Names.cs', FILES['Names.cs'].replace('"b"', '"c"'), ONE_CONTROLLER],
  ['start-up code', 'Program.cs', `${FILES['Program.cs']}\nvar unused = 1;`, START_UP],
  ['a comment in a file that start-up only follows', 'Flags.cs', `// On.\n${FILES['Flags.cs']}`, {}],
  ['code in that file', 'Flags.cs', FILES['Flags.cs'].replace('true', 'false'), START_UP],
  ['a comment above a template that start-up takes', 'Paths.cs', `// Paths.\n${FILES['Paths.cs']}`, START_UP],
  ['a page', 'Pages/One.cshtml', '@page "{id}"\n<p>One</p>', { page: 1, application: 1 }],
  ['a view', 'Views/Home.cshtml', '<p>Welcome</p>', {}],
])('an edit of %s', async (_, name, text, expected) => {
  const { service } = await open(FILES);
  resultsOf(service);
  const before = service.work().stages;
  await service.setText(`${ROOT}/${name}`, text);
  expect(resultsOf(service)).toEqual(resultsOf(await load(hostOf({ ...FILES, [name]: text }))));
  const redone = KINDS.map((kind) => [kind, (service.work().stages[kind] ?? 0) - (before[kind] ?? 0)]);
  expect(Object.fromEntries(redone.filter(([, count]) => count))).toEqual(expected);
});

test('the routes of the other controllers stay the same objects', async () => {
  const { service } = await open(FILES);
  const routeOfB = () => service.applications()[0].routes.find(({ path }) => path === '/b');
  const before = routeOfB();
  await service.setText(`${ROOT}/A.cs`, controller('A', '"other"'));
  expect(before).toBeDefined();
  expect(routeOfB()).toBe(before);
});
