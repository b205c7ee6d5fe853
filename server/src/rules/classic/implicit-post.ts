/** A Web API action that reads like a query, and answers POST only. */
import { routesOfAction } from '../../frameworks/classic/checks/attempts';
import { isVerbAttribute } from '../../frameworks/classic/controllers/verbs';
import { examplesOf } from '../../routing/requests/examples';
import { attributeFix } from '../conflicts/parting-fixes';
import { classicExample, defineClassicRule } from './classic-rule';

const QUERY_NAME =
  /^(Find|Search|List|Fetch|Retrieve|Read|Look[uU]p|Query|Count|Show|Details?|Index|All|By|Download|Exists)(?![a-z])/;

export const implicitPost = defineClassicRule({
  id: 'implicit-post',
  severity: 'information',
  summary: 'A Web API 2 action that reads like a query, and answers POST only.',
  doc: 'Without a verb attribute, an action whose name does not start with a verb such as `Get` answers POST, and a GET for it gets 405. The rule reports names such as `Find…`, `Search…` and `List…` on actions that return something and take no body. Source does not show whether clients do post, so this is not a warning.',
  example: classicExample(
    'webapi',
    'config.MapHttpAttributeRoutes();',
    'public class BooksController : ApiController\n{\n    [Route("books/search")]\n    public string Search(string term) => term;\n}',
    '[Route',
    '[HttpGet, Route',
  ),
  *check(application, context) {
    for (const action of application.context.controllers.flatMap(({ actions }) => actions)) {
      const { handler, controller, method, verbSource, levels } = action;
      const { name, returnType } = method.declaration;
      if (controller.framework !== 'webapi' || verbSource !== 'default' || !QUERY_NAME.test(name)) continue;
      if (returnType?.name === 'void' || levels.flat().some(isVerbAttribute) || action.needs().hasModel) continue;
      const [example] = routesOfAction(application, action).flatMap((route) => examplesOf(application.router, route));
      if (!example) continue;
      const witness = { ...example.request, method: 'GET' };
      yield {
        at: handler.at,
        message: `${name} has no verb attribute and its name starts with no verb, so it answers POST only: GET ${witness.url} does not reach it.`,
        witness,
        fixes: attributeFix({ before: handler.declaration, attribute: '[HttpGet]' }, context),
      };
    }
  },
});
