import { describe, expect, test } from 'vitest';
import {
  API_DEFAULT,
  GET,
  INDEX,
  MAP_API,
  MAP_MVC,
  MVC_DEFAULT,
  START_API,
  START_MVC,
  api,
  method,
  mvc,
  start,
} from '../support/classic';
import { expectDiagnostics, expectFix, open } from '../support/fixture';

describe('fixes of the table', () => {
  test('moves a route above the one that hides it', () => {
    const short = (template: string) =>
      `routes.MapRoute("Short", ${template}, new { controller = "Pages", action = "Index" });`;
    return expectFix(
      mvc([MVC_DEFAULT, short('«"start"»')], INDEX),
      'unreachable-route',
      mvc([short('"start"'), MVC_DEFAULT], INDEX),
    );
  });

  test('moves the mapping of attribute routes up', () =>
    expectFix(
      mvc([MVC_DEFAULT, MAP_MVC], `[Route(«"start"»)] ${INDEX}`),
      'unreachable-route',
      mvc([MAP_MVC, MVC_DEFAULT], `[Route("start")] ${INDEX}`),
    ));

  test("moves Web API's registration above MVC's", () => {
    const both = {
      ...mvc([MVC_DEFAULT], INDEX),
      ...api(['config.Routes.MapHttpRoute("Api", «"api/{controller}"»);'], 'public string Get() => "";'),
    };
    return expectFix({ ...both, ...start(START_MVC, START_API) }, 'unreachable-route', start(START_API, START_MVC));
  });

  test('adds MapHttpAttributeRoutes', () =>
    expectFix(
      api([API_DEFAULT], `[Route(«"b/{id}"»)] ${GET}`),
      'unmapped-controllers',
      api([MAP_API, API_DEFAULT], `[Route("b/{id}")] ${GET}`),
    ));

  test('adds MapMvcAttributeRoutes', () =>
    expectFix(
      mvc([MVC_DEFAULT], `[Route(«"start"»)] ${INDEX}`),
      'unmapped-controllers',
      mvc([MAP_MVC, MVC_DEFAULT], `[Route("start")] ${INDEX}`),
    ));

  test('calls the class that registers Web API', () => {
    const files = api([API_DEFAULT], GET);
    return expectFix(
      { ...files, ...start('Log();'), 'WebApiConfig.cs': files['WebApiConfig.cs'].replace('Register', '«Register»') },
      'unmapped-controllers',
      start(`System.Web.Http.${START_API}`, 'Log();'),
    );
  });

  test('adds RegisterAllAreas', () => {
    const route = 'context.MapRoute("Staff", «"staff/{controller}/{action}"»);';
    const area = method(
      'Staff : AreaRegistration',
      'public override void RegisterArea(AreaRegistrationContext context)',
      route,
    );
    return expectFix(
      { ...mvc([MVC_DEFAULT], INDEX), 'Staff.cs': area },
      'unmapped-controllers',
      start('System.Web.Mvc.AreaRegistration.RegisterAllAreas();', START_MVC),
    );
  });

  test('adds EnsureInitialized', () => {
    const oldWay = start('WebApiConfig.Register(GlobalConfiguration.Configuration);');
    return expectFix(
      { ...api(['config.«MapHttpAttributeRoutes»();', API_DEFAULT], GET), ...oldWay },
      'failing-setup-call',
      {
        ...api([MAP_API, API_DEFAULT, 'config.EnsureInitialized();'], GET),
        ...oldWay,
      },
    );
  });

  test.each([
    ['writes a backslash', '«"/d+"»', '"\\\\d+"', GET],
    ['lets a repeat be empty', '«@"\\d+"»', '@"\\d*"', 'public string Get() => "";'],
    ['lets a choice be empty', '«"new|old"»', '"new|old|"', 'public string Get() => "";'],
  ])('%s', (_, wrong, right, members) => {
    const route = (regex: string) => [API_DEFAULT.replace('});', `}, new { id = ${regex} });`)];
    return expectFix(api(route(wrong), members), 'blocking-constraint', api(route(right), members));
  });

  test("drops a controller's suffix", () => {
    const route = (name: string) => [`config.Routes.MapHttpRoute("B", "b/{id}", new { controller = ${name} });`];
    return expectFix(api(route('«"BooksController"»'), GET), 'unknown-default-target', api(route('"Books"'), GET));
  });

  test("takes Web API's own Optional", () => {
    const route = (optional: string) => [API_DEFAULT.replace('RouteParameter.Optional', optional)];
    return expectFix(
      api(route('«UrlParameter.Optional»'), GET),
      'wrong-framework-type',
      api(route('System.Web.Http.RouteParameter.Optional'), GET),
    );
  });

  test('names the namespace of a controller', () => {
    const home = (namespace: string, name: string, action: string) =>
      `using System.Web.Mvc;\nnamespace ${namespace} { public class ${name} : Controller { public ActionResult ${action}() => null; } }`;
    const route = (more: string) => [
      `routes.MapRoute("Start", "", new { controller = "Home", action = "Index" }${more});`,
    ];
    return expectFix(
      {
        ...mvc(route(''), ''),
        'A.cs': home('Shop', '«HomeController»', 'Index'),
        'B.cs': home('Shop.Staff', 'HomeController', 'Rota'),
      },
      'duplicate-controller-name',
      mvc(route(', namespaces: new[] { "Shop" }'), ''),
    );
  });
});

