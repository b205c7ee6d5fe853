import { describe, expect, test } from 'vitest';
import { expectDiagnostics, expectFix } from '../support/fixture';
import { PROJECT, TAG_HELPERS, api, site, starting, view } from '../support/links';

const TARGET = 'unknown-link-target';
const VALUE = 'missing-link-value';
const MALFORMED = 'malformed-link';
const COMPONENT = 'component-parameter-mismatch';

const referring = (path: string) =>
  PROJECT.replace(' />', `><ItemGroup><ProjectReference Include="${path}" /></ItemGroup></Project>`);

describe('fixes in C#', () => {
  test.each([
    [TARGET, 'Url.Action(«"Gte"», new { id = 1 })', 'Url.Action("Get", new { id = 1 })'],
    [TARGET, 'Url.Action(«nameof(LinesAsync)», new { id = 1 })', 'Url.Action("Lines", new { id = 1 })'],
    [TARGET, 'Url.Action(«nameof(Search)»)', 'Url.Action("Find")'],
    [TARGET, 'Url.Action(«nameof(Gets)», new { id = 1 })', 'Url.Action(nameof(Get), new { id = 1 })'],
    [TARGET, 'Url.Action(«"Profile"», new { name = "a" })', 'Url.Action("Profile", "Users", new { name = "a" })'],
    [TARGET, 'Url.Link(«"GetOrders"», new { id = 1 })', 'Url.Link("GetOrder", new { id = 1 })'],
    [TARGET, 'CreatedAtRoute(«"Get"», new { id = 1 }, order)', 'CreatedAtAction("Get", new { id = 1 }, order)'],
    [VALUE, 'Url.Action(«"Get"», new { orderId = 1 })', 'Url.Action("Get", new { id = 1 })'],
    [VALUE, 'Url.Action(«"Get"», new { order.OrderId })', 'Url.Action("Get", new { id = order.OrderId })'],
    [
      VALUE,
      'Url.Action(«"Get"», new RouteValueDictionary { ["key"] = 1 })',
      'Url.Action("Get", new RouteValueDictionary { ["id"] = 1 })',
    ],
    [MALFORMED, 'RedirectToAction("Get", «number»)', 'RedirectToAction("Get", new { id = number })'],
    [
      MALFORMED,
      'CreatedAtAction("Get", «order.OrderId», order)',
      'CreatedAtAction("Get", new { id = order.OrderId }, order)',
    ],
  ])('%s: %s', (rule, wrong, right) => expectFix(api(wrong), rule, api(right)));

  test.each([
    ['Url.Action(«"Get"», new { id = 1, })', 'Url.Action("Get", new { id = 1, tenant, })'],
    ['Url.Action(«"Find"», new { })', 'Url.Action("Find", new { tenant })'],
    ['Url.Action(«"Find"»)', 'Url.Action("Find", new { tenant })'],
    ['CreatedAtAction(«"Find"», order)', 'CreatedAtAction("Find", new { tenant }, order)'],
    ['CreatedAtAction(«"Find"», null, order)', 'CreatedAtAction("Find", new { tenant }, order)'],
  ])('passes a variable: %s', (wrong, right) =>
    expectFix(api(wrong, '{tenant}/orders'), VALUE, api(right, '{tenant}/orders')),
  );

  const inArea = (code: string) =>
    site({
      'Staff.cs': `[Area("Admin")] public class StaffController : Controller { public object Index() => ${code}; }`,
    });

  test('leaves an area', () =>
    expectFix(
      inArea('RedirectToAction("About", «"Home"»)'),
      TARGET,
      inArea('RedirectToAction("About", "Home", new { area = "" })'),
    ));

  test("drops a controller's suffix", () =>
    expectFix(
      inArea('Url.Action("Index", «nameof(StaffController)»)'),
      TARGET,
      inArea('Url.Action("Index", "Staff")'),
    ));

  test("roots a page's name", () =>
    expectFix(inArea('RedirectToPage(«"Terms"»)'), TARGET, inArea('RedirectToPage("/Terms")')));
});

