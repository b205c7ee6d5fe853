/** The routes of all controllers. Those of each are kept for as long as it and start-up are the same. */
import { conventionalRoutes } from '../conventional-routes/routes';
import type { CoreContext, Pattern, RouteSet } from '../model';
import { inStage, keyOfType } from '../stages';
import { attributeRoutes } from './attribute-routes';
import type { Controller } from './controller';

export function controllerRoutes(
  context: CoreContext,
  controllers: readonly Controller[],
  patterns: readonly Pattern[],
): RouteSet {
  const keys = patterns.length > 0 ? routeValueKeys(controllers) : [];
  const sets = controllers.map((controller) =>
    inStage(context, ['routes', keyOfType(controller.type)], [controller, keys.join(), ...patterns], (own) => ({
      attributed: attributeRoutes(own, controller, patterns.length > 0),
      byPattern: conventionalRoutes(own, controller, patterns, keys),
    })),
  );
  const { constraints } = context;
  return {
    routes: [
      ...sets.flatMap(({ attributed }) => attributed.routes),
      ...patterns.flatMap((_, index) => sets.flatMap(({ byPattern }) => byPattern[index] ?? [])),
    ],
    templates: [
      ...sets.flatMap(({ attributed }) => attributed.templates),
      ...patterns.map(({ placement: { template }, written }) => ({ template, written, constraints })),
    ],
  };
}

/** Those that some action has. A pattern must give each the action's value, or none. */
function routeValueKeys(controllers: readonly Controller[]): string[] {
  const owners = controllers.flatMap((controller) =>
    controller.actions.length > 0 ? [controller, ...controller.actions] : [],
  );
  return [...new Set(['controller', 'action', ...owners.flatMap(({ routeValues }) => [...routeValues.keys()])])];
}