describe('fixes of actions', () => {
  test('marks the overload that takes a model as a POST', () =>
    expectFix(
      mvc(
        [MVC_DEFAULT],
        'public ActionResult «Edit»() => null;\n  public ActionResult «Edit»(FormCollection form) => null;',
      ),
      'ambiguous-route',
      mvc(
        [MVC_DEFAULT],
        'public ActionResult Edit() => null;\n  [HttpPost]\n  public ActionResult Edit(FormCollection form) => null;',
      ),
    ));

  test('marks a helper as no action', () =>
    expectFix(
      api([API_DEFAULT], 'public void «Post»() {}\n  public void «Audit»() {}'),
      'ambiguous-route',
      api([API_DEFAULT], 'public void Post() {}\n  [NonAction]\n  public void Audit() {}'),
    ));

  test('lets a search answer GET', () =>
    expectFix(
      api([API_DEFAULT], 'public string «Search»(string term) => term;'),
      'implicit-post',
      api([API_DEFAULT], '[HttpGet]\n  public string Search(string term) => term;'),
    ));

  test.each(['[«HttpGet», HttpPost]', '[«HttpGet»]\n  [HttpPost]'])('joins the verbs of %j', (attributes) =>
    expectFix(
      mvc([MVC_DEFAULT], `${attributes}\n  ${INDEX}`),
      'conflicting-verbs',
      mvc([MVC_DEFAULT], `[AcceptVerbs(HttpVerbs.Get | HttpVerbs.Post)]\n  ${INDEX}`),
    ),
  );

  test("takes Web API's own attribute", () =>
    expectFix(
      api([API_DEFAULT], '[«System.Web.Mvc.HttpGet»] public string Preview() => "";'),
      'wrong-framework-type',
      api([API_DEFAULT], '[System.Web.Http.HttpGet] public string Preview() => "";'),
    ));

  test('gives a parameter a default', () =>
    expectFix(
      api([MAP_API], '[Route("b/{id?}")] public string Get(int? «id») => "";'),
      'optional-value-required',
      api([MAP_API], '[Route("b/{id?}")] public string Get(int? id = null) => "";'),
    ));

  test('does not offer to make an override public', async () => {
    const files = api([MAP_API], '[Route("b")] protected override string «Get»() => "";');
    const { diagnostics } = await expectDiagnostics(files, 'ignored-route-attribute');
    expect(diagnostics[0]!.fixes ?? []).toEqual([]);
  });

  test('makes an action public', () =>
    expectFix(
      api([MAP_API], '[Route("b")] private string «Get»() => "";'),
      'ignored-route-attribute',
      api([MAP_API], '[Route("b")] public string Get() => "";'),
    ));

  test.each([
    ['invalid-template', '«/»b/{id}', 'b/{id}'],
    ['invalid-template', 'b/{*id}«/»', 'b/{*id}'],
    ['invalid-template', 'b/«{id»', 'b/{id}'],
    ['invalid-template', 'b/{id«?»:int}', 'b/{id:int?}'],
    ['foreign-syntax', 'b/{«*»*id}', 'b/{*id}'],
    ['foreign-syntax', 'b/{id:regex(^1«{{4}}»$)}', 'b/{id:regex(^1{4}$)}'],
  ])('%s: %s', (rule, wrong, right) => {
    const action = (template: string) =>
      api(
        [MAP_API],
        `[Route("${template}")] public string Get(string id = null) => "";`.replace(
          'string id = null',
          right.includes('int') ? 'int id = 0' : '$&',
        ),
      );
    return expectFix(action(wrong), rule, action(right));
  });

  test('removes the slash that ends a prefix', () => {
    const files = (prefix: string) => {
      const plain = api([MAP_API], `[Route("{id}")] ${GET}`);
      return { ...plain, 'Api.cs': plain['Api.cs'].replace('public class', `[RoutePrefix("${prefix}")]\n$&`) };
    };
    return expectFix(files('b«/»'), 'invalid-template', files('b'));
  });
});

