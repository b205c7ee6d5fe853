import { describe, expect, test } from 'vitest';
import { action, expectRename, refusalOf } from '../support/features';
import { MVC_PROGRAM, open } from '../support/fixture';

describe('with links', () => {
  const linked = (link: string, own = 'Ok()') =>
    action(
      `[HttpGet("{«i¦d»}", Name = "one")] public object Get(int «id») => ${own};\n[HttpPost] public object Add(Order o, int id) => ${link};`,
    );

  test('renames their keys', () => expectRename(linked('CreatedAtAction(nameof(Get), new { «id» = id }, new { id })')));

  test('renames a key that is also the variable', () => expectRename(linked('Ok()', 'Url.Link("one", new { «id» })')));

  test.each([
    ['id', 'n = id'],
    ['o.Id', 'n = o.Id'],
  ])('gives a key to new { %s }', (before, after) =>
    expectRename(
      linked(`CreatedAtRoute("one", new { ${before} }, o)`),
      'n',
      linked(`CreatedAtRoute("one", new { ${after} }, o)`).replace('¦', ''),
    ),
  );

  test.each([
    ['CreatedAtRoute("one", Values.Of(o), o)', /cannot be read/],
    ['CreatedAtRoute("one", new { id, renamed = 1 }, o)', /already passes/],
  ])('refuses beside %s', async (link, why) => expect(await refusalOf(linked(link))).toMatch(why));
});

describe('around links', () => {
  const GET =
    '[HttpGet("{«i¦d»}")] public object Get(int «id») => Ok();\n[HttpGet("all")] public object List() => Ok();';
  const app = (body: string, view = '', get = GET) => ({
    'Shop.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web"></Project>',
    'Program.cs': MVC_PROGRAM.replace('AddControllers', 'AddControllersWithViews'),
    'OrdersController.cs': action(`${get}\n[HttpPost] public object Add(bool b) { ${body} }`),
    'Views/_ViewImports.cshtml': '@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers',
    'Views/Orders/List.cshtml': view,
  });
  const UNMARKED = GET.replace('¦', '');

  test('renames the key in a variable that only links use', () =>
    expectRename(app('var v = new { «id» = 1 }; return b ? RedirectToAction("Get", v) : Url.Action("Get", v);')));

  test.each([
    ['var v = new { id = 1 }; Log($"{v.id}"); return RedirectToAction("Get", v);', '', /also used at/],
    ['var v = new { id = 1 }; return CreatedAtAction("Get", v, v);', '', /also used at/],
    ['var v = new { id = 1 }; Url.Action("List", v); return RedirectToAction("Get", v);', '', /also used at/],
    ['return RedirectToAction(Next(), new { id = 1 });', '', /may lead to/],
    ['return Ok();', '<pager to="Get" asp-route-id="1" />', /may lead to/],
  ])('refuses beside %s %s', async (body, view, why) => expect(await refusalOf(app(body, view))).toMatch(why));

  test('follows a choice of actions and a custom tag helper', () =>
    expectRename(
      app(
        'return RedirectToAction(b ? "Get" : "List", new { «id» = 1 });',
        '<nav-link asp-action="Get" asp-route-«id»="1" />',
      ),
    ));

  test('refuses when the other choice takes the key from the query', async () => {
    const files = app(
      'return RedirectToAction(b ? "Get" : "List", new { id = 1 });',
      '',
      GET.replace('List()', 'List(int id)'),
    );
    expect(await refusalOf(files)).toMatch(/may also lead to GET \/orders\/all/);
  });

  test('is not held up by links that lead elsewhere', () =>
    expectRename(
      app(
        'return RedirectToAction(Next(), "Users", new { id = 1 });',
        '<nav-link asp-controller="Users" asp-action="Get" asp-route-id="1" />\n@* <pager asp-route-id="1" /> *@',
      ),
    ));

  test.each([
    ['return RedirectToAction("Get", new { «i¦d» = 1 });', '<a asp-action="Get" asp-route-«id»="1"></a>'],
    ['return RedirectToAction("Get", new { «id» = 1 });', '<a asp-action="Get" asp-route-«i¦d»="1"></a>'],
  ])('starts from a key in %s %s', (body, view) => expectRename(app(body, view, UNMARKED)));

  test('says why a key of the query is not renamed', async () =>
    expect(await refusalOf(app('return RedirectToAction("List", new { pa¦ge2 = 1 });', '', UNMARKED))).toMatch(
      /no route parameter of GET \/orders\/all/,
    ));

  test('the fix for an unbound value is the whole rename, and names the other files', async () => {
    const get =
      '[HttpGet("{id}")] public object Get(int order¦Id) => Ok();\n[HttpGet("all")] public object List() => Ok();';
    const link = '<a asp-action="Get" asp-route-id="1"></a>';
    const { service, cursor, apply, textOf } = await open(app('return Url.Action("Get", new { id = 1 });', link, get));
    const [fix] = service.codeActions({ file: cursor.file, start: cursor.offset, end: cursor.offset });
    expect(fix!.title).toBe('Rename {id} to {orderId}, also in List.cshtml');
    await apply(fix!.edits);
    expect(textOf('OrdersController.cs')).toMatch(/"\{orderId\}"[^]*new \{ orderId = 1 \}/);
    expect(textOf('Views/Orders/List.cshtml')).toContain('asp-route-orderId');
    expect(service.diagnostics()).toEqual([]);
  });
});
