import { describe, expect, test } from 'vitest';
import { expectDiagnostics, open } from '../../support/fixture';
import { controller, program } from './shapes';

describe('Carter', () => {
  const modules = `
    public class Cats : ICarterModule { public void AddRoutes(IEndpointRouteBuilder app) => app.MapGet("/cats", () => 1); }
    class Dogs() : CarterModule("/dogs") { public override void AddRoutes(IEndpointRouteBuilder app) => app.MapGet("{id}", (int id) => 1); }`;

  test('maps every module, under its base path', async () => {
    const { routes } = await expectDiagnostics({
      'Program.cs': program('app.MapGroup("/api").MapCarter();', 'builder.Services.AddCarter();'),
      'Modules.cs': modules,
    });
    expect(routes()).toEqual(['GET /api/cats Cats.lambda', 'GET /api/dogs/{id} Dogs.lambda']);
  });

  test('serves only the modules that are configured', async () => {
    const { routes } = await open({
      'Program.cs': program('app.MapCarter();', 'builder.Services.AddCarter(configurator: c => c.WithModule<Cats>());'),
      'Modules.cs': modules,
    });
    expect(routes()).toEqual(['GET /cats Cats.lambda', expect.stringMatching(/Dogs.lambda \(un(served|resolved)\)/)]);
  });
});

describe('Strathweb.TypedRouting', () => {
  const typed = (routes: string) => ({
    'Program.cs': program(undefined, `builder.Services.AddMvc().AddTypedRouting(opt => { ${routes} });`),
    'Items.cs': `public class ItemsController : Controller {
      public string Get() => ""; public string Get(int id) => ""; public string Get(string name) => ""; }`,
  });

  test('gives each overload its route, method and name', async () => {
    const { routes, service } = await expectDiagnostics(
      typed(`opt.Get("items", c => c.Action<ItemsController>(x => x.Get()));
        opt.Put("items/{id:int}", c => c.Action<ItemsController>(x => x.Get(Param<int>.Any))).WithName("One");
        opt.Route("items/{name}", c => c.Action<ItemsController>(x => x.Get(Param<string>.Any)).ForHttpMethods("PATCH"));`),
    );
    expect(routes()).toEqual([
      'GET /items ItemsController.Get',
      'PUT /items/{id:int} ItemsController.Get',
      'PATCH /items/{name} ItemsController.Get',
    ]);
    const rows = service.applications()[0].routes;
    expect(rows.map(({ handler, name }) => [handler.parameters[0]?.name, name?.text])).toEqual([
      [undefined, undefined],
      ['id', 'One'],
      ['name', undefined],
    ]);
  });

  test('its templates are checked like any other', () =>
    expectDiagnostics(
      typed('opt.Get("items/{id:«itn»}", c => c.Action<ItemsController>(x => x.Get(Param<int>.Any)));'),
      'unknown-constraint',
    ));

  test('WithConstraints may part two routes', async () => {
    const { match } = await expectDiagnostics(
      typed(`opt.Get("items", c => c.Action<ItemsController>(x => x.Get()));
        opt.Get("items", c => c.Action<ItemsController>(x => x.Get(Param<int>.Any))).WithConstraints(new Header());`),
    );
    expect(match('GET /items')).toBe('unknown');
  });
});

