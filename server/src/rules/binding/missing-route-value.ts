/** A parameter that asks for a route value which its route does not have. */
import type { Application } from '../../routing/application';
import { hasRouteValue, isSameName, keyOf } from '../../routing/binding';
import type { HandlerParameter, Route } from '../../routing/route';
import { parametersOf, type Parameter } from '../../templates/tree';
import { groupBy } from '../../text/keyed';
import { listOf } from '../../text/prose';
import { encloses, spanKey, type Fix } from '../../text/span';
import { closestNames } from '../../text/spelling';
import { isHalfTyped, sourceEdit } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import { defineRule, exampleOf, type Finding } from '../rule';
import { forgottenBraces } from './forgotten-braces';
import { partialValues } from './partial-values';
import { fixOf, isSound, keySpan, renameValue, valueTitle, witnessOf } from './routes';

export const missingRouteValue = defineRule({
  id: 'missing-route-value',
  severity: 'warning',
  summary: 'A parameter asks for a route value that its route does not have.',
  doc: "`[FromRoute]`, `@Param('id')` and `@Path()` take a value from the route and from nowhere else, so the parameter never gets one. A minimal API refuses to build such an endpoint. The rule also reports `id` written for `{id}` beside a required parameter of that name, and a required parameter that one of a handler's templates leaves out. It is quiet when another route to the same handler has the value and the handler can run without it, when a part of the route is unknown, and when code may set the value.",
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/orders/{id}", ([FromRoute(Name = "orderId")] int key) => key);',
    '"orderId"',
    '"id"',
  ),
  *check(application) {
    for (const routes of groupBy(application.routes, ({ handler }) => spanKey(handler.at)).values()) {
      yield* forgottenBraces(application, routes);
      if (routes.length > 1 && !routes[0].conventional) yield* partialValues(application, routes.filter(isKnown));
      const { handler } = routes[0];
      const { binding } = handler;
      const marked = binding?.parameters.filter(({ marker }) => marker === 'FromRoute') ?? handler.parameters;
      for (const parameter of marked) {
        if (parameter.source !== 'route') continue;
        const key = keyOf(parameter);
        if (hasUnknown(key) || (parameter.key && isHalfTyped(parameter.key))) continue;
        const lacking = routes.filter((route) => isKnown(route) && !hasRouteValue(route, key));
        const [route] = lacking;
        if (!route) continue;
        if (binding?.isStrict || (lacking.length === routes.length && !binding?.isSetByCode(key)))
          yield findingOf(application, route, parameter);
      }
    }
  },
});

/** What is unserved may be meant for a prefix that has the value. */
function isKnown(route: Route): boolean {
  return isSound(route) && route.unserved === undefined && route.unresolved === undefined && !hasUnknown(route.path);
}

function findingOf(application: Application, route: Route, parameter: HandlerParameter): Finding {
  const key = keyOf(parameter);
  const values = parametersOf(route.template).filter(({ name }) => !route.requiredValues?.has(name.toLowerCase()));
  const has = values.length > 0 ? ` It has ${listOf(values.map(({ name }) => valueTitle(route, name)))}.` : '';
  const effect = route.handler.binding?.isStrict
    ? 'the endpoint cannot be built and requests to this application fail with 500'
    : (parameter.whenMissing ?? `'${parameter.name}' never gets a value`);
  return {
    at: keySpan(route, parameter),
    message: `The route '${route.path}' has no value named '${key}', so ${effect}.${has}`,
    related: [{ at: route.at, message: `The route '${route.path}'` }],
    witness: witnessOf(application, route),
    fixes: meantValues(route, values, key).flatMap((value) => fixesOf(route, parameter, value)),
  };
}

/** Of the values that nothing takes, the nearest by name, or the only one. */
function meantValues(route: Route, values: readonly Parameter[], key: string): Parameter[] {
  const taken = route.handler.parameters.filter(({ source }) => source !== 'other').map(keyOf);
  const free = values.filter(({ name }) => !taken.some((other) => isSameName(route, name, other)));
  const near = closestNames(
    key,
    free.map(({ name }) => name),
  );
  return near.length > 0 ? free.filter(({ name }) => near.includes(name)) : free.slice(-2).reverse();
}

function fixesOf(route: Route, parameter: HandlerParameter, value: Parameter): Fix[] {
  const { key } = parameter;
  const edit = key && sourceEdit(key, { start: 0, end: key.value.length, text: value.name });
  if (edit && encloses(route.handler.declaration, edit.at))
    return [...fixOf(`Change to '${value.name}'`, edit), ...renameValue(route, value, parameter)];
  const receiver = route.handler.binding?.parameters.find((other) => other === parameter);
  return [
    ...renameValue(route, value, parameter),
    ...fixOf(`Bind '${parameter.name}' to ${valueTitle(route, value.name)}`, receiver?.bindTo(value.name)),
  ];
}
