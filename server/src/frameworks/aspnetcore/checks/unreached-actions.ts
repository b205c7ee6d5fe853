/** Actions without an attribute route that no pattern leads to. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { placeOf } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import type { Action, Controller } from '../controllers/controller';
import { areaOf } from '../controllers/discovery';
import { isMappingInSight } from '../controllers/mounts';
import { hasParameter, isPlain } from '../conventional-routes/routes';
import { routesAnyController } from '../startup/outside-calls';
import { needsAttributeRoutes } from './attribute-routing';
import { areaFolderOf, areControllersMapped, callBefore, isSameName, type CheckContext } from './context';
import { missingTargets } from './missing-targets';

const AREA_PATTERN = 'MapControllerRoute("areas", "{area:exists}/{controller=Home}/{action=Index}/{id?}")';

export function unreachedActions(checked: CheckContext): SetupFault[] {
  const { context, controllers, patterns, routes } = checked;
  const { host, machine } = context;
  const isDynamic = host.mappings.some(({ call }) => call.name === 'MapDynamicControllerRoute');
  if (!areControllersMapped(checked) || isDynamic || routesAnyController(host) || !patterns.every(isPlain)) return [];
  const misses = missingTargets(checked);
  if (!isMappingInSight(context) || misses.some(({ isAimless }) => isAimless)) return [];
  if (patterns.some(({ placement }) => placement.template.errors.length > 0)) return [];
  const reached = new Set(routes.map(({ action }) => action));
  const bases = new Set(controllers.flatMap(({ type }) => lineageOf(machine.compilation, type).classes.slice(1)));
  // What a misspelt default or a fallback names is not lost for want of a pattern.
  const named = [
    ...misses.flatMap(({ meant }) => meant),
    ...host.mappings.flatMap(({ call }) =>
      call.name.startsWith('MapFallback') ? call.arguments.map(({ value }) => knownString(value)) : [],
    ),
  ];
  const isNamed = (name: string | undefined): boolean => named.some((other) => other && isSameName(name, other));
  return controllers.flatMap((controller) => {
    const { actions, type, unresolved, outsider, conditions } = controller;
    if (unresolved || outsider || conditions.length > 0 || bases.has(type)) return [];
    if (needsAttributeRoutes(controller) || isNamed(controller.name)) return [];
    const lost = actions.filter(
      (action) => !reached.has(action) && !action.unresolved && !isNamed(action.name) && !isNamed(areaOf(action)),
    );
    if (lost.length > 0 && lost.length === actions.length)
      return isMeantAsController(checked, controller) ? [lostController(checked, controller)] : [];
    const own = lost.filter((action) => action.method.owner === type && isMeantAsAction(action));
    return [...own.map((action) => lostAction(checked, action)), ...missingArea(checked, controller)];
  });
}

/** A `GameController` that derives from nothing is a controller to the framework, but not to its author. */
function isMeantAsController({ context, project }: CheckContext, { type, attributes }: Controller): boolean {
  const { externalBase } = lineageOf(context.machine.compilation, type);
  return type.assembly === project && (externalBase !== undefined || attributes.length > 0);
}

function isMeantAsAction({ handler, selectors }: Action): boolean {
  return !handler.asHelper || selectors.some(({ methods }) => methods.length > 0);
}

function lostController(checked: CheckContext, controller: Controller): SetupFault {
  const [folderFault] = missingArea(checked, controller);
  if (folderFault) return folderFault;
  const { context, patterns } = checked;
  const area = controller.routeValues.get('area');
  const anchor = patterns[0]?.mapping.call ?? context.host.mappings.find(({ group }) => !group.parent)?.call;
  const isModern = anchor?.name.startsWith('Map') && !/^Map(Area)?Route$/.test(anchor.name);
  const code = area ? AREA_PATTERN : patterns.length === 0 ? 'MapDefaultControllerRoute()' : undefined;
  return {
    at: placeOf(controller.type.parts[0].nameAt),
    message: `No request reaches ${controller.type.name}: it has no attribute route, and ${reasonOf(checked, area)}.`,
    insertion: code && isModern ? callBefore(anchor, code) : undefined,
  };
}

function lostAction(checked: CheckContext, action: Action): SetupFault {
  const { handler } = action;
  return {
    at: placeOf(handler.at),
    message: `No request reaches ${handler.name}: it has no attribute route, and ${reasonOf(checked, areaOf(action))}.`,
  };
}

function reasonOf({ patterns }: CheckContext, area: string | undefined): string {
  if (patterns.length === 0) return 'start-up code maps no conventional route';
  const hasAreas = patterns.some((pattern) => hasParameter(pattern, 'area') || pattern.defaults.has('area'));
  return area && !hasAreas ? `no pattern gives the area '${area}'` : 'no pattern leads to it';
}

/** The folder does not put a controller in an area; only `[Area]` does. */
function missingArea({ patterns, controllers, routes }: CheckContext, controller: Controller): SetupFault[] {
  const folder = areaFolderOf(controller);
  if (!folder || controller.routeValues.has('area') || controller.actions.length === 0) return [];
  const isRouted = patterns.some(
    (pattern) => hasParameter(pattern, 'area') || isSameName(pattern.defaults.get('area')?.value, folder),
  );
  // With a namesake outside the area, its actions are reported as ambiguous.
  const hasNamesake = controllers.some(
    (other) => other !== controller && other.name === controller.name && !other.routeValues.has('area'),
  );
  const hasOwnRoutes = routes.some(({ action, conventional }) => action?.controller === controller && !conventional);
  if (!isRouted || hasNamesake || hasOwnRoutes || controller.actions.some(areaOf)) return [];
  const [declaration] = controller.type.parts;
  return [
    {
      at: placeOf(declaration.nameAt),
      message: `No request for the area '${folder}' reaches ${declaration.name}: its folder does not put it in the area, and it has no [Area] attribute.`,
      insertion: { statement: `[Area("${folder}")]`, before: placeOf(declaration) },
    },
  ];
}
