/** Controllers and actions that no entry of the table leads to. */
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { placeOf } from '../../../languages/csharp/syntax';
import { isComparable } from '../../../routing/conflicts/ties';
import type { SetupFault } from '../../../routing/fault';
import { gapHolding } from '../../../routing/gap';
import { folderOf, isWithin } from '../../../text/paths';
import { listOf } from '../../../text/prose';
import type { Action, Controller } from '../controllers/controller';
import { areaOf } from '../controllers/lookup';
import { FLAVORS, gapsOf, TITLES, type ClassicApplication, type Flavor } from '../model';
import { isRouteAttribute } from '../table/attribute-routes';
import { hasParameter } from '../table/targets';
import { isPlainVerb, needsNoRequest, routesOfAction } from './attempts';

export function unreachedActions(application: ClassicApplication): SetupFault[] {
  const { context, entries } = application;
  const { controllers, machine } = context;
  if (application.failure) return [];
  const bases = new Set(controllers.flatMap(({ type }) => lineageOf(machine.compilation, type).classes.slice(1)));
  const routed = new Set(entries.flatMap(({ targets }) => [...targets.values()].flat().map(({ action }) => action)));
  const isReadable = (framework: Flavor): boolean => {
    const own = entries.filter(
      ({ registration }) => registration.framework === framework && registration.kind !== 'ignore',
    );
    return (
      !gapHolding(gapsOf(application, framework), 'unreached-action') &&
      own.length > 0 &&
      own.every(({ route, direct }) => direct || (isComparable(route) && !route.guard))
    );
  };
  // A default that names nothing is the likelier cause, and is reported itself.
  const hasMissingTarget = application.faults('missing-target').length > 0;
  const flavors = FLAVORS.filter(isReadable);
  return controllers
    .filter((controller) => flavors.includes(controller.framework) && !bases.has(controller.type))
    .flatMap((controller) => {
      const outside = outsideItsArea(application, controller);
      if (outside || hasMissingTarget) return outside ?? [];
      const unrouted = controller.actions
        .filter(
          (action) => !routed.has(action) && action.verbSource !== 'default' && action.method.owner === controller.type,
        )
        .filter((action) => !needsNoRequest(application, action) && !action.levels.flat().some(isRouteAttribute))
        .filter(
          (action) =>
            action.verbSource === 'attribute' ||
            /Result|Response/.test(action.method.declaration.returnType?.name ?? '') ||
            controller.actions.every((other) => !routed.has(other)),
        )
        .map(({ handler }) => ({
          at: handler.at,
          message: `${handler.name} has no attribute route, and no route in the table of ${TITLES[controller.framework]} leads to it.`,
        }));
      return [...unrouted, ...controller.actions.flatMap((action) => neverChosen(application, action) ?? [])];
    });
}

/** Patterns lead to its controller, but none with its method, or only with a value that makes another action win. */
function neverChosen(application: ClassicApplication, action: Action): SetupFault | undefined {
  const { controller, handler, methods, name, verbSource } = action;
  if (controller.framework !== 'webapi' || routesOfAction(application, action).length > 0) return undefined;
  const isMeant =
    verbSource === 'attribute' || isPlainVerb(action) || /^GetAll/.test(name) || name === `Get${controller.name}`;
  const ways = application.entries
    .flatMap(({ targets }) => targets.get(controller) ?? [])
    .filter((route) => route.action === action);
  // MVC's `Optional` has the same effect, and is reported itself.
  const hasForeignOptional = ways.some(({ entry }) =>
    [...entry.defaults.values()].some(({ optional }) => optional === 'mvc5'),
  );
  if (
    !isMeant ||
    ways.length === 0 ||
    methods.length === 0 ||
    hasForeignOptional ||
    action.method.owner !== controller.type
  )
    return undefined;
  const open = ways.find((route) => route.methods.length > 0);
  const why = open
    ? `'${open.template.text.value}' always gives a value that another action takes, and the action with more parameters wins`
    : `no route that leads to its controller takes ${listOf(methods)}`;
  return { at: handler.at, message: `${handler.name} is never chosen: ${why}.` };
}

/** An area looks for its controllers in the namespace of its registration class, and nowhere else. */
function outsideItsArea({ entries }: ClassicApplication, controller: Controller): SetupFault | undefined {
  const { type, framework } = controller;
  const [{ file, nameAt }] = type.parts;
  const own = entries.filter(({ registration: { call, dataTokens } }) => {
    const folder = call && dataTokens.has('area') ? folderOf(call.at.file) : '';
    return /\/Areas\/[^/]+$/i.test(folder) && isWithin(folder, file);
  });
  const open = own.find((entry) => hasParameter(entry, 'controller') && !entry.route.constraints.has('controller'));
  if (framework !== 'mvc5' || !open || own.some(({ targets }) => targets.has(controller))) return undefined;
  if (controller.actions.length === 0 || entries.some(({ direct }) => direct?.controller === controller))
    return undefined;
  const message = `The routes of the area '${areaOf(open.registration)}' do not look in the namespace ${controller.namespace}, so its URLs for ${type.name} get 404.`;
  return { at: placeOf(nameAt), message };
}
