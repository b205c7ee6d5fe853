/** Actions of an API that answer every HTTP method because they name none. */
import { placeOf } from '../../../languages/csharp/syntax';
import { findTies } from '../../../routing/conflicts/ties';
import type { SetupFault } from '../../../routing/fault';
import { ANY_METHOD } from '../../../routing/route';
import type { Router } from '../../../routing/router';
import { isRoutable } from '../../../routing/shapes/shapes';
import { once, uniqueBy } from '../../../text/keyed';
import { spanKey } from '../../../text/span';
import { constraintGuard } from '../controllers/action-routes';
import type { Action } from '../controllers/controller';
import { isRouteAttribute } from '../controllers/selectors';
import type { CoreContext, CoreRoute } from '../model';
import { needsAttributeRoutes } from './attribute-routing';
import type { CheckContext } from './context';

export function missingVerbs(checked: CheckContext, router: Router<CoreRoute>): SetupFault[] {
  const { context, routes } = checked;
  const open = routes.filter(
    (route) =>
      route.action &&
      !route.conventional &&
      route.methods.includes(ANY_METHOD) &&
      isRoutable(route) &&
      hasKnownMethods(route.action),
  );
  const tied = once(() => findTies(router, routes).usual);
  const isDocumented = once(() => usesSwashbuckle(context));
  const faults = open.flatMap((route): SetupFault | [] => {
    const { action, handler, path } = route;
    if (!action || !needsAttributeRoutes(action.controller) || tied().has(route)) return [];
    const breaksSwagger = isDocumented() && isVisible(action);
    if (!breaksSwagger && !isAccidental(action)) return [];
    const swagger = breaksSwagger ? ', and Swagger fails with "Ambiguous HTTP method for action"' : '';
    const helper = handler.asHelper
      ? ' A public method of a controller is an action unless it is marked [NonAction].'
      : '';
    const verb =
      /^(Post|Put|Patch|Delete)/.exec(action.name)?.[1] ?? (/^(Get|List|Find)/.test(action.name) ? 'Get' : undefined);
    const statement = handler.asHelper?.attribute ?? (verb && `[Http${verb}]`);
    return {
      at: placeOf(handler.at),
      message: `${handler.name} names no HTTP method, so it answers ${path} for all of them${swagger}.${helper}`,
      insertion: statement ? { statement, before: handler.declaration } : undefined,
    };
  });
  return uniqueBy(faults, ({ at }) => spanKey(at));
}

/** An unknown prefix, version or branch gives it no method, but a constraint or another convention may. */
function hasKnownMethods({ controller, selectors, attributes, unresolved = controller.unresolved }: Action): boolean {
  const isSure = [...selectors, ...controller.selectors].every(
    ({ isUnsure, guard }) => !isUnsure && guard === undefined,
  );
  const isConstrained = constraintGuard([...attributes, ...controller.attributes]) !== undefined;
  return isSure && !isConstrained && controller.outsider === undefined && (!unresolved || unresolved.isPrefix === true);
}

/** It has no route attribute at all, though all other actions of its controller name their method. */
function isAccidental(action: Action): boolean {
  const isBare = ({ attributes }: Action): boolean => !attributes.some(isRouteAttribute);
  const others = action.controller.actions.filter((other) => !isBare(other));
  return (
    isBare(action) &&
    others.length > 0 &&
    others.every(({ selectors }) => selectors.every(({ methods }) => methods.length > 0))
  );
}

function isVisible({ attributes, controller }: Action): boolean {
  return ![...attributes, ...controller.attributes].some(
    (attribute) =>
      attribute.is('ApiExplorerSettingsAttribute') ||
      attribute.is('SwaggerIgnoreAttribute') ||
      attribute.is('ObsoleteAttribute'),
  );
}

/** Unless the application chooses itself what the document holds. */
function usesSwashbuckle({ host, machine }: CoreContext): boolean {
  const calls = (name: string): boolean =>
    [...host.serviceCalls, ...host.outsideCalls.map(({ call }) => call)].some((call) => call.name === name);
  const chooses =
    machine.compilation.pathsMentioning('DocInclusionPredicate', 'IsVisible', 'IApiDescriptionProvider').length > 0;
  return calls('AddSwaggerGen') && (calls('UseSwagger') || calls('MapSwagger')) && !chooses;
}
