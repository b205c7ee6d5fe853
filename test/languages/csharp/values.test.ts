/** Values that are one of a few, that come from settings, or that cannot be known. */
import { describe, expect, test } from 'vitest';
import { notesIn } from '../../../server/src/text/traced';
import { pathsOf, program } from './programs';

describe('one of a few strings is those strings', () => {
  const ROOT = 'var dev = app.Environment.IsDevelopment(); var root = dev ? "/a" : "/b";\n';
  test.each([
    'app.MapGet(root + "/x", () => 1);',
    'var n = (dev ? 1 : 2) + (dev ? 1 : 2); app.MapGet(n == 2 ? "/a/x" : "/b/x", () => 1);',
    'app.MapGet($"{root}/x", () => 1);',
    'app.MapGet(string.Concat(root, "/X").ToLower(), () => 1);',
    'app.MapGroup(root).WithTags("t").MapGroup("/x").MapGet("", () => 1);',
    'Map(app.MapGroup(root)); static void Map(RouteGroupBuilder g) => g.MapGet("/x", () => 1);',
    'var path = "/b"; if (dev) path = "/a"; app.MapGet(path + "/x", () => 1);',
    'app.MapGet(Path(), () => 1); string Path() { if (dev) return "/a/x"; return "/b/x"; }',
    'app.MapGet(root == "/a" ? root + "/x" : "/b/x", () => 1);',
    'app.MapGet((dev ? null : "/b/x") ?? "/a/x", () => 1);',
  ])('%s', async (code) => expect(await pathsOf(ROOT + code)).toEqual(['/a/x if dev', '/b/x if !(dev)']));

  test('a branch sees only the strings that lead to it', async () =>
    expect(await pathsOf(`${ROOT}if (root != "/a") app.MapGet(root, () => 1);`)).toEqual([
      '/b if root != "/a" if !(dev)',
    ]));

  test('the arms of a switch', async () =>
    expect(await pathsOf('app.MapGet(args[0] switch { "a" => "/a", _ => "/b" }, () => 1);')).toEqual([
      '/a if args[0] is "a"',
      '/b if !(args[0] is "a")',
    ]));

  test('a value that is declared for its label still wins', async () =>
    expect(
      await pathsOf(`${ROOT}app.MapGet(root + "/x", () => 1);`, { 'routesense.json': '{ "values": { "dev": "/c" } }' }),
    ).toEqual(['/c/x']));
});

