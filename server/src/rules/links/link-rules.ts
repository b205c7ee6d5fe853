/** The rules that report what comes of a link. Each takes one kind of outcome. */
import { reporting } from '../faults';
import { defineRule, exampleOf, type Rule } from '../rule';

function exampleWith(link: string, wrong: string, right: string): Rule['example'] {
  const code = `[Route("orders")]
public class OrdersController : ControllerBase
{
    [HttpGet("{id:int}")] public string Get(int id) => "order";
    [HttpPost] public IActionResult Create() => ${link};
}`;
  return exampleOf('OrdersController.cs', code, wrong, right);
}

export const unknownLinkTarget = defineRule({
  id: 'unknown-link-target',
  severity: 'warning',
  summary: 'A link names an action, controller, area, page, page handler or route that does not exist.',
  doc: "The URL is null, the result throws, or a pattern such as `{controller}/{action}` makes a URL that leads nowhere. Usual causes are an `Async` suffix, which an action's name loses, a method's name given for a route's, and a link that stays in the current area. The rule is quiet where a gap may declare the name, such as a package that is known to bring controllers, or a controller's base class from a package.",
  example: exampleWith('CreatedAtAction("Find", new { id = 1 }, null)', '"Find"', '"Get"'),
  ...reporting('no-target'),
});

export const missingLinkValue = defineRule({
  id: 'missing-link-value',
  severity: 'warning',
  summary: "A link lacks a value that its target's route needs, or passes it under a misspelt key.",
  doc: "No URL can be made. In ASP.NET Core the current request's values are reused only for a link to the same action or page, so a `{tenant}` in a shared prefix must be passed again. A key that nothing takes, such as `asp-route-idx` under `{id?}`, falls into the query string, and is reported when a parameter of a like name gets no value. The rule is quiet when the values are in an object that cannot be read, and in code that any request may run, such as a layout.",
  example: exampleWith('CreatedAtAction(nameof(Get), new { orderId = 1 }, null)', 'orderId', 'id'),
  ...reporting('missing-value'),
});

export const rejectedLinkValue = defineRule({
  id: 'rejected-link-value',
  severity: 'warning',
  summary: "A link passes a value that its target's route does not accept.",
  doc: 'Constraints apply when a URL is made, too. The rule judges literals, a `Guid` under `:int` or `:long`, and a whole number under `:guid`. It also reports a value named `page` in a link to an attribute route, once the application has a Razor Page.',
  example: exampleWith('CreatedAtAction(nameof(Get), new { id = "new" }, null)', '"new"', '1'),
  ...reporting('refused-value'),
});

export const redirectNotAllowed = defineRule({
  id: 'redirect-not-allowed',
  severity: 'warning',
  summary: 'A redirect leads to an action that does not take GET.',
  doc: 'A browser follows a redirect with GET, and gets 405. Anchors and forms are not judged, since a script may send them with another method.',
  example: exampleWith('RedirectToAction("Create")', '"Create"', '"Get", new { id = 1 }'),
  ...reporting('wrong-method'),
});

export const malformedLink = defineRule({
  id: 'malformed-link',
  severity: 'warning',
  summary: 'A link is written in a way that cannot work, whatever the routes are.',
  doc: 'A number or a string stands where an object of route values is expected; a tag has attributes that exclude each other, such as `href` and `asp-action`; an attribute is misspelt, or stands on an element that takes none; `@addTagHelper` names no assembly; or a file uses the tag helpers and lies outside the folders for which a `_ViewImports.cshtml` adds them.',
  example: exampleWith('RedirectToAction("Get", 7)', '7', 'new { id = 7 }'),
  ...reporting('malformed'),
});

export const missingTagHelpers = defineRule({
  id: 'missing-tag-helpers',
  severity: 'information',
  summary: 'A view has `asp-*` attributes in a project that adds the tag helpers nowhere.',
  doc: 'The page is served with the attributes as they are written, so its anchors have no `href` and its forms are sent to the current URL.',
  example: {
    faulty: {
      'Site.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web" />',
      'Pages/Index.cshtml': '@page\n<a asp-page="Index">Home</a>',
    },
    fixed: { 'Pages/_ViewImports.cshtml': '@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers' },
  },
  ...reporting('inert'),
});
