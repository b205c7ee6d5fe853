/** Keys that miss their parameter, conditional targets, and the doubts about a link's target. */
import { describe, expect, test } from 'vitest';
import { expectDiagnostics, expectFix, open } from '../support/fixture';
import { PROJECT, api, site, starting, view } from '../support/links';

const VIEW = 'Views/Home/Index.cshtml';

function shop(link: string, action = 'Show(int id, string size) => View();', more: Record<string, string> = {}) {
  return site({
    'Shop.cs': `public class ShopController : Controller { public IActionResult ${action} }
public class Filter { public int Idx { get; set; } }`,
    [VIEW]: link.replace(/^<\w+/, '$& asp-controller="Shop" asp-action="Show"'),
    ...more,
  });
}

describe('a key that falls into the query', () => {
  test.each([
    ['<a asp-route-«idx»="7">', '<a asp-route-id="7">'],
    ['<a asp-route-«productId»="7">', '<a asp-route-id="7">'],
    ['<a asp-route-id="7" asp-route-«szie»="L">', '<a asp-route-id="7" asp-route-size="L">'],
    ['<a asp-route-«product»="7">', '<a asp-route-id="7">'],
    ['<form asp-route-«idx»="7">', '<form asp-route-id="7">'],
  ])('%s', (faulty, fixed) => expectFix(shop(faulty), 'missing-link-value', { [VIEW]: shop(fixed)[VIEW]! }));

  test('is told with the URL that it gives', async () => {
    const { diagnostics } = await expectDiagnostics(shop('<a asp-route-«idx»="7">'), 'missing-link-value');
    expect(diagnostics[0]!.message).toBe(
      "ShopController.Show takes no 'idx', so the link gives /Shop/Show?idx=7, and 'id' gets no value.",
    );
  });

  test.each(['public void OnGet(int? id) { }', '[BindProperty(SupportsGet = true)] public int Id { get; set; }'])(
    'is found in a link to a page with %s',
    (member) =>
      expectDiagnostics(
        site({
          'Pages/Order.cshtml': '@page "{id?}"\n@model OrderModel',
          'Pages/Order.cshtml.cs': `public class OrderModel : PageModel { ${member} }`,
          [VIEW]: '<a asp-page="/Order" asp-route-«idx»="7"><a asp-page="/Order" asp-route-id="7">',
        }),
        'missing-link-value',
      ),
  );

  test('is found in code', () =>
    expectFix(api('Url.Action("Get", new { id = 1, «prnt» = true })'), 'missing-link-value', {
      'Orders.cs': api('Url.Action("Get", new { id = 1, print = true })')['Orders.cs'],
    }));

  test.each([
    ['the parameter has its value', shop('<a asp-route-id="7" asp-route-idx="7">')],
    ['it is like no parameter', shop('<a asp-route-campaign="spring">', 'Show(int? id) => View();')],
    ['a model takes it', shop('<a asp-route-idx="7">', 'Show(int id, Filter filter) => View();')],
    ['a type out of sight may take it', shop('<a asp-route-idx="7">', 'Show(int id, GridRequest grid) => View();')],
    ['the action reads it', shop('<a asp-route-idx="7">', 'Show(int id) => View(Request.Query["idx"]);')],
    [
      'a view reads it',
      shop('<a asp-route-idx="7">', undefined, { 'Views/Shop/Show.cshtml': '@Context.Request.Query["idx"]' }),
    ],
    ["the form's fields may give the parameter", shop('<form asp-route-id="7" asp-route-sizes="L">')],
    [
      'the POST of that name takes it',
      shop('<form asp-route-idx="7">', 'Show(int id) => View(); [HttpPost] public void Show(long idx) { }'),
    ],
  ])('is no fault when %s', (_, files) => expectDiagnostics(files));
});

