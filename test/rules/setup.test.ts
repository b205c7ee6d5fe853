import { describe, expect, test } from 'vitest';
import { program } from '../frameworks/aspnetcore/shapes';
import { expectDiagnostics, expectFix, open } from '../support/fixture';

const unmarked = (text: string) => text.replace(/[«»]/g, '');
const HOME = 'public class HomeController : Controller { public IActionResult About() => Ok(); }';
const ROUTED = '[Route("a")] public class AController : ControllerBase { [HttpGet] public string Get() => ""; }';

describe('fixes', () => {
  test.each([
    ['unmapped-controllers', program('', 'builder.Services.«AddControllers»();'), ROUTED, program()],
    ['failing-setup-call', program('app.«MapControllers»();', ''), ROUTED, program()],
    [
      'failing-setup-call',
      program('app.«UseEndpoints»(e => e.MapControllers());\napp.UseRouting();'),
      ROUTED,
      program('app.UseRouting();\napp.UseEndpoints(e => e.MapControllers());'),
    ],
    [
      'unknown-default-target',
      program('app.MapControllerRoute("a", "a", new { controller = "«HomeController»", action = "About" });'),
      HOME,
      program('app.MapControllerRoute("a", "a", new { controller = "Home", action = "About" });'),
    ],
    [
      'unrouted-action',
      program('app.MapDefaultControllerRoute();'),
      `[Area("Admin")] ${HOME.replace('HomeController', '«HomeController»')}`,
      program(
        'app.MapControllerRoute("areas", "{area:exists}/{controller=Home}/{action=Index}/{id?}");\napp.MapDefaultControllerRoute();',
      ),
    ],
  ])('%s, in start-up code', (rule, before, code, after) =>
    expectFix({ 'Program.cs': before, 'C.cs': code }, rule, { 'Program.cs': after, 'C.cs': unmarked(code) }),
  );

  test('copies a route attribute from an interface', () => {
    const code = (own: string) =>
      `public interface IA { [«HttpGet("b")»] string Get(); }\n[Route("a")] public class AController : ControllerBase, IA\n{\n${own}  public string Get() => "";\n}`;
    return expectFix({ 'Program.cs': program(), 'C.cs': code('') }, 'ignored-route-attribute', {
      'C.cs': unmarked(code('  [HttpGet("b")]\n')),
    });
  });

  test('moves a hidden pattern up', () => {
    const any = 'app.MapControllerRoute("any", "{slug}", new { controller = "Home", action = "Page" });';
    const about = 'app.MapControllerRoute("about", «"about"», new { controller = "Home", action = "About" });';
    return expectFix(
      {
        'Program.cs': program(`${any}\n${about}`),
        'C.cs': HOME.replace('{', '{ public string Page(string slug) => slug;'),
      },
      'unreachable-route',
      { 'Program.cs': program(`${unmarked(about)}\n${any}`) },
    );
  });

  test.each([
    ['ignored-route-attribute', ROUTED.replace('public class AController', 'internal class «AController»'), ROUTED],
    ['ignored-route-attribute', ROUTED.replace('public string Get', 'string «Get»'), ROUTED],
    [
      'missing-attribute-route',
      '[ApiController]\npublic class «AController» { [HttpGet] public int A() => 1; [HttpGet] public int B() => 2; }',
      '[Route("[controller]/[action]")]\n[ApiController]\npublic class AController { [HttpGet] public int A() => 1; [HttpGet] public int B() => 2; }',
    ],
  ])('%s, in the controller', (rule, before, after) =>
    expectFix({ 'Program.cs': program(), 'C.cs': before }, rule, { 'C.cs': after }),
  );

  test('puts a controller in the area of its folder', () =>
    expectFix(
      {
        'Program.cs': program('app.MapAreaControllerRoute("admin", "Admin", "admin/{controller}/{action}");'),
        'Areas/Admin/C.cs': HOME.replace('HomeController', '«HomeController»'),
      },
      'unrouted-action',
      { 'Areas/Admin/C.cs': `[Area("Admin")]\n${HOME}` },
    ));
});

describe('stays quiet', () => {
  test.each([
    ['when a package gets the application', program('app.UseShopDefaults();'), ROUTED],
    ['when a package gets the services', program(undefined, 'builder.Services.AddShopDefaults();'), ROUTED],
    ['beside a dynamic route', program('app.MapDynamicControllerRoute<Slugs>("{**slug}");'), HOME],
    ['when the defaults cannot be read', program('app.MapControllerRoute("a", "a", Outside.Defaults());'), HOME],
    [
      'when a package may add the controller',
      program(
        'app.MapControllerRoute("in", "in", new { controller = "Account", action = "SignIn" });\napp.MapDefaultControllerRoute();',
        'builder.Services.AddControllers().AddMicrosoftIdentityUI();',
      ),
      HOME,
    ],
    [
      'about the order of modules that reflection finds',
      program('foreach (var module in app.Services.GetServices<IRoutes>()) module.Map(app);'),
      `${HOME.replace('{', '{ public string Page(string slug) => slug;')}
       interface IRoutes { void Map(IEndpointRouteBuilder r); }
       class A : IRoutes { public void Map(IEndpointRouteBuilder r) => r.MapControllerRoute("a", "{slug}", new { controller = "Home", action = "Page" }); }
       class B : IRoutes { public void Map(IEndpointRouteBuilder r) => r.MapControllerRoute("b", "about", new { controller = "Home", action = "About" }); }`,
    ],
  ])('%s', (_, start, code) => expectDiagnostics({ 'Program.cs': start, 'C.cs': code }));
});

describe('an application that cannot start', () => {
  test.each([
    [program('app.MapControllers();', ''), ROUTED],
    [program(), `${ROUTED} [ApiController] public class BController : ControllerBase { public int Get() => 1; }`],
    [program('app.MapGet("/a", () => 1).WithName("A"); app.MapGet("/b", () => 2).WithName("A");'), ''],
  ])('answers no request: %#', async (start, code) => {
    const { match } = await open({ 'Program.cs': start, 'C.cs': code });
    expect(match('GET /a')).toBe('error');
  });
});

test('a loose controller without attribute routes gets the default route', async () => {
  const { routes, match } = await expectDiagnostics({ 'HomeController.cs': HOME });
  expect(routes()).toEqual(['* /Home/About/{id?} HomeController.About']);
  expect(match('GET /home/about/1')).toBe('HomeController.About');
});
