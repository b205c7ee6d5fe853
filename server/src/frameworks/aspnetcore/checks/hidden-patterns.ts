/** Decides which hidden conventional routes are faults. An action that several patterns lead to needs only one. */
import type { HiddenRoute } from '../../../routing/conflicts/hidden-routes';
import { requiredValueOf, type Route } from '../../../routing/route';
import { parametersOf } from '../../../templates/tree';
import { groupBy } from '../../../text/keyed';
import { spanKey, type Span } from '../../../text/span';
import type { CoreRoute } from '../model';
import type { CheckContext } from './context';

export interface HiddenConventionalRoute extends HiddenRoute {
  /** The pattern if all of its routes are hidden; else the action, all of whose routes are. */
  readonly at: Span;
}

export function hiddenConventionalRoutes(
  { context, routes: all }: CheckContext,
  hidden: readonly HiddenRoute[],
): HiddenConventionalRoute[] {
  // Beside a dynamic route, patterns are mapped just to make links.
  if (context.host.mappings.some(({ call }) => call.name === 'MapDynamicControllerRoute')) return [];
  const certain = hidden.filter(({ route, winner }) => route.conventional && isOrderKnown(winner, route));
  if (certain.length === 0) return [];
  const byRoute = new Map(certain.map((item) => [item.route, item]));
  const whollyHidden = (keyOf: (route: Route) => unknown): HiddenRoute[][] =>
    [...groupBy(all, keyOf).values()]
      .filter((routes) => routes.every((route) => byRoute.has(route)))
      .map((routes) => routes.flatMap((route) => byRoute.get(route) ?? []));
  const patterns = whollyHidden((route) => spanKey(patternOf(route))).flatMap((items) => {
    const loss = items.find(losesSomething);
    return loss ? [{ ...loss, at: patternOf(loss.route) }] : [];
  });
  const blamed = new Set(patterns.map(({ at }) => spanKey(at)));
  const actions = whollyHidden((route) => route.handler).flatMap((items) => {
    const [first] = items;
    const isExplained = items.some(({ route }) => blamed.has(spanKey(patternOf(route))));
    return first && !isExplained ? [{ ...first, at: first.route.handler.at }] : [];
  });
  return [...patterns, ...actions];
}

function patternOf(route: Route): Span {
  return route.written.at(-1)?.at ?? route.at;
}

/** `{controller}/{action}/{id}` before `{controller}/{action}/{name}` reaches the same action, but without `name`. */
function losesSomething({ route, winner }: HiddenRoute): boolean {
  if (winner.handler !== route.handler) return true;
  const given = parametersOf(winner.template).map(({ name }) => name.toLowerCase());
  const wanted = route.handler.parameters.map(({ name, key }) => (key?.value ?? name).toLowerCase());
  return parametersOf(route.template).some((parameter) => {
    const name = parameter.name.toLowerCase();
    return requiredValueOf(route, parameter) === undefined && !given.includes(name) && wanted.includes(name);
  });
}

/** False for the patterns of modules that are called in an order which source does not show. */
function isOrderKnown(a: Route, b: Route): boolean {
  const [first, second] = [a, b].map((route) => (route as CoreRoute).pattern?.mapping.call.module);
  return first === undefined || second === undefined || first === second;
}
