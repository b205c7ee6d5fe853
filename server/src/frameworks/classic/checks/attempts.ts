/**
 * Sends the requests that are meant for each route. A pattern accepts many more, such as `/orders/create/7` for an
 * action without an id, and those neither show a fault nor make up for one.
 */
import { receiversOf } from '../../../routing/binding';
import { isComparable } from '../../../routing/conflicts/ties';
import type { Request } from '../../../routing/request';
import { requestsFitting } from '../../../routing/requests/proposals';
import { accompanies, ANY_METHOD, requiredValueOf } from '../../../routing/route';
import { shapesOf, type Shape } from '../../../routing/shapes/shapes';
import { firstOf } from '../../../routing/shapes/slot-values';
import { soleParameter } from '../../../templates/tree';
import { groupBy, remember } from '../../../text/keyed';
import { hasAttribute } from '../controllers/actions';
import type { Action } from '../controllers/controller';
import { areaOf } from '../controllers/lookup';
import type { ClassicApplication, ClassicRoute } from '../model';
import type { ClassicOutcome, ClassicRouter } from '../router/router';

export interface Attempt {
  readonly route: ClassicRoute;
  readonly shape: Shape;
  readonly request: Request;
  readonly outcome: ClassicOutcome;
}

/** A route may outlive its table. */
const made = new WeakMap<ClassicRouter, Map<ClassicRoute, readonly Attempt[]>>();
const byAction = new WeakMap<ClassicApplication, ReadonlyMap<Action, readonly ClassicRoute[]>>();

/** For each shape that is meant, the most natural request with each method. */
export function attemptsOf(application: ClassicApplication, route: ClassicRoute): readonly Attempt[] {
  const known = remember(made, application.router, () => new Map<ClassicRoute, readonly Attempt[]>());
  return remember(known, route, () =>
    isComparable(route)
      ? meantShapes(route).flatMap((shape) =>
          firstOf(requestsFitting([shape]), shape.route.methods.length).map((request) =>
            attempt(application, route, shape, request),
          ),
        )
      : [],
  );
}

export function attempt({ router }: ClassicApplication, route: ClassicRoute, shape: Shape, request: Request): Attempt {
  return { route, shape, request, outcome: router.route(request, (other) => accompanies(other, route)) };
}

export function routesOfAction(application: ClassicApplication, action: Action): readonly ClassicRoute[] {
  return remember(byAction, application, () => groupBy(application.routes, (route) => route.action)).get(action) ?? [];
}

/** An area's action is meant for the area's routes, though a route outside may find its controller too. */
export function meantRoutes(application: ClassicApplication, action: Action): readonly ClassicRoute[] {
  const all = routesOfAction(application, action);
  const inArea = all.filter(({ entry }) => areaOf(entry.registration) !== undefined);
  return inArea.length > 0 ? inArea : all;
}

export function isReached(application: ClassicApplication, action: Action): boolean {
  return meantRoutes(application, action).some(
    (route) =>
      (route.unserved === undefined && !isComparable(route)) ||
      attemptsOf(application, route).some(
        ({ outcome: { kind, routes } }) => kind !== 'ambiguous' && routes.some((other) => other.action === action),
      ),
  );
}

/** `Get` and `Post` are named for routes without `{action}`, whatever other route may lead to them. */
export function isPlainVerb({ name, controller }: Action): boolean {
  return controller.framework === 'webapi' && /^(Get|Post|Put|Patch|Delete)(Async)?$/i.test(name);
}

/** Views call child actions and code calls helpers, and neither needs a request. */
export function needsNoRequest({ context: { machine } }: ClassicApplication, action: Action): boolean {
  if (action.controller.framework === 'webapi') return false;
  const isPartial =
    action.verbSource === 'default' && /\bPartialView/.test(machine.compilation.codeOf(action.method.declaration));
  return action.handler.asHelper !== undefined || isPartial || hasAttribute(action, 'ChildActionOnly');
}

/** Of the values that may be left out, a shape that is meant has those that the action needs and none that it ignores. */
function meantShapes(route: ClassicRoute): Shape[] {
  const shapes = shapesOf(route);
  const shortest = shapes.at(-1)?.slots.length ?? 0;
  const tail = route.template.segments.map(soleParameter).slice(shortest);
  const meant = shapes.filter(({ slots }) =>
    tail.every((parameter, index) => {
      if (!parameter || requiredValueOf(route, parameter)) return true;
      const key = parameter.name.toLowerCase();
      if (shortest + index < slots.length) return !route.conventional || receiversOf(route, parameter).length > 0;
      return (
        route.defaults?.has(key) ||
        parameter.defaultValue ||
        !route.action.needs().values.some((need) => need.key === key)
      );
    }),
  );
  const sent = route.methods.includes(ANY_METHOD)
    ? (Object.create(route, { methods: { value: ['GET', 'POST'] } }) as ClassicRoute)
    : route;
  return (meant.length > 0 ? meant : shapes.slice(0, 1)).map(({ slots }) => ({ route: sent, slots }));
}