describe('start-up', () => {
  test('follows OWIN into a branch', async () => {
    const { routes, match } = await expectDiagnostics({
      'Startup.cs': method(
        'Startup',
        'public void Configuration(IAppBuilder app)',
        'var config = new HttpConfiguration();',
        MAP_API,
        'app.Map("/v1", branch => branch.UseWebApi(config));',
      ),
      'Api.cs': api([], `[Route("b/{id}")] ${GET}`)['Api.cs'],
    });
    expect(routes()).toEqual(['GET /v1/b/{id} BooksController.Get']);
    expect([match('GET /v1/b/3'), match('GET /b/3')]).toEqual(['BooksController.Get', 'not-found']);
  });

  test('reads a route provider once, though two paths may lead to it', async () => {
    const register = 'public void RegisterRoutes(RouteCollection routes)';
    const { routes } = await expectDiagnostics({
      ...mvc([], INDEX),
      ...start('Resolve<IPublisher>().RegisterRoutes(RouteTable.Routes);'),
      'Contracts.cs': `interface IPublisher { ${register}; }\ninterface IProvider { ${register}; }`,
      'Publisher.cs': method(
        'Publisher : IPublisher',
        register,
        'foreach (var each in Find()) each.RegisterRoutes(routes);',
      ),
      'Provider.cs': method('Provider : IProvider', register, 'Paths.Add(routes, "Start", "start");'),
      'Paths.cs': method(
        'Paths',
        'public static void Add(RouteCollection routes, string name, string url)',
        'routes.MapRoute(name, url, new { controller = "Pages", action = "Index" });',
      ),
    });
    expect(routes()).toEqual(['* /start PagesController.Index']);
  });

  test('misses no call where a base class from a package starts the application', async () => {
    const { match } = await expectDiagnostics({
      ...api([API_DEFAULT], `[Route("b/{id}")] ${GET}`),
      'Global.asax.cs': method('Global : PortalApplication', 'void Application_Start()', START_API),
    });
    expect(match('GET /b/3')).toBe('BooksController.Get');
  });
});

describe('features', () => {
  const books = api([MAP_API, API_DEFAULT], `${GET}\n  public string Get() => "";\n  public void Rename(int id) {}`);

  test('a URL finds its action, step by step', async () => {
    const { service } = await open(books);
    const [{ outcome }] = service.answers({ text: 'GET /api/books/3' });
    expect(outcome.routes.map(({ path }) => path)).toEqual(['/api/Books/{id?}']);
    expect(outcome.steps).toEqual([
      "The first match is the route 'Api' ('api/{controller}/{id}'), with controller = books, id = 3. No later route is tried.",
      'The controller is BooksController.',
      'The method GET leaves Get(id) and Get(). Rename(id) answers POST, having no verb in its name or attributes.',
      'The most required parameters, 1, leave Get(id).',
    ]);
  });

  test('the hover of an action has a URL with the query that it needs', async () => {
    const { service, cursor } = await open(api([MAP_API], '[Route("bo¦oks")] public string Get(int year) => "";'));
    expect((await service.hover(cursor))?.markdown).toContain('GET /books?year=1');
  });

  test("completion offers the classic constraints, and none of ASP.NET Core's", async () => {
    const { service, cursor } = await open(api([MAP_API], `[Route("b/{id:¦}")] ${GET}`));
    const labels = (await service.completions(cursor)).map(({ label }) => label);
    expect(labels[0]).toBe('int');
    expect(labels).not.toContain('nonfile');
  });

  test('the hover of a link has its URL', async () => {
    const { service, cursor } = await open(
      mvc([MVC_DEFAULT], `${INDEX}\n  public ActionResult Back() => RedirectToAction("In¦dex");`),
    );
    expect((await service.hover(cursor))?.markdown).toContain('`/Pages`');
  });
});

describe('routes that routesense.json declares', () => {
  const declaring = (route: object) =>
    open({ ...api([API_DEFAULT], GET), 'routesense.json': JSON.stringify({ routes: [route] }) });

  test('lead to their action, beside the patterns', async () => {
    const { service } = await declaring({ template: '/shelf/{id:int}', handler: 'BooksController.Get' });
    const kinds = ['/shelf/3', '/shelf/x', '/api/books/3'].map(
      (url) => service.answers({ text: `GET ${url}` })[0]?.outcome.kind ?? 'not-found',
    );
    expect(kinds).toEqual(['matched', 'not-found', 'matched']);
  });

  test('make a request unknown when they name no action', async () => {
    const { service } = await declaring({ template: '/plugins/{name}' });
    const [{ outcome }] = service.answers({ text: 'GET /plugins/a' });
    expect(outcome.kind).toBe('unknown');
    expect(outcome.steps[0]).toContain('plugins/{name}');
  });
});

test("follows the application's own MapRoute that takes no name", async () => {
  const { service } = await open({
    ...mvc(['routes.MapRoute("start", new { controller = "Pages", action = "Index" });'], INDEX),
    'Short.cs':
      'public static class Short { public static void MapRoute(this RouteCollection routes, string url, object defaults) { routes.MapRoute(null, url, defaults); } }',
  });
  expect(service.answers({ text: 'GET /start' })[0].outcome.kind).toBe('matched');
});