describe('fixes in Razor', () => {
  test.each([
    [TARGET, '<a asp-action="«Abuot»">', '<a asp-action="About">'],
    [
      TARGET,
      '<a asp-controller="«Staff»" asp-action="Index" id="a">',
      '<a asp-controller="Staff" asp-action="Index" asp-area="Admin" id="a">',
    ],
    [
      TARGET,
      '<a asp-area="«Admn»" asp-controller="Staff" asp-action="Index">',
      '<a asp-area="Admin" asp-controller="Staff" asp-action="Index">',
    ],
    [TARGET, '<a asp-page="«/Cart»">', '<a asp-page="/Cart/Index">'],
    [TARGET, '<a asp-page="«/Terms.cshtml»">', '<a asp-page="/Terms">'],
    [
      TARGET,
      '<form asp-page="/Cart/Index" asp-page-handler="«OnPostClear»">',
      '<form asp-page="/Cart/Index" asp-page-handler="Clear">',
    ],
    [TARGET, '@Html.ActionLink("About", «"Abot"»)', '@Html.ActionLink("About", "About")'],
    [VALUE, '<a asp-action="«Item»" asp-route-itemId="@Model.Id">', '<a asp-action="Item" asp-route-id="@Model.Id">'],
    [MALFORMED, '<a «href="#"» asp-action="About">', '<a asp-action="About">'],
  ])('%s: %s', (rule, wrong, right) => expectFix(view(wrong), rule, view(right)));

  test.each([
    ['«./Indx»', './Index'],
    ['«Terms»', '/Terms'],
  ])('from a page: %s', (wrong, right) => {
    const page = (name: string) => view(`@page\n<a asp-page="${name}">`, 'Pages/Cart/Pay.cshtml');
    return expectFix(page(wrong), TARGET, page(right));
  });

  test('adds the tag helpers, and reports their absence once', () => {
    const page = (text: string) =>
      site({ '_ViewImports.cshtml': '', 'Pages/A.cshtml': `@page\r\n${text}<a asp-page="A">` });
    return expectFix(
      page('«<a asp-page="Terms">»'),
      'missing-tag-helpers',
      page(`${TAG_HELPERS}\r\n<a asp-page="Terms">`),
    );
  });

  test.each([
    ['«{id}»', '[Parameter] public Guid Id', '{id:guid}', '[Parameter] public Guid Id'],
    ['«{id:long?}»', '[Parameter] public int? Id', '{id:int?}', '[Parameter] public int? Id'],
    ['«{id:int}»', '[Parameter] public string Id', '{id}', '[Parameter] public string Id'],
    ['«{key}»', '[Parameter] public string Id', '{Id}', '[Parameter] public string Id'],
    ['«{id}»', 'public string Id', '{id}', '[Parameter] public string Id'],
  ])('in a component: %s and %s', (template, property, fixedTemplate, fixedProperty) => {
    const component = (value: string, declared: string) => ({
      'A.razor': `@page "/a/${value}"\n@code { ${declared} { get; set; } }`,
    });
    return expectFix(component(template, property), COMPONENT, component(fixedTemplate, fixedProperty));
  });
});

describe('messages', () => {
  test.each([
    [
      TARGET,
      api('CreatedAtAction(«nameof(LinesAsync)», new { id = 1 }, order)'),
      "OrdersController has no action named 'LinesAsync', so the request fails with 500. The name of an action loses its Async suffix.",
    ],
    [
      TARGET,
      view('<a asp-action="«Contact»">'),
      "HomeController has no action named 'Contact', so the link gives /Home/Contact, which leads nowhere.",
    ],
    [
      VALUE,
      api('Url.Link(«"GetOrder"», new { key = 1 })'),
      "This link has no value for {id} in '/orders/{id:int}', so the URL is null. It passes 'key'.",
    ],
  ])('%s %#', async (rule, files, message) =>
    expect((await expectDiagnostics(files, rule)).diagnostics[0]!.message).toBe(message),
  );
});

