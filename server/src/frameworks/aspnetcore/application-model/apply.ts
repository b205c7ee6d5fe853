/** Applies an application's model conventions to its controllers, by reading their code. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import { callMethod } from '../../../languages/csharp/evaluation/invocation';
import { injectedObject, stateOf } from '../../../languages/csharp/evaluation/objects';
import { truthOf, unknown, type ObjectValue, type Value } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { usedClasses } from '../../dotnet/unread-calls';
import type { Action, Controller } from '../controllers/discovery';
import type { CoreContext } from '../model';
import { transformOf } from '../transformers';
import { ApplicationModel } from './application-model';
import { modelObject } from './model-objects';
import { applyTypedRoutes } from '../libraries/typed-routing';

type Target = 'Application' | 'Controller' | 'Action';

const CONTRACTS = ['IApplicationModelConvention', 'IControllerModelConvention', 'IActionModelConvention'];
/** What decides routes in the model. */
const ROUTING_MEMBERS =
  /\b(AttributeRouteModel|Template|Selectors|ControllerName|ActionName|RouteValues|ActionConstraints|Controllers|Actions|RouteParameterTransformer)\b/;
const CHANGES_ROUTES =
  /\b(AttributeRouteModel|Template|ControllerName|ActionName|RouteParameterTransformer)\s*\+?=[^=>]|\b(Selectors|RouteValues|ActionConstraints|Controllers|Actions)\s*(\.\s*(Add|Insert|Remove|Clear)|\[[^\]]*\]\s*=[^=])/;

/** In the framework's order: providers, the conventions of the options, then those that are attributes. */
export function applyConventions(context: CoreContext, found: readonly Controller[]): readonly Controller[] {
  const { machine, host } = context;
  let controllers = found;
  const applied = new Set<TypeSymbol | undefined>();
  const run = (convention: ObjectValue, conditions: readonly string[], only?: Controller | Action): void => {
    applied.add(convention.type?.symbol);
    controllers = runConvention(context, controllers, convention, conditions, only);
  };
  if (found.length === 0) return found;
  for (const type of usedClasses(machine, ['IApplicationModelProvider'])) {
    host.hasModelProviders = true;
    run(injectedObject(type), []);
  }
  for (const { convention, conditions } of registered(context)) {
    if (convention.kind !== 'object' || !convention.type) continue;
    const { name, symbol } = convention.type;
    const base = symbol ? lineageOf(machine.compilation, symbol).externalBase : name;
    if (base === 'RouteTokenTransformerConvention') transformTokens(context, controllers, convention, conditions);
    else if (symbol) run(convention, conditions);
    else if (/Rout|Prefix|Slug|Kebab/.test(name) && !name.startsWith('Page'))
      giveUp(context, controllers, `The convention ${name} is outside the workspace, and may change its route.`);
    applied.add(symbol);
  }
  applyTypedRoutes(context, controllers);
  for (const owner of controllers.flatMap((controller) => [controller, ...controller.actions])) {
    const contract = 'actions' in owner ? 'IControllerModelConvention' : 'IActionModelConvention';
    for (const attribute of owner.attributes) if (attribute.is(contract)) run(attribute.object(), [], owner);
  }
  for (const type of usedClasses(machine, CONTRACTS)) {
    const isAttribute = type.name.endsWith('Attribute') || lineageOf(machine.compilation, type).names.has('Attribute');
    if (!applied.has(type) && !isAttribute && CHANGES_ROUTES.test(codeOf(context, type)))
      giveUp(context, controllers, `${type.name} may change its route, but where it is added could not be followed.`);
  }
  return controllers;
}

function registered({ host }: CoreContext): { convention: Value; conditions: readonly string[] }[] {
  const list: ReturnType<typeof registered> = [];
  for (const { path, arguments: given, conditions } of host.settings) {
    const entry = { convention: given.at(-1)?.value ?? unknown(path), conditions };
    if (path === 'Conventions.Add') list.push(entry);
    else if (path === 'Conventions.Insert') list.unshift(entry);
  }
  return list;
}

function runConvention(
  context: CoreContext,
  controllers: readonly Controller[],
  convention: ObjectValue,
  conditions: readonly string[],
  only?: Controller | Action,
): readonly Controller[] {
  const { machine } = context;
  const type = convention.type?.symbol;
  if (!type) return controllers;
  const { names } = lineageOf(machine.compilation, type);
  const reason = `What ${type.name} does to its route could not be followed.`;
  const model = new ApplicationModel(machine, controllers, reason);
  const is = (target: Target): boolean => names.has(`I${target}ModelConvention`);
  const all = is('Controller') ? controllers : controllers.flatMap(({ actions }) => actions);
  machine.unknownWrites.clear();
  machine.underAll(conditions, () => {
    if (names.has('IApplicationModelProvider')) {
      const given = modelObject(machine, 'ApplicationModelProviderContext', { Result: () => model.root });
      for (const name of ['OnProvidersExecuting', 'OnProvidersExecuted']) callMethod(machine, convention, name, given);
    } else if (is('Application') && !only) callMethod(machine, convention, 'Apply', model.root);
    else for (const owner of only ? [only] : all) callMethod(machine, convention, 'Apply', model.modelOf(owner));
  });
  const isLost = [...machine.unknownWrites].some((name) => ROUTING_MEMBERS.test(name));
  if (isLost) giveUp(context, only ? [only] : controllers, reason);
  return model.commit();
}

function transformTokens(
  context: CoreContext,
  controllers: readonly Controller[],
  convention: ObjectValue,
  conditions: readonly string[],
): void {
  const { machine } = context;
  const symbol = convention.type?.symbol;
  const given = stateOf(machine, convention).baseArguments[0]?.value;
  const transform = transformOf(machine, given && conditions.length === 0 ? given : unknown('transformer'));
  const isChoosy = symbol !== undefined && codeOf(context, symbol).includes('ShouldApply');
  const model = new ApplicationModel(machine, controllers, '');
  for (const action of controllers.flatMap(({ actions }) => actions)) {
    const applies = !isChoosy || truthOf(callMethod(machine, convention, 'ShouldApply', model.modelOf(action)));
    if (applies === undefined)
      action.unresolved ??= `Whether ${symbol?.name} respells its route could not be followed.`;
    if (applies) action.transformToken = transform;
  }
}

/** A prefix in `routesense.json` stands for what such code does. */
function giveUp({ declarations }: CoreContext, owners: readonly (Controller | Action)[], reason: string): void {
  if (declarations.prefix === undefined) for (const owner of owners) owner.unresolved ??= reason;
}

function codeOf({ machine: { compilation } }: CoreContext, type: TypeSymbol): string {
  const { classes } = lineageOf(compilation, type);
  return classes.flatMap(({ parts }) => parts.map((part) => compilation.codeOf(part))).join('\n');
}
