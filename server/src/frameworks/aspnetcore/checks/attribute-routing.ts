/** Actions that must have an attribute route and have none, which stops the application from starting. */
import { placeOf } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import { isApiController } from '../../dotnet/binding/binders';
import { descriptorsOf } from '../controllers/action-routes';
import type { Action, Controller } from '../controllers/controller';
import { isComponentRoute, isRouteAttribute, selectorsOf } from '../controllers/selectors';
import { areControllersMapped, perController, type CheckContext } from './context';

const faultsOf = perController((controller) => {
  const { outsider, unresolved, attributes, actions } = controller;
  // Blazor's attribute has a finding of its own.
  if (outsider || unresolved || attributes.some(isComponentRoute)) return { unrouted: [], half: [] };
  return { unrouted: unroutedApiActions(controller), half: actions.flatMap(halfRouted) };
});

export function missingAttributeRoutes(checked: CheckContext): SetupFault[] {
  const { context, controllers } = checked;
  if (!areControllersMapped(checked)) return [];
  return controllers.flatMap((controller) => {
    const { unrouted, half } = faultsOf(controller);
    // A provider may give routes before the framework looks for them.
    return context.host.modelProviders.length > 0 ? half : [...unrouted, ...half];
  });
}

/** Whether `[ApiController]` stands on it, on a base class or on its assembly. */
export function needsAttributeRoutes({ machine, type, attributes }: Controller): boolean {
  return (
    attributes.some(({ is }) => is('IApiBehaviorMetadata')) ||
    isApiController({ machine, kind: 'mvc', owner: type, methods: [] })
  );
}

/** The framework checks this before conventions run, so only the attributes count. */
function unroutedApiActions(controller: Controller): SetupFault[] {
  const isRouted = ({ attributes }: Controller | Action): boolean =>
    attributes.some(isRouteAttribute) &&
    selectorsOf(controller.machine, attributes).some(
      ({ template, name, order }) => (template ?? name ?? order) !== undefined,
    );
  if (isRouted(controller)) return [];
  const lacking = controller.actions.filter((action) => !isRouted(action));
  if (lacking.length === 0 || !needsAttributeRoutes(controller)) return [];
  const [declaration] = controller.type.parts;
  const effect = 'which [ApiController] demands, so the application throws at start-up.';
  if (lacking.length < controller.actions.length) {
    return lacking.map(({ handler }) => ({
      at: placeOf(handler.at),
      message: `${handler.name} has no attribute route, ${effect}`,
      insertion: handler.asHelper && { statement: handler.asHelper.attribute, before: handler.asHelper.before },
    }));
  }
  const methods = lacking.flatMap(({ selectors }) => selectors.flatMap((own) => own.methods));
  const isOneForEach = lacking.length === 1 || new Set(methods).size >= Math.max(lacking.length, methods.length);
  return [
    {
      at: placeOf(declaration.nameAt),
      message: `${declaration.name} has no attribute route, ${effect}`,
      insertion: {
        statement: `[Route("[controller]${isOneForEach ? '' : '/[action]'}")]`,
        before: placeOf(declaration),
      },
    },
  ];
}

/** `[HttpGet("x")]` beside a bare `[HttpPost]`, in a controller that has no route. */
function halfRouted(action: Action): SetupFault[] {
  const descriptors = action.selectors.length > 1 && !action.unresolved ? descriptorsOf(action) : [];
  const bare = descriptors.find(({ written }) => written.length === 0);
  const routed = descriptors.find(({ written }) => written.length > 0);
  if (!bare || !routed || bare.own.conditions.join() !== routed.own.conditions.join()) return [];
  return [
    {
      at: bare.own.at ?? placeOf(action.handler.at),
      message: `This attribute has no template, while another on ${action.handler.name} has one. An action cannot have both an attribute route and a conventional one, so the application throws at start-up.`,
    },
  ];
}
