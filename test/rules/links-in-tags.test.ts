/** Tag helper attributes and directives that cannot work. */
import { describe, expect, test } from 'vitest';
import { expectDiagnostics, expectFix } from '../support/fixture';
import { TAG_HELPERS, site, view } from '../support/links';

const VIEW = 'Views/Home/Index.cshtml';

describe('an attribute that is nearly one of a link', () => {
  test.each([
    ['<a asp-controller="Home" «asp-action-»"About">', '<a asp-controller="Home" asp-action="About">'],
    ['<a «asp-acton»="About">', '<a asp-action="About">'],
    ['<a «asp-controler»="Home" asp-action="About">', '<a asp-controller="Home" asp-action="About">'],
    ['<a «asp_action»="About">', '<a asp-action="About">'],
    ['<a asp-action="Item" «asp-id»="@id">', '<a asp-action="Item" asp-route-id="@id">'],
    ['<form asp-action="Item" «asp-routeid»="7">', '<form asp-action="Item" asp-route-id="7">'],
    ['<a asp-action="Item" «asp-route-id»"@id">', '<a asp-action="Item" asp-route-id="@id">'],
  ])('%s', (faulty, fixed) => expectFix(view(faulty), 'malformed-link', { [VIEW]: fixed }));

  test.each([
    '<a asp-action="About" asp-fragment="top" asp-host="a.test" asp-protocol="https">',
    '<form asp-action="About" asp-antiforgery="true">',
    '<a asp-action="About" asp-roles="Admin" asp-policy="Staff" asp-if="true" asp-valid="x">',
    '<input asp-for="Name" asp-format="{0}" />',
  ])('is not seen in %s', (text) => expectDiagnostics(view(text)));

  test('may belong to a tag helper of the application', () =>
    expectDiagnostics(
      site({
        [VIEW]: '<a asp-action="About" asp-actions="Index,About">',
        'Active.cs':
          '[HtmlTargetElement("a")] public class Active : TagHelper { public string AspActions { get; set; } }',
      }),
    ));
});

describe('a link attribute on an element that takes none', () => {
  test('is moved to the anchor around it', () =>
    expectFix(view('<a asp-action="About"><span class="icon" «asp-route-tab»="@tab"></span></a>'), 'malformed-link', {
      [VIEW]: '<a asp-action="About" asp-route-tab="@tab"><span class="icon"></span></a>',
    }));

  test.each(['<li «asp-action»="About">', '<input type="button" «asp-action»="About" />'])('%s', (text) =>
    expectDiagnostics(view(text), 'malformed-link'),
  );

  test.each([
    [
      'a tag helper for that element',
      { 'A.cs': '[HtmlTargetElement("li", Attributes = "asp-action")] class A : TagHelper { }' },
    ],
    [
      'a tag helper for any element',
      { 'A.cs': '[HtmlTargetElement(Attributes = "asp-action")] class A : TagHelper { }' },
    ],
    ["a package's tag helpers", { 'Views/_ViewImports.cshtml': '@addTagHelper *, Acme.Menus' }],
  ])('may be read by %s', (_, files) => expectDiagnostics(site({ [VIEW]: '<li asp-action="About">', ...files })));

  test('is still reported beside a tag helper for another element', () =>
    expectDiagnostics(
      site({
        [VIEW]: '<span «asp-action»="About">',
        'A.cs': '[HtmlTargetElement("li", Attributes = "asp-action")] class A : TagHelper { }',
      }),
      'malformed-link',
    ));

  test.each([
    '<pager asp-action="Gone" asp-route-id="1">',
    `<li asp-route-id="1"><script>x.attr('asp-route-id')</script>`,
  ])('is not seen in %s', (text) => expectDiagnostics(view(text)));
});

describe('@addTagHelper', () => {
  test.each([
    '*, Microsoft.AspNetCore.Mvc.TagHelpers;',
    '*, Microsoft.AspNetCore.Mvc.TagHelper',
    '*, Microsoft.AspNet.Mvc.TagHelpers',
    '*, Microsoft.AspNetCore.Mvc.TagHelpers // links',
    '* Microsoft.AspNetCore.Mvc.TagHelpers',
  ])('%s', (text) =>
    expectFix(
      site({ '_ViewImports.cshtml': `@addTagHelper «${text}»`, [VIEW]: '<a asp-action="About">' }),
      'malformed-link',
      {
        '_ViewImports.cshtml': TAG_HELPERS,
      },
    ),
  );

  test.each(['"*, Microsoft.AspNetCore.Mvc.TagHelpers"', '* , Microsoft.AspNetCore.Mvc.TagHelpers @* links *@'])(
    'may be written %s',
    (text) =>
      expectDiagnostics(site({ '_ViewImports.cshtml': `@addTagHelper ${text}`, [VIEW]: '<a asp-action="About">' })),
  );

  test("that adds only the project's own leaves the anchors as they are", () =>
    expectDiagnostics(
      site({ '_ViewImports.cshtml': '@addTagHelper *, App', [VIEW]: '«<a asp-action="About">»' }),
      'malformed-link',
    ));

  test('with a prefix reads only the tags that have it', () =>
    expectDiagnostics(
      view('@tagHelperPrefix th:\n<a asp-action="Gone"><th:a asp-action="«Lost»">'),
      'unknown-link-target',
    ));
});

test('the name of a page that does not exist lands in the query string', async () => {
  const { diagnostics } = await expectDiagnostics(view('<a asp-page="«/Prices»">'), 'unknown-link-target');
  expect(diagnostics[0]!.message).toBe(
    "No page is named '/Prices', so the link gives /?page=%2FPrices, which is no page.",
  );
});