describe('what cannot be followed', () => {
  const withConvention = (convention: string, code = '') => ({
    'Program.cs': program(
      'app.MapControllers();\napp.MapGet("/a", () => 1);',
      `builder.Services.AddControllers(o => o.Conventions.Add(${convention}));`,
    ),
    'A.cs': `${controller('A', '"a"')} ${code}`,
  });

  test('a prefix convention from a package leaves controllers unresolved, until the prefix is declared', async () => {
    const files = withConvention('new RoutePrefixConvention("api")');
    expect((await expectDiagnostics(files)).routes()).toContain('GET /a AController.Get (unresolved)');
    const declared = await expectDiagnostics({ ...files, 'routesense.json': '{ "prefix": "api" }' });
    expect(declared.match('GET /api/a')).toBe('AController.Get');
  });

  test.each([
    'foreach (var c in a.Controllers) if (Outside.Likes(c)) c.Selectors[0].AttributeRouteModel = new AttributeRouteModel { Template = "x" };',
    'foreach (var s in Outside.Pick(a)) s.AttributeRouteModel.Template = "x";',
  ])('a convention that depends on a package: %s', async (body) => {
    const code = `class Own : IApplicationModelConvention { public void Apply(ApplicationModel a) { ${body} } }`;
    const { service } = await expectDiagnostics(withConvention('new Own()', code));
    expect(service.applications()[0].routes[0].unresolved).toBe('What Own does to its route could not be followed.');
  });

  test('a transformer that calls a package gives an unknown slug', async () => {
    const { routes } = await open({
      ...withConvention('new RouteTokenTransformerConvention(new Slug())'),
      'A.cs': `${controller('GiftCards', '"[controller]"')}
        class Slug : IOutboundParameterTransformer { public string TransformOutbound(object v) => Outside.Slug(v); }`,
    });
    expect(routes()[0]).toBe('GET /⟨Slug.GiftCards⟩ GiftCardsController.Get (unresolved)');
  });

  test('a generated regex gives the slug', async () => {
    const { routes } = await open({
      ...withConvention('new RouteTokenTransformerConvention(new Slug())'),
      'A.cs': `${controller('GiftCards', '"[controller]"')}
        partial class Slug : IOutboundParameterTransformer {
          [GeneratedRegex("([a-z])([A-Z])")] private static partial Regex Words();
          public string TransformOutbound(object v) => Words().Replace(v.ToString(), "$1-$2").ToLower(); }`,
    });
    expect(routes()[0]).toBe('GET /gift-cards GiftCardsController.Get');
  });

  test('a base class from a package may give a prefix', async () => {
    const { routes } = await expectDiagnostics({
      'Program.cs': program(),
      'C.cs': ['A', 'B'].map((name) => controller(name, '"list"').replace('ControllerBase', 'PackageBase')).join('\n'),
    });
    expect(routes()).toEqual(['GET /list AController.Get (unresolved)', 'GET /list BController.Get (unresolved)']);
  });

  test('a lambda that is kept for later is unresolved, and a method that nothing calls is unserved', async () => {
    const { routes } = await open({
      'Program.cs': program(''),
      'Old.cs':
        'static class Old { public static void MapOld(this WebApplication app) => app.MapGet("/old", () => 1); }',
    });
    expect(routes()).toEqual(['GET /old Old.lambda (unserved)']);
    const kept = await open({
      'Program.cs': program(''),
      'Module.cs':
        'class Module : Starter { public override void Build(Steps s) => s.Later(r => r.MapGet("/m", () => 1)); }',
    });
    expect(kept.routes()).toEqual(['GET /m Module.lambda (unresolved)']);
  });

  test('routes mapped before an early Run do not meet the later ones', () =>
    expectDiagnostics(
      program('if (!Database.IsUp()) { app.MapGet("/", () => "down"); app.Run(); }\napp.MapGet("/", () => "up");'),
    ));
});

describe('routesense.json', () => {
  test('a value takes the place of an unknown part', async () => {
    const files = { 'Program.cs': program('app.MapGroup(app.Configuration["Api:Root"]).MapGet("/a", () => 1);') };
    expect((await open(files)).routes()).toEqual(['GET /⟨Configuration.Api.Root⟩/a Program.lambda (unresolved)']);
    const declared = await open({ ...files, 'routesense.json': '{ "values": { "Configuration.Api.Root": "v1" } }' });
    expect(declared.routes()).toEqual(['GET /v1/a Program.lambda']);
  });

  test('a declared route replaces the unresolved one of its handler', async () => {
    const { routes, match } = await expectDiagnostics({
      'Program.cs': program('app.MapPackage();'),
      'Plugins.cs': `class Plugins : IPackageModule {
        public void Add(IEndpointRouteBuilder r) => r.MapGet("{name}", Show); static string Show(string name) => name; }`,
      'routesense.json':
        '{ "routes": [{ "template": "/plugins/{name}", "methods": ["GET"], "handler": "Plugins.Show" }] }',
    });
    expect(routes()).toEqual(['GET /plugins/{name} Plugins.Show']);
    expect(match('GET /plugins/a')).toBe('Plugins.Show');
  });

  test('a declared route meets the others', () =>
    expectDiagnostics(
      {
        'Program.cs': program('app.MapGet(«"/a"», () => 1);'),
        'routesense.json': '{ "routes": [{ "template": «"/a"», "methods": ["GET"] }] }',
      },
      'ambiguous-route',
    ));
});