describe('stays quiet', () => {
  test.each([
    [
      'a controller that a package may have',
      starting('builder.Services.AddUmbraco();', '<a asp-controller="Blog" asp-action="List">'),
    ],
    [
      "Identity's pages",
      starting(
        'builder.Services.AddDefaultIdentity<IdentityUser>();',
        '<a asp-area="Identity" asp-page="/Account/Login">',
      ),
    ],
    [
      'an action that a base class from a package may have',
      site({ 'A.cs': 'public class AController : CrudController { public object B() => RedirectToAction("List"); }' }),
    ],
    ['a layout that names only an action', view('<a asp-action="Item">', 'Views/Shared/_Layout.cshtml')],
    ['a relative page in a partial view', view('<a asp-page="./Pay">', 'Pages/Shared/_Menu.cshtml')],
    [
      'a view that another controller renders',
      site({
        'Views/Home/About.cshtml': '<a asp-action="Show">',
        'A.cs': 'public class AController : Controller { public object Show() => View("~/Views/Home/About.cshtml"); }',
      }),
    ],
    ['a form whose action a script sets', view('<form asp-action="Item"></form><script>form.action = url</script>')],
    ['a form that is sent to its own action for want of a route', view('<form asp-route="Index">')],
    ['an argument that may be a controller or values', api('RedirectToAction("Profile", Pick())')],
    ["the return URL of Identity's template", view('@Url.Page("/", new { area = "" })')],
    [
      "a plug-in's link to a route that its host names",
      {
        'Host/App.csproj': PROJECT,
        'Host/Home.cs': 'public class HomeController : Controller { public IActionResult About() => View(); }',
        'Host/Program.cs':
          'var b = WebApplication.CreateBuilder(args); b.Services.AddMvc(); var app = b.Build(); app.MapControllerRoute(Names.About, "about", new { controller = "Home", action = "About" }); app.Run(); class Names { public const string About = "About"; }',
        'Theme/Theme.csproj':
          '<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><ProjectReference Include="../Host/App.csproj" /></ItemGroup></Project>',
        'Theme/A.cs':
          'public class AController : Controller { public IActionResult About() => RedirectToRoute("About"); }',
      },
    ],
    [
      "a library's link to an action that only another of its hosts has",
      {
        'Shared/Shared.csproj': '<Project Sdk="Microsoft.NET.Sdk.Razor" />',
        'Shared/Views/Shared/_Picker.cshtml': '@Url.Action("Stores", "Search")',
        'Admin/Admin.csproj': referring('../Shared/Shared.csproj'),
        'Admin/S.cs': 'public class SearchController : Controller { public void Stores() { } }',
        'Shop/Shop.csproj': referring('../Shared/Shared.csproj'),
        'Shop/S.cs': 'public class SearchController : Controller { public void Items() { } }',
      },
    ],
    ['a method of another class', api('router.Action("Nothing")')],
    [
      "the application's own overload",
      {
        ...api('Url.Action("a", 1, 2, 3)'),
        'E.cs':
          'static class E { public static string Action(this IUrlHelper url, string a, int b, int c, int d) => a; }',
      },
    ],
    ['a call that lacks arguments', api('CreatedAtAction("Nothing")')],
    ['a name that is being typed', api('Url.Action("Ge\n')],
    ['a component whose base class is in a package', { 'A.razor': '@page "/a/{id}"\n@inherits AcmePage' }],
  ])('about %s', (_, files) => expectDiagnostics(files));
});

describe('UriGeneration', () => {
  const link = (call: string) => `uris.GetUriByExpression<OrdersController>(HttpContext, ${call})`;

  test('finds the action and its values', () => expectDiagnostics(api(link('c => c.Get(2, false, null), "GetOrder"'))));
  test('needs a route of that name', () =>
    expectDiagnostics(api(link('c => c.Get(2, false, null), «"GetOrders"»')), TARGET));
  test('takes nothing from the request', () =>
    expectDiagnostics(
      api('uris.«GetUriByExpression»<OrdersController>(HttpContext, c => c.Search())', '{tenant}'),
      VALUE,
    ));
  test('needs the class that declares the action', () =>
    expectDiagnostics(
      {
        'A.cs': `public abstract class Base : ControllerBase { [HttpGet] public string List() => ""; }
[Route("a")] public class AController : Base { string Link() => uris.GetPathByExpression<AController>(c => c.«List»()); }`,
      },
      TARGET,
    ));
});

test('a link that is added to a view is checked', async () => {
  const { service } = await expectDiagnostics(view('<p>'));
  await service.setText('/ws/Views/Home/Index.cshtml', '<a asp-action="Contact">');
  expect(service.diagnostics().map(({ rule }) => rule)).toEqual([TARGET]);
});

test("a WebAssembly project's components are found from a URL, and do not meet the server's routes", async () => {
  const { match, routes } = await expectDiagnostics({
    'Client/Client.csproj': '<Project Sdk="Microsoft.NET.Sdk.BlazorWebAssembly" />',
    'Client/Pages/Weather.razor': '@page "/weather"\n@page "/sky"',
    'Server/Server.csproj': referring('../Client/Client.csproj'),
    'Server/Program.cs': 'var app = WebApplication.Create(args);\napp.MapGet("/weather", () => 1);\napp.Run();',
  });
  expect(routes()).toContain('GET /weather Pages/Weather.razor');
  expect(match('GET /sky')).toBe('Pages/Weather.razor');
});