describe('a setting', () => {
  const FILES = { 'appsettings.json': '{ /* why */ "Api": { "root": "/shop", "Empty": "" }, "Secret": "hush" }' };
  const OPTIONS =
    'class Api { public string Root { get; set; } = "/own"; public string Other { get; set; } = "/shop"; }';
  const mapping = (root: string, before = '') => `${before}\napp.MapGroup(${root}).MapGet("/x", () => 1);\n${OPTIONS}`;
  test.each([
    ['app.Configuration["Api:Root"]!', ''],
    ['builder.Configuration.GetValue<string>("api:root") ?? "/other"', ''],
    ['builder.Configuration.GetSection("Api")["Root"]', ''],
    ['builder.Configuration.GetSection("Api:Root").Value', ''],
    ["root.TrimEnd('/')", 'string? root = builder.Configuration["Api:Root"];'],
    ['root.StartsWith("/") ? root : "/" + root', 'var root = builder.Configuration["Api:Root"];'],
    ['string.IsNullOrEmpty(root) ? "/shop" : $"/{root}"', 'var root = builder.Configuration["Api:Empty"];'],
    ['builder.Configuration["Missing"] ?? "/shop"', ''],
    ['builder.Configuration.GetValue("Missing", "/shop")', ''],
    ['api.Root', 'var api = builder.Configuration.GetSection("Api").Get<Api>() ?? new Api();'],
    ['api.Other', 'Api api = builder.Configuration.GetRequiredSection("Api").Get<Api>()!;'],
    ['api.Root', 'var api = new Api(); builder.Configuration.GetSection("Api").Bind(api);'],
    [
      'app.Services.GetRequiredService<IOptions<Api>>().Value.Root',
      'builder.Services.Configure<Api>(builder.Configuration.GetSection("Api"));',
    ],
    [
      'app.Services.GetRequiredService<IOptions<Api>>().Value.Root',
      'builder.Services.AddOptions<Api>().BindConfiguration("Api");',
    ],
    ['app.Services.GetRequiredService<IOptions<Api>>().Value.Other', ''],
    ['Root(app.Configuration)', 'static string Root(IConfiguration settings) => settings["Api:Root"];'],
  ])('%s after %j', async (root, before) => expect(await pathsOf(mapping(root, before), FILES)).toEqual(['/shop/x']));

  test('may be a list, or a part of a record', async () => {
    const files = { 'appsettings.json': '{ "Paths": ["/a", "/b"], "Site": { "Root": "/c" } }' };
    const code = `foreach (var path in app.Configuration.GetSection("Paths").Get<string[]>()) app.MapGet(path, () => 1);
var site = app.Configuration.GetSection("Site").Get<Site>(); app.MapGet(site.Root + site.Rest, () => 1);
record Site(string Root, string Rest = "/d");`;
    expect(await pathsOf(code, files)).toEqual(['/a', '/b', '/c/d']);
  });

  test.each([
    ['Api:Root', '/shop/a'],
    ['Missing', '/⟨Configuration.Missing⟩/a'],
  ])('%s reaches a convention', async (key, path) => {
    const code = `builder.Services.AddControllers(o => o.Conventions.Add(new Prefix(builder.Configuration["${key}"]))); app.MapControllers();
public class AController : ControllerBase { [HttpGet("a")] public int Get() => 1; }
class Prefix(string root) : IControllerModelConvention {
  public void Apply(ControllerModel c) => c.Selectors[0].AttributeRouteModel = new AttributeRouteModel(new RouteAttribute(root));
}`;
    expect(await pathsOf(code, FILES)).toEqual([path]);
  });

  const PLAIN = mapping('app.Configuration["Api:Root"]');
  const launch = (name: string) => ({
    'Properties/launchSettings.json': `{ "profiles": { "http": { "commandName": "Project", "environmentVariables": { "${name}": "/run" } } } }`,
  });

  test('has a value for each environment', async () =>
    expect(
      await pathsOf(PLAIN, { ...FILES, 'appsettings.Staging.json': '{ "Api:Root": "/try" }', ...launch('Api__Root') }),
    ).toEqual([
      '/run/x if the environment is Development',
      '/shop/x if !(the environment is Development) if !(the environment is Staging)',
      '/try/x if the environment is Staging',
    ]));

  test('may be a variable of the launch settings', async () =>
    expect(await pathsOf(mapping('Environment.GetEnvironmentVariable("ROOT")'), launch('ROOT'))).toEqual(['/run/x']));

  test('is not taken from a file that git ignores', async () =>
    expect(await pathsOf(PLAIN, { ...FILES, ...launch('Api__Root'), '.gitignore': '*ettings.json' })).toEqual([
      '/⟨Configuration.Api.Root⟩/x',
    ]));

  test('yields to routesense.json', async () =>
    expect(
      await pathsOf(PLAIN, { ...FILES, 'routesense.json': '{ "values": { "Configuration.Api.Root": "/mine" } }' }),
    ).toEqual(['/mine/x']));

  test('decides no branch', async () =>
    expect(await pathsOf('if (app.Configuration["Api:Empty"] != "") app.MapGet("/x", () => 1);', FILES)).toEqual([
      '/x if app.Configuration["Api:Empty"] != ""',
    ]));

  test('names its file, and is followed when that changes', async () => {
    const { service, routes } = await program(PLAIN, FILES);
    expect(notesIn([service.applications()[0].routes[0].template.text])).toEqual([
      "'/shop' is the value of Api:Root in appsettings.json; another value changes this route.",
    ]);
    await service.setText('/ws/appsettings.json', '{ "Api": { "Root": "/next" } }');
    expect(routes()).toEqual(['GET /next/x Program.lambda']);
  });
});

describe('labels', () => {
  const controller = (name: string, attribute: string) =>
    `[${attribute}] public class ${name}Controller : ControllerBase { [HttpGet] public int Get() => 1; }`;
  const pathsWith = (code: string, types: string) =>
    pathsOf(`builder.Services.AddControllers(); app.MapControllers(); ${code}`, { 'Types.cs': types });

  test("a package's constant and a static field are the same in start-up code and in each controller", async () => {
    const shared = `static class P { public static string Root = Outside.Load(1); }
class OwnAttribute() : RouteAttribute(P.Root + "/" + Outside.Part);`;
    const paths = await pathsWith(
      'app.MapGet(P.Root + "/" + Outside.Part, () => 1);',
      shared + controller('A', 'Own') + controller('B', 'Own'),
    );
    expect(paths).toEqual(Array(3).fill('/⟨Load.of.P.Root⟩/⟨Outside.Part⟩'));
  });

  test("start-up's value is one in each controller that a convention gives it to", async () => {
    const convention = `class Prefix(string root) : IControllerModelConvention {
  public void Apply(ControllerModel c) => c.Selectors[0].AttributeRouteModel = new AttributeRouteModel(new RouteAttribute(root));
}`;
    const code = 'builder.Services.AddControllers(o => o.Conventions.Add(new Prefix(Outside.Load())));';
    const types = convention + controller('A', 'ApiController') + controller('B', 'ApiController');
    expect(await pathsWith(code, types)).toEqual(['/⟨Load⟩', '/⟨Load⟩']);
  });

  test('the results of different calls differ, in one evaluation or in several', async () => {
    const own = 'class OwnAttribute(int n) : RouteAttribute(Outside.Load(n));';
    const code = 'app.MapGet(Outside.Load(3), () => 1); app.MapGet(Outside.Load(4), () => 1);';
    const paths = await pathsWith(code, own + controller('A', 'Own(1)') + controller('B', 'Own(2)'));
    expect(paths).toEqual(['/⟨Load.2⟩', '/⟨Load.of.AController⟩', '/⟨Load.of.BController⟩', '/⟨Load⟩']);
  });
});
