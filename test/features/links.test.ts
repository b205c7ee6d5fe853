import { describe, expect, test } from 'vitest';
import { open } from '../support/fixture';
import { api, site, view } from '../support/links';

describe('hover', () => {
  test.each([
    [
      api('Url.Action("G¦et", new { id = number, print = true })'),
      'Gives `/orders/{id}?print=True`\n\n**GET** `/orders/{id:int}` → OrdersController.Get',
    ],
    [
      api('uris.GetPathBy¦Expression<OrdersController>(c => c.Get(2, false, null))'),
      'Gives `/orders/2?print=False`\n\n**GET** `/orders/{id:int}` → OrdersController.Get',
    ],
    [
      api('Url.Act¦ion()', '{tenant}'),
      'Gives `/{tenant}`\n\n**POST** `/{tenant}` → OrdersController.Create\n\nIt takes `tenant` from the current request.',
    ],
    [
      api('Url.Action("G¦et", "Orders", Pick())'),
      '**GET** `/orders/{id:int}` → OrdersController.Get\n\nThe URL depends on values that are known only at run time.',
    ],
    [view('<a asp-page="/Cart/In¦dex">'), 'Gives `/Cart`\n\n**ANY** `/Cart` → Pages/Cart/Index.cshtml'],
    [api('Url.Action("Get", new { id = num¦ber })'), undefined],
  ])('%#', async (files, markdown) => {
    const { service, cursor } = await open(files);
    expect((await service.hover(cursor))?.markdown).toBe(markdown);
  });
});

describe('completion', () => {
  test.each([
    [api('Url.Action("¦")'), ['Get', 'Lines', 'Find', 'Create']],
    [api('Url.Action("¦", "Users")'), ['Profile']],
    [api('Url.Action("Profile", "¦")'), ['Orders', 'Users']],
    [api('CreatedAtRoute("¦")'), ['GetOrder']],
    [api('Url.Action("Get", new { ¦ })'), ['id', 'print']],
    [api('CreatedAtAction("Get", new { ¦ })'), ['id', 'print']],
    [api('Url.Action("Get", new { id = 1, p¦ })'), ['print']],
    [api('Url.Action("Get", new { id = Math.Max(1, ¦2) })'), []],
    [view('<a asp-action="¦">'), ['Index', 'About', 'Item']],
    [view('<a asp-area="¦">'), ['Admin']],
    [view('<a asp-page="¦">'), ['/Cart/Index', '/Terms']],
    [view('<a asp-page="/Cart/Index" asp-page-handler="¦">'), ['Clear']],
    [view('<a asp-action="About" asp-route-¦>'), ['id', 'tab']],
  ])('%#', async (files, labels) => {
    const { service, cursor } = await open(files);
    expect((await service.completions(cursor)).map(({ label }) => label)).toEqual(labels);
  });

  test.each([
    ['Url.Action("L¦ns")', 'Lines', 'Url.Action("Lines")'],
    ['Url.Action("L¦)', 'Lines', 'Url.Action("Lines)'],
    ['Url.Action("Get", new { i¦ })', 'id', 'Url.Action("Get", new { id =  })'],
    ['Url.Action("Get", new { k¦ey = 1 })', 'id', 'Url.Action("Get", new { id = 1 })'],
  ])('turns %s into %s', async (before, label, after) => {
    const { service, cursor, apply, textOf } = await open(api(before));
    await apply([(await service.completions(cursor)).find((item) => item.label === label)!.edit]);
    expect(textOf('Orders.cs')).toBe(api(after)['Orders.cs']);
  });
});

describe('definition', () => {
  test.each([
    [api('Url.Action("Fi¦nd")'), 'Orders.cs:6', 'Search'],
    [api('Url.Action("Profile", "Us¦ers")'), 'Users.cs:1', 'UsersController'],
    [api('Url.Link("Get¦Order", null)'), 'Orders.cs:4', '"GetOrder"'],
    [api('Url.Action("Get", new { i¦d = 1 })'), 'Orders.cs:4', 'id'],
    [api('Url.Action("Get", new { id = 1, pri¦nt = true })'), 'Orders.cs:4', 'print'],
    [view('<a asp-page="/Te¦rms">'), 'Pages/Terms.cshtml:1', '@page'],
    [view('<a asp-page="/Cart/Index" asp-page-handler="Cl¦ear">'), 'Pages/Cart/Index.cshtml.cs:1', 'OnPostClearAsync'],
  ])('%#', async (files, line, text) => {
    const { service, cursor, show } = await open(files);
    const found = (await service.definitions(cursor)).map(({ to }) => show(to).replace(/@\d+/, ''));
    expect(found).toEqual([`${line} «${text}»`]);
  });
});

test("an action's references are its links", async () => {
  const { service, cursor, marks } = await open(
    site({
      'A.cs': 'public class AController : Controller { public object Sh¦ow() => Url.Action(«"Show"»); }',
      'Views/Home/Index.cshtml': '<a asp-controller="A" asp-action="«Show»"></a><a asp-action="About"></a>',
    }),
  );
  expect((await service.references(cursor)).map(({ at }) => at)).toEqual(marks);
});
