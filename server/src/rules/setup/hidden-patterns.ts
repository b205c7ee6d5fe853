/** Decides which hidden conventional routes are faults. An action that several patterns lead to needs only one. */
import { isCoreApplication } from '../../frameworks/aspnetcore/model';
import type { Application } from '../../routing/application';
import type { HiddenRoute } from '../../routing/conflicts/hidden-routes';
import { requiredValueOf, type Route } from '../../routing/route';
import { parametersOf } from '../../templates/tree';
import { groupBy } from '../../text/keyed';
import { spanKey, type Span } from '../../text/span';

export interface HiddenConventionalRoute extends HiddenRoute {
  /** The pattern if all of its routes are hidden; else the action, all of whose routes are. */
  readonly at: Span;
}

export function hiddenConventionalRoutes(
  application: Application,
  hidden: readonly HiddenRoute[],
): HiddenConventionalRoute[] {
  if (!isCoreApplication(application)) return [];
  const { setup, context } = application;
  // Beside a dynamic route, patterns are mapped just to make links.
  if (context.host.mappings.some(({ call }) => call.name === 'MapDynamicControllerRoute')) return [];
  const certain = hidden.filter(({ route, winner }) => route.conventional && setup.isOrderKnown(winner, route));
  if (certain.length === 0) return [];
  const byRoute = new Map(certain.map((item) => [item.route, item]));
  const whollyHidden = (keyOf: (route: Route) => unknown): HiddenRoute[][] =>
    [...groupBy(application.routes, keyOf).values()]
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