describe('a conditional target', () => {
  test.each([
    ['RedirectToAction(number > 0 ? "Find" : «"Lsit"»)', 'unknown-link-target'],
    ['RedirectToAction(number > 0 ? «"Get"» : "Find")', 'missing-link-value'],
    ['RedirectToAction(a ? "Find" : b ? «"Gone"» : "Find")', 'unknown-link-target'],
  ])('has the fault of either branch: %s', (code, rule) => expectDiagnostics(api(code), rule));

  test('is read in a tag', () =>
    expectDiagnostics(view('<a asp-action="@(isNew ? "About" : «"Gone"»)">'), 'unknown-link-target'));

  test.each([
    'RedirectToAction(a ? "Find" : "Profile", a ? "Orders" : "Users", new { name = "x" })',
    'RedirectToAction(a ? "Find" : "Profile", b ? "Orders" : "Users", new { name = "x" })',
    'RedirectToAction(a ? "Get" : "Find", a ? new { id = 1 } : null)',
    'Url.Action(a ? null : "Find")',
  ])('is sound in %s', (code) => expectDiagnostics(api(code)));

  test('leads to the routes of both', async () => {
    const { service } = await open(api('RedirectToAction(a ? "Get" : "Lines", new { id = 1 })'));
    const [link] = service.applications()[0]!.links!.all();
    expect(link!.outcome().routes.map(({ path }) => path)).toEqual(['/orders/{id:int}', '/orders/lines/{id}']);
  });
});

describe('a link whose action was renamed', () => {
  test('is repaired when one action fits', () =>
    expectFix(api('RedirectToAction(«"Receipt"», new { id = 1, print = true })'), 'unknown-link-target', {
      'Orders.cs': api('RedirectToAction("Get", new { id = 1, print = true })')['Orders.cs'],
    }));

  test('is left alone when two do', async () => {
    const { diagnostics } = await expectDiagnostics(
      api('RedirectToAction(«"Receipt"», new { id = 1 })'),
      'unknown-link-target',
    );
    expect(diagnostics[0]!.fixes).toEqual([]);
  });
});

describe('a doubt stays within its reach', () => {
  const identity = 'builder.Services.AddDefaultIdentity<IdentityUser>();';
  const withPackage = PROJECT.replace(
    ' />',
    '><ItemGroup><PackageReference Include="QRCoder" /></ItemGroup></Project>',
  );

  test.each([
    [
      'an ordinary package',
      site({ 'App.csproj': withPackage, [VIEW]: '<a asp-controller="«Blog»" asp-action="List">' }),
    ],
    ["Identity's pages, and a page outside its area", starting(identity, '<a asp-page="«/Account/Login»">')],
    ['no Identity, and a link into its area', view('<a asp-area="«Identity»" asp-page="/Account/Login">')],
    [
      "a package's controllers, and an action of our own",
      starting('builder.Services.AddUmbraco();', '<a asp-action="«Gone»">'),
    ],
    [
      "another controller's base class",
      site({ 'A.cs': 'public class AController : CrudController { }', [VIEW]: '<a asp-action="«Gone»">' }),
    ],
  ])('%s', (_, files) => expectDiagnostics(files, 'unknown-link-target'));

  test("a route that takes the controller's name for a value", () =>
    expectDiagnostics(
      site({
        'Posts.cs':
          'public class PostsController : Controller { [HttpGet("{slug}")] public string Show(string slug) => slug; }',
        [VIEW]: '<a asp-controller="«Blog»" asp-action="Index">',
      }),
      'unknown-link-target',
    ));

  test('a name that is known in part', () =>
    expectDiagnostics(
      `var app = WebApplication.CreateBuilder(args).Build();
app.MapGet("/a", () => 1).WithName("Get" + app.Configuration["Kind"]);
app.MapGet("/b", (LinkGenerator links) => links.GetPathByName("GetOrders") + links.GetPathByName(«"ListOrders"»));
app.Run();`,
      'unknown-link-target',
    ));
});
