/** Controllers, and which of their methods are actions. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes, type AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { truthOf } from '../../../languages/csharp/evaluation/values';
import { lineageOf, overrideChains, type Member } from '../../../languages/csharp/hierarchy';
import type { Method } from '../../../languages/csharp/syntax';
import { handlerOf } from '../../dotnet/handlers';
import type { CoreContext } from '../model';
import { keyOfType, laterMachine } from '../stages';
import { majorVersionOf } from '../version';
import { admission, candidateClasses, controllerClassOf, type ControllerClass } from './classes';
import type { Action, Controller } from './controller';
import { draftOf } from './drafts';
import { inherited, isRouteAttribute, selectorsOf } from './selectors';

/** Each class is a stage, which start-up code outdates only by what it says of the `Async` suffix. */
export function findControllers(context: CoreContext): Controller[] {
  const { machine, declarations } = context;
  const keepsSuffix = keepsAsyncSuffix(context);
  return candidateClasses(context).flatMap((type) => {
    const controller = machine.compilation.stage(
      `controller ${keyOfType(type)}`,
      [type, keepsSuffix, declarations],
      (compilation) => {
        const own = laterMachine(compilation, declarations, type.fullName);
        const found = controllerClassOf(own, type);
        return found && controllerOf(own, found, keepsSuffix);
      },
    );
    const conditions = controller && admission(context, type);
    if (!controller || !conditions) return [];
    return conditions.length > 0 ? Object.assign(draftOf(controller), { conditions }) : controller;
  });
}

/** Before version 3 nothing takes it off. */
function keepsAsyncSuffix({ host, project }: CoreContext): boolean {
  const setting = host.settings.findLast(({ path }) => path === 'SuppressAsyncSuffixInActionNames');
  return truthOf(setting?.arguments[0]?.value) === false || (majorVersionOf(project) ?? Infinity) < 3;
}

export function areaOf({ routeValues, controller }: Action): string | undefined {
  return routeValues.get('area') ?? controller.routeValues.get('area');
}

function controllerOf(
  machine: Machine,
  { type, attributes, outsider }: ControllerClass,
  keepsSuffix: boolean,
): Controller {
  const actions: Action[] = [];
  const controller: Controller = {
    kind: 'controller',
    machine,
    type,
    name: runTimeName(type).replace(/controller$/i, ''),
    attributes,
    selectors: selectorsOf(machine, attributes),
    actions,
    routeValues: routeValuesOf(machine, attributes),
    outsider,
    conditions: [],
  };
  actions.push(
    ...overrideChains(machine.compilation, type).flatMap((chain) => actionOf(controller, chain, keepsSuffix) ?? []),
  );
  return controller;
}

function actionOf(controller: Controller, chain: readonly Member<Method>[], keepsSuffix: boolean): Action | undefined {
  const { machine } = controller;
  const [method] = chain;
  if (!method || !mayBeAction(machine, controller, method.declaration)) return undefined;
  const { declaration: code, scope } = method;
  const attributes = inherited(
    chain.map((member) => readAttributes(machine, member.declaration.attributes, member.scope)),
  );
  // What overrides a method from outside the workspace overrides one of Controller's, and all of those are [NonAction].
  const overridesOutside =
    chain.at(-1)?.declaration.modifiers.includes('override') && !attributes.some(isRouteAttribute);
  if (overridesOutside || attributes.some((attribute) => attribute.is('NonActionAttribute'))) return undefined;
  const argumentOf = (name: string, among: readonly AttributeValue[]): string | undefined => {
    const given = among.find((attribute) => attribute.is(name))?.baseArguments()[0];
    return given && machine.textOf(given.value, given.at).value;
  };
  const handler = handlerOf(machine, { code, scope }, runTimeName(controller.type), {
    kind: 'mvc',
    owner: controller.type,
  });
  const routeValues = routeValuesOf(machine, attributes);
  const isBare =
    attributes.length === 0 &&
    !/Result|Response/.test(code.returnType ? machine.compilation.codeOf(code.returnType) : '');
  return {
    kind: 'action',
    controller,
    method,
    name:
      argumentOf('ActionNameAttribute', attributes) ??
      (keepsSuffix ? code.name : code.name.replace(/(?<=.)Async$/, '')),
    routeValues,
    conditions: [],
    attributes,
    selectors: selectorsOf(machine, attributes),
    handler: isBare
      ? Object.assign(handler, { asHelper: { before: handler.declaration, attribute: '[NonAction]' } })
      : handler,
  };
}

/** Reflection calls `Items<T>` "Items`1". */
function runTimeName({ name, parts: [{ typeParameters }] }: TypeSymbol): string {
  return typeParameters.length > 0 ? `${name}\`${typeParameters.length}` : name;
}

function mayBeAction(
  { compilation }: Machine,
  { type }: Controller,
  { name, modifiers, typeParameters, parameters }: Method,
): boolean {
  if (
    !modifiers.includes('public') ||
    modifiers.includes('static') ||
    modifiers.includes('abstract') ||
    typeParameters.length > 0
  )
    return false;
  const { names } = lineageOf(compilation, type);
  return !(name === 'Dispose' && parameters.length === 0 && (names.has('IDisposable') || names.has('Controller')));
}

/** Of several attributes with one key, the nearest counts. */
function routeValuesOf(machine: Machine, attributes: readonly AttributeValue[]): Map<string, string> {
  const entries = attributes.toReversed().flatMap((attribute): [string, string][] => {
    const isArea = attribute.is('AreaAttribute');
    if (!isArea && !attribute.is('RouteValueAttribute') && !attribute.is('IRouteValueProvider')) return [];
    const given =
      attribute.externalName === 'Attribute'
        ? ['RouteKey', 'RouteValue'].map(attribute.property)
        : attribute.baseArguments();
    const texts = given.map((argument) => argument && machine.textOf(argument.value, argument.at).value);
    const [key, value] = isArea ? ['area', ...texts] : texts;
    return key && value ? [[key.toLowerCase(), value]] : [];
  });
  return new Map(entries);
}
