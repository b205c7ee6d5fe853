/** Who may call the actions of a classic application. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readCases } from '../../conformance/recorders/cases.mjs';
import { API_DEFAULT, GET, INDEX, MVC_DEFAULT, START_MVC, api, mvc, start } from '../../support/classic';
import { open, type Files } from '../../support/fixture';

const CASES = `${import.meta.dirname}/../../conformance/cases/classic-access`;
const truth = JSON.parse(readFileSync(`${CASES}.truth.json`, 'utf8')).cases;

test.each(readCases(`${CASES}.cases`))('is what Web API answered: $name', async ({ name, files }) => {
  const { service } = await open(files);
  const { requests } = truth[name];
  expect(
    requests.map(({ url }) => service.answers({ text: `GET ${url}` })[0]!.outcome.routes[0]!.access!().kind),
  ).toEqual(requests.map(({ status }) => (status === 401 ? 'authorized' : 'anonymous')));
});

async function accessIn(files: Files) {
  const { kind, by } = (await open(files)).service.applications()[0]!.routes[0]!.access!();
  return `${kind} ${by.join()}`.trim();
}

const page = (attribute: string, more = '') => ({ ...mvc([MVC_DEFAULT], `${attribute} ${INDEX}`), 'More.cs': more });
const filtered = (statement: string) => ({
  ...page('', `static class Filters { public static void Add(GlobalFilterCollection filters) { ${statement} } }`),
  ...start('Filters.Add(GlobalFilters.Filters);', START_MVC),
});
const configured = (rules: string) => ({ ...page(''), 'Web.config': `<configuration>${rules}</configuration>` });
const DENY = '<system.web><authorization><deny users="?" /></authorization></system.web>';

test.each([
  ['roles', page('[Authorize(Roles = "Staff, Owner")]'), 'authorized Staff,Owner'],
  ["the other framework's attribute", page('[System.Web.Http.Authorize]'), 'anonymous'],
  ['a global filter', filtered('filters.Add(new AuthorizeAttribute());'), 'authorized'],
  ['a harmless global filter', filtered('filters.Add(new HandleErrorAttribute());'), 'anonymous'],
  [
    'a global filter under a condition',
    filtered('if (Flags.On) filters.Add(new AuthorizeAttribute());'),
    'unknown Flags.On',
  ],
  [
    'an attribute with a test of its own',
    page(
      '[Open]',
      'using System.Web.Mvc; class OpenAttribute : AuthorizeAttribute { protected override bool AuthorizeCore(HttpContextBase c) => Flags.On; }',
    ),
    'unknown Open',
  ],
  [
    'a hook of the controller',
    page('protected override void OnActionExecuting(ActionExecutingContext c) { c.Result = Gate.Of(c); }'),
    'unknown PagesController.OnActionExecuting',
  ],
  ['a module', page('', 'class Gate : IHttpModule { void Run() { Response.StatusCode = 401; } }'), 'unknown Gate'],
  [
    'a message handler',
    {
      ...api(['config.MessageHandlers.Add(new Key());', API_DEFAULT], GET),
      'Key.cs': 'class Key : DelegatingHandler { object R => HttpStatusCode.Forbidden; }',
    },
    'unknown Key',
  ],
  ['a rule of Web.config', configured(DENY), 'unknown Web.config'],
  ['a rule for its path', configured(`<location path="pages">${DENY}</location>`), 'unknown Web.config'],
  ['a rule for another path', configured(`<location path="elmah.axd">${DENY}</location>`), 'anonymous'],
])('%s', async (_, files, access) => expect(await accessIn(files)).toBe(access));

test('an obsolete action is deprecated', async () => {
  const { service } = await open(mvc([MVC_DEFAULT], `[Obsolete] ${INDEX} public ActionResult List() => null;`));
  expect(service.applications()[0]!.routes.map((route) => route.isDeprecated!())).toEqual([true, false]);
});
