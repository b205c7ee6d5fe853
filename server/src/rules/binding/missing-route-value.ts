/** A parameter that asks for a route value which its route does not have. */
import type { Application } from '../../routing/application';
import { hasRouteValue, isSameName, keyOf, routeReceivers } from '../../routing/binding';
import type { HandlerParameter, Route } from '../../routing/route';
import { parametersOf, type Parameter } from '../../templates/tree';
import { listOf } from '../../text/prose';
import { encloses, type Fix } from '../../text/span';
import { closestNames } from '../../text/spelling';
import { isHalfTyped, sourceEdit } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import { defineRule, exampleOf, type Finding } from '../rule';
import { forgottenBraces } from './forgotten-braces';
import { perHandler, type HandlerRoutes, type Suspicion } from './handlers';
import { isQueryLike } from './meant-receiver';
import { partialValues } from './partial-values';
import { fixOf, isFrameworkValue, isOwnValue, isSound, keySpan, renameValue, valueTitle, witnessOf } from './routes';

export const missingRouteValue = defineRule({
  id: 'missing-route-value',
  severity: 'warning',
  summary: 'A parameter asks for a route value that its route does not have.',
  doc: "`[FromRoute]`, `@Param('id')` and `@Path()` take a value from the route and from nowhere else, so the parameter never gets one. A minimal API refuses to build such an endpoint. The rule also reports `id` written for `{id}` beside a required parameter of that name, and a required parameter that one of a handler's templates leaves out. It is quiet when another route to the same handler has the value and the handler can run without it, when an unknown part of the route may hold the value, and when code may set the value.",
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/orders/{id}", ([FromRoute(Name = "orderId")] int key) => key);',
    '"orderId"',
    '"id"',
  ),
  check: perHandler(function* (routes) {
    const { all } = routes;
    yield* forgottenBraces(all);
    if (all.length > 1 && !all[0].conventional) yield* partialValues(all.filter(isKnown));
    yield* missingValues(routes, 'harmful');
  }),
});

export function* missingValues({ all }: HandlerRoutes, kind: 'harmful' | 'harmless'): Generator<Suspicion> {
  const { binding, parameters } = all[0].handler;
  for (const parameter of binding?.parameters.filter(({ mark }) => mark === 'route') ?? parameters) {
    const key = keyOf(parameter);
    if (parameter.source !== 'route' || hasUnknown(key) || (parameter.key && isHalfTyped(parameter.key))) continue;
    const lacking = all.filter((route) => !hasRouteValue(route, key) && (isKnown(route) || hasSpareValue(route)));
    const [route] = lacking;
    if (!route || isHarmless(route, parameter) !== (kind === 'harmless')) continue;
    if (binding?.isStrict || (lacking.length === all.length && !binding?.isSetByCode(key)))
      yield (application) => findingOf(application, route, parameter);
  }
}

/** What is unserved may be meant for a prefix that has the value. */
function isKnown(route: Route): boolean {
  return isSound(route) && route.unserved === undefined && route.unresolved === undefined && !hasUnknown(route.path);
}

/** Whatever its prefix turns out to be, a value of its own template that nothing takes shows a slip of the name. */
function hasSpareValue(route: Route): boolean {
  const isOwnKnown = route.written.every(({ isPrefix, text }) => isPrefix || !hasUnknown(text.value));
  return isSound(route) && isOwnKnown && spareValues(route).some((value) => isOwnValue(route, value));
}

function spareValues(route: Route): Parameter[] {
  const taken = routeReceivers(route.handler).map(keyOf);
  return ownValues(route).filter(({ name }) => !taken.some((other) => isSameName(route, name, other)));
}

function ownValues(route: Route): Parameter[] {
  return parametersOf(route.template).filter(({ name }) => !route.requiredValues?.has(name.toLowerCase()));
}

/** It has a default, and nothing shows that a value was meant for it: a spare one in the route, or a list's other filters. */
function isHarmless(route: Route, parameter: HandlerParameter): boolean {
  const { binding } = route.handler;
  if (!binding?.parameters.some((each) => each === parameter && each.hasDefault) || binding.isStrict) return false;
  const isFilter = isQueryLike(parameter.name) && binding.parameters.some(({ origin }) => origin === 'query');
  return !isFilter && !hasSpareValue(route);
}

function findingOf(application: Application, route: Route, parameter: HandlerParameter): Finding {
  const key = keyOf(parameter);
  const values = ownValues(route);
  const receiver = route.handler.binding?.parameters.find((other) => other === parameter);
  const has = values.length > 0 ? ` It has ${listOf(values.map(({ name }) => valueTitle(route, name)))}.` : '';
  const effect = route.handler.binding?.isStrict
    ? 'the endpoint cannot be built and requests to this application fail with 500'
    : (parameter.whenMissing ?? `'${parameter.name}' never gets a value`);
  return {
    at: keySpan(route, parameter),
    message: `The route '${route.path}' has no value named '${key}', so ${effect}.${has}`,
    related: [{ at: route.at, message: `The route '${route.path}'` }],
    witness: witnessOf(application, route),
    fixes: [
      ...meantValues(route, key).flatMap((value) => fixesOf(route, parameter, value)),
      ...fixOf(`Bind '${parameter.name}' from the query string`, receiver?.rebind('query')),
    ],
  };
}

/** Of the values that nothing takes, the nearest by name, or the only one. */
function meantValues(route: Route, key: string): Parameter[] {
  const free = spareValues(route).filter((value) => !isFrameworkValue(route, value));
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
