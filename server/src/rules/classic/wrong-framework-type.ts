/** An attribute or an `Optional` of MVC in Web API, or the other way round. */
import type { Action, Controller } from '../../frameworks/classic/controllers/controller';
import { isHeeded } from '../../frameworks/classic/controllers/shared-names';
import { isVerbAttribute, verbsOf } from '../../frameworks/classic/controllers/verbs';
import {
  NAMESPACES,
  OPTIONALS,
  TITLES,
  type ClassicApplication,
  type Entry,
  type Flavor,
} from '../../frameworks/classic/model';
import { isRouteAttribute } from '../../frameworks/classic/table/attribute-routes';
import { isPrefixAttribute } from '../../frameworks/classic/table/prefixes';
import type { AttributeValue } from '../../languages/csharp/evaluation/attributes';
import { lastName, placeOf } from '../../languages/csharp/syntax';
import { ANY_METHOD } from '../../routing/route';
import { listOf } from '../../text/prose';
import type { Finding } from '../rule';
import { classicExample, defineClassicRule } from './classic-rule';

export const wrongFrameworkType = defineClassicRule({
  id: 'wrong-framework-type',
  severity: 'warning',
  summary: 'An attribute or an Optional of MVC 5 in Web API 2, or the other way round.',
  doc: "`System.Web.Mvc` and `System.Web.Http` each have a `Route`, an `HttpGet`, an `ActionName` and more, and each framework ignores the other's. Likewise Web API takes `UrlParameter.Optional` for a value that is present, and MVC does so with `RouteParameter.Optional`. The rule is quiet where the mix-up changes nothing, as with MVC's `[HttpPost]` on a Web API action that answers POST anyway.",
  example: classicExample(
    'webapi',
    'config.Routes.MapHttpRoute("Rpc", "api/{controller}/{action}");',
    'public class LettersController : ApiController\n{\n    [System.Web.Mvc.HttpGet]\n    public string Preview() => "preview";\n}',
    'System.Web.Mvc.',
    '',
  ),
  *check(application) {
    const { controllers, machine } = application.context;
    for (const controller of controllers) {
      const foreign = (attributes: readonly AttributeValue[] = []): AttributeValue[] =>
        attributes.filter((attribute) => !isHeeded(machine.compilation, controller.framework, attribute));
      for (const attribute of foreign(controller.levels[0]).filter(
        (each) => isRouteAttribute(each) || isPrefixAttribute(each),
      ))
        yield findingOf(controller, attribute, 'no route is made from it');
      for (const action of controller.actions) {
        for (const attribute of foreign(action.levels[0])) {
          const effect = effectOf(application, action, attribute);
          if (effect) yield findingOf(controller, attribute, effect);
        }
      }
    }
    for (const entry of application.entries) yield* foreignOptionals(entry);
  },
});

function effectOf(
  { context: { machine } }: ClassicApplication,
  action: Action,
  attribute: AttributeValue,
): string | undefined {
  const { name } = action.method.declaration;
  if (isRouteAttribute(attribute)) return 'no route is made from it';
  if (attribute.is('NonActionAttribute')) return `${name} is an action all the same`;
  if (attribute.is('ActionNameAttribute'))
    return action.attributes.some(({ is }) => is('ActionNameAttribute'))
      ? undefined
      : `the action is still known as '${name}'`;
  if (!isVerbAttribute(attribute)) return undefined;
  if (action.methods.includes(ANY_METHOD)) return `${name} answers every method`;
  const meant = verbsOf(machine, action.controller.framework, name, [attribute]).methods;
  return meant.every((method) => action.methods.includes(method))
    ? undefined
    : `${name} answers only ${listOf(action.methods)}`;
}

function findingOf({ framework }: Controller, { syntax, type }: AttributeValue, effect: string): Finding {
  const name = lastName(syntax.type.name);
  const at = placeOf(syntax.type);
  const hasTwin =
    !type.symbol && !syntax.arguments.some(({ value }) => value.kind !== 'string' && name.startsWith('AcceptVerbs'));
  const own = `${NAMESPACES[framework]}.${type.name.replace(/Attribute$/, '')}`;
  return {
    at,
    message: `This [${name}] is that of ${TITLES[otherThan(framework)]}, which ${TITLES[framework]} ignores, so ${effect}.`,
    fixes: hasTwin ? [{ title: `Use ${own}`, edits: [{ at, text: own }] }] : [],
  };
}

/** It matters only to an action that takes the value. */
function* foreignOptionals({ registration: { framework, kind }, defaults, targets }: Entry): Generator<Finding> {
  for (const [key, { optional, at, name }] of kind === 'pattern' ? defaults : []) {
    if (!optional || optional === framework) continue;
    const actions = [...targets.values()].flat().map(({ action }) => action);
    const isTaken = ({ needs, handler }: Action): boolean =>
      framework === 'webapi'
        ? needs().values.some((need) => need.key === key)
        : handler.parameters.some((parameter) => parameter.name.toLowerCase() === key);
    const taker = actions.find(isTaken);
    if (!taker) continue;
    const own = `${NAMESPACES[framework]}.${OPTIONALS[framework]}`;
    yield {
      at,
      message: `${OPTIONALS[optional]} is that of ${TITLES[optional]}. ${TITLES[framework]} takes it for a value, so a request without '${name}' is treated as if it had one for ${taker.handler.name}.`,
      fixes: [{ title: `Use ${OPTIONALS[framework]}`, edits: [{ at, text: own }] }],
    };
  }
}

function otherThan(framework: Flavor): Flavor {
  return framework === 'mvc5' ? 'webapi' : 'mvc5';
}
