/** An MVC action whose verb attributes leave no method. */
import type { Action } from '../../frameworks/classic/controllers/controller';
import { placeOf } from '../../languages/csharp/syntax';
import { listOf } from '../../text/prose';
import type { Edit, Fix } from '../../text/span';
import type { RuleContext } from '../rule';
import { classicExample, defineClassicRule } from './classic-rule';

export const conflictingVerbs = defineClassicRule({
  id: 'conflicting-verbs',
  severity: 'warning',
  summary: 'An MVC 5 action with two verb attributes, which no request satisfies.',
  doc: 'Web API and ASP.NET Core add verb attributes up. MVC 5 asks each of them, and all must accept the request, so an action with `[HttpGet]` and `[HttpPost]` gets none: its URL is a 404.',
  example: classicExample(
    'mvc5',
    'routes.MapRoute("Default", "{controller}/{action}");',
    'public class SearchController : Controller\n{\n    [HttpGet, HttpPost]\n    public ActionResult Results() => View();\n}',
    'HttpGet, HttpPost',
    'AcceptVerbs(HttpVerbs.Get | HttpVerbs.Post)',
  ),
  *check({ context: { controllers } }, context) {
    for (const action of controllers.flatMap(({ actions }) => actions)) {
      const { verbAttributes, methods, handler } = action;
      const [first] = verbAttributes;
      if (methods.length > 0 || !first || verbAttributes.length < 2) continue;
      const names = listOf(verbAttributes.map(({ syntax }) => `[${syntax.type.name}]`));
      const message = `In MVC a request must satisfy both ${names}, which none does, so ${handler.name} gets 404 for every method.`;
      yield { at: placeOf(first.at), message, fixes: acceptVerbsFix(action, context) };
    }
  },
});

function acceptVerbsFix({ verbAttributes, levels }: Action, context: RuleContext): Fix[] {
  const verbs = verbAttributes.map(({ type }) => /^Http(\w+)Attribute$/.exec(type.name)?.[1]);
  const [first, ...others] = verbAttributes;
  if (!first || verbs.includes(undefined) || !verbAttributes.every((attribute) => levels[0]?.includes(attribute)))
    return [];
  const { text } = context.lines(first.at.file);
  const removals = others.map(({ at: { file, start, end } }): Edit => {
    const [before, after] = [text.slice(0, start), text.slice(end)];
    const comma = /\s*,\s*$/.exec(before)?.[0];
    if (comma) return { at: { file, start: start - comma.length, end }, text: '' };
    const rest = /^\s*(,\s*|\]\s*)/.exec(after)?.[0] ?? '';
    return {
      at: { file, start: rest.includes(']') ? before.lastIndexOf('[') : start, end: end + rest.length },
      text: '',
    };
  });
  const joined = `AcceptVerbs(${verbs.map((verb) => `HttpVerbs.${verb}`).join(' | ')})`;
  return [{ title: `Change to [${joined}]`, edits: [{ at: placeOf(first.at), text: joined }, ...removals] }];
}
