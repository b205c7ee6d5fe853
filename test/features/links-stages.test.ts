/** What an edit makes the links redo, and that what they keep is never stale. */
import { expect, test, vi } from 'vitest';
import { Cursor } from '../../server/src/languages/csharp/parser/cursor';
import { editing } from '../support/editing';
import { ROOT, open } from '../support/fixture';
import { site } from '../support/links';

const [INDEX, ABOUT] = ['Views/Home/Index.cshtml', 'Views/Home/About.cshtml'];

const FILES = site({
  [INDEX]: '<a asp-action="About">',
  [ABOUT]: '<a asp-action="Index">',
  'Mail.cs': 'class Mail { string Of(LinkGenerator links) => links.GetPathByAction("About", "Home"); }',
});

test('a key in a view redoes that view, and no application', async () => {
  const { service, redoneBy, messages } = await editing(FILES);
  const [application] = service.applications();
  expect(await redoneBy(INDEX, '<a asp-action="Gone">')).toEqual({
    links: 1,
    'link-targets': 1,
    'link-verdict': 1,
    'link-faults': 1,
  });
  expect(messages()).toEqual([expect.stringContaining("no action named 'Gone'")]);
  expect(service.applications()[0]).toBe(application);
});

test("a key in a service's link redoes that file", async () => {
  const { redoneBy } = await editing(FILES);
  expect(await redoneBy('Mail.cs', FILES['Mail.cs']!.replace('About', 'Index'))).toEqual({
    links: 1,
    'link-targets': 1,
    'link-verdict': 1,
    'link-faults': 1,
  });
});

test("one file's findings need no other file's links", async () => {
  const { service, redoneBy } = await editing(FILES);
  const text = FILES['Home.cs'].replace('About', 'Contact');
  const redone = await redoneBy('Home.cs', text, () => service.diagnosticsIn(`${ROOT}/${INDEX}`));
  expect([redone.links, redone['link-targets']]).toEqual([undefined, 1]);
});

test('a renamed action breaks the links in files that are not read again', async () => {
  const { redoneBy, messages } = await editing(FILES);
  const redone = await redoneBy('Home.cs', FILES['Home.cs'].replace('About', 'Contact'));
  expect(redone.links).toBeUndefined();
  expect(messages()).toHaveLength(2);
});

test('an edit that only moves routes resolves no link again', async () => {
  const { redoneBy } = await editing(FILES);
  const redone = await redoneBy('Home.cs', `// A comment.\n${FILES['Home.cs']}`);
  expect([redone.application, redone['link-targets'], redone['link-verdict']]).toEqual([1, undefined, undefined]);
});

test.each([
  ['a parameter', 'About(string tab)', 'About(string tabs)', "takes no 'tab'"],
  ['a template', 'items/{id}', 'items/{key}', 'no value for {key}'],
  ['a constraint', 'items/{id}', 'items/{id:guid}', "'7' is not"],
  ['a method', 'HttpGet("items', 'HttpPost("items', 'takes only POST'],
  ['an area', 'public class', '[Area("Admin")] public class', "named 'Home'"],
])('a sound link is judged again when %s changes', async (_, from, to, message) => {
  const files = site({
    'Pages/Terms.cshtml': '@page\n<a asp-controller="Home" asp-action="About" asp-route-tab="a">',
    'Shop.cs':
      'public class ShopController : Controller { public object Go() => RedirectToAction("Item", "Home", new { id = 7 }); }',
  });
  const { redoneBy, messages } = await editing(files);
  expect(messages()).toEqual([]);
  await redoneBy('Home.cs', files['Home.cs'].replace(from, to));
  expect(messages()).toContainEqual(expect.stringContaining(message));
});

test('a view follows its imports, the constants that it names and the views that render it', async () => {
  const { redoneBy, messages } = await editing(
    site({
      [ABOUT]: '<a asp-action="@Names.Target">',
      [INDEX]: '',
      'Names.cs': 'class Names { public const string Target = "Index"; }',
      'Shop.cs': 'public class ShopController : Controller { public IActionResult Cart() => View(); }',
    }),
  );
  expect(messages()).toEqual([]);
  await redoneBy('Names.cs', 'class Names { public const string Target = "Cart"; }');
  expect(messages()).toEqual([expect.stringContaining("no action named 'Cart'")]);
  await redoneBy(INDEX, '<partial name="About" />');
  expect(messages()).toEqual([]);
  await redoneBy('_ViewImports.cshtml', '');
  expect(messages()).toEqual([expect.stringContaining('make no URL')]);
});

test('calls that are never closed are not parsed again for each of them', async () => {
  const peeks = async (count: number) => {
    const { service } = await open(site({ [INDEX]: '@Url.Action('.repeat(count) }));
    const peek = vi.spyOn(Cursor.prototype, 'peek');
    expect(service.diagnostics()).toEqual([]);
    const { length } = peek.mock.calls;
    peek.mockRestore();
    return length;
  };
  expect(await peeks(2000)).toBeLessThan((await peeks(1000)) * 2.5);
});
