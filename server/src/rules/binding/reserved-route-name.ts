/** A parameter with the name of a route value that the framework sets itself. */
import { keyOf, type Receiver } from '../../routing/binding';
import type { Route } from '../../routing/route';
import { parametersOf } from '../../templates/tree';
import { sourceEdit } from '../../text/traced';
import { defineRule, exampleOf, type Finding } from '../rule';
import { perHandler } from './handlers';
import { isOwnValue, receiverTitle, relatedValue, valueTitle, witnessOf } from './routes';

export const reservedRouteName = defineRule({
  id: 'reserved-route-name',
  severity: 'warning',
  summary: 'A route value of your own has a name that routing reserves.',
  doc: "`action`, `controller` and `area` in MVC, and `page` in Razor Pages, name the handler. In a template, `{action}` matches only the action's own name. A Razor Page's parameter named `page` gets the page's path, never the query string's value. A template that uses `{action}` as it is meant, with no parameter of that name, is fine.",
  example: exampleOf(
    'JobsController.cs',
    `public class JobsController : ControllerBase
{
    [HttpPost("jobs/{action}")] public string Run(string action) => action;
}`,
    '{action}")] public string Run(string action) => action',
    '{command}")] public string Run(string command) => command',
  ),
  check: perHandler(function* ({ own }) {
    for (const route of own) {
      const { binding } = route.handler;
      for (const name of binding?.reservedNames ?? []) {
        const fixed = route.requiredValues?.get(name);
        const isNamed = (receiver: Receiver): boolean =>
          keyOf(receiver).toLowerCase() === name && receiver.source !== 'other';
        const receiver = binding?.parameters.find(isNamed) ?? (name === 'page' && binding?.properties().find(isNamed));
        const finding = fixed && receiver && findingOf(route, receiver, name, fixed);
        if (finding) yield (application) => ({ ...finding, witness: witnessOf(application, route) });
      }
    }
  }),
});

function findingOf(route: Route, receiver: Receiver, name: string, fixed: string): Finding | undefined {
  const value = parametersOf(route.template).find((parameter) => parameter.name.toLowerCase() === name);
  const target = receiverTitle(receiver);
  if (!value) {
    if (receiver.mark === 'route' || !receiver.prefersRouteToQuery(route.methods)) return undefined;
    const message = `Routing sets '${name}' to '${fixed}', and ${target} gets that in place of the query string's value.`;
    const edit = receiver.rebind('query');
    return { at: receiver.at, message, fixes: edit ? [{ title: 'Bind it from the query string', edits: [edit] }] : [] };
  }
  // A prefix such as `{controller}/{action}` is meant so, and a parameter may then ask which action it is.
  if (!isOwnValue(route, value) && receiver.mark === 'route') return undefined;
  const other = `${name}Name`;
  const edits = [sourceEdit(route.template.text, { ...value.nameRange, text: other }), receiver.bindTo(other)];
  return {
    at: receiver.at,
    message: `Routing reserves '${name}': ${valueTitle(route, value.name)} matches only '${fixed}', so ${target} never gets another value and other URLs get 404.`,
    related: relatedValue(route, value),
    fixes:
      isOwnValue(route, value) && edits.every((edit) => edit !== undefined)
        ? [{ title: `Rename it to ${valueTitle(route, other)}`, edits }]
        : [],
  };
}
