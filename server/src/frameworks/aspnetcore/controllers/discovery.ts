/** Which classes are controllers and which of their methods are actions. */
import { scopeOf, type TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes, type AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { truthOf } from '../../../languages/csharp/evaluation/values';
import {
  hasModifier,
  isConcreteClass,
  lineageOf,
  overrideChains,
  typesDerivedFrom,
  type Member,
} from '../../../languages/csharp/hierarchy';
import type { Method } from '../../../languages/csharp/syntax';
import type { Handler } from '../../../routing/route';
import { compareSpans } from '../../../text/span';
import { handlerOf } from '../../dotnet/handlers';
import type { CoreContext } from '../model';
import { isRouteAttribute, selectorsOf, type Selector } from './selectors';

/** What is not read-only here, an application-model convention may change. */
export interface Controller {
  readonly type: TypeSymbol;
  /** Without the suffix. */
  name: string;
  /** Its own first, then the inherited. */
  readonly attributes: readonly AttributeValue[];
  /** Those of `[Area]` and its kin, by name in lower case. */
  readonly routeValues: Map<string, string>;
  selectors: readonly Selector[];
  actions: readonly Action[];
  /** A base class or an attribute from a package, which may give it a route or actions that cannot be seen. */
  readonly outsider?: string;
  /** It is a controller only when all of these hold. */
  conditions: readonly string[];
  /** Why its routes are not known. */
  unresolved?: string;
}

export interface Action {
  readonly controller: Controller;
  readonly method: Member<Method>;
  /** As routes and links know it. */
  name: string;
  readonly area?: string;
  /** Its own first, then those of the methods that it overrides. */
  readonly attributes: readonly AttributeValue[];
  readonly routeValues: Map<string, string>;
  selectors: readonly Selector[];
  readonly handler: Handler;
  /** How `[controller]` and the other tokens are spelt in its attribute routes. */
  transformToken?: (value: string) => string;
  conditions: readonly string[];
  unresolved?: string;
}

/** Base classes from outside the workspace that are known to have no route and no action. */
const PLAIN_BASE = /^(Abp)?Controller(Base)?$|^[Oo]bject$/;

export function findControllers(context: CoreContext): Controller[] {
  const { machine } = context;
  const { compilation } = machine;
  const named = compilation.sources.declaredNamesEnding('Controller').flatMap((name) => compilation.typesNamed(name));
  const marked = compilation
    .filesMentioning('ApiController')
    .flatMap(({ types }) => types.flatMap((type) => compilation.symbolOf(type) ?? []));
  const bases = [
    'Controller',
    'ControllerBase',
    ...marked.filter((type) => !isConcreteClass(type)).map(({ name }) => name),
  ];
  return [...new Set([...named, ...marked, ...typesDerivedFrom(compilation, bases)])]
    .filter((type) => isConcreteClass(type) && hasModifier(type, 'public') && !type.parts[0].outer)
    .sort((a, b) => compareSpans(a.parts[0], b.parts[0]))
    .flatMap((type) => controllerOf(context, type) ?? []);
}

function controllerOf(context: CoreContext, type: TypeSymbol): Controller | undefined {
  const { machine } = context;
  const { classes, externalBase } = lineageOf(machine.compilation, type);
  const levels = classes.map(({ parts }) =>
    parts.flatMap((part) => readAttributes(machine, part.attributes, scopeOf(part))),
  );
  const attributes = inherited(levels);
  const has = (name: string): boolean => attributes.some((attribute) => attribute.is(name));
  const isMarked =
    /controller$/i.test(type.name) ||
    /Controller(Base)?$/.test(externalBase ?? '') ||
    has('ControllerAttribute') ||
    has('ApiControllerAttribute');
  if (!isMarked || has('NonControllerAttribute')) return undefined;
  const actions: Action[] = [];
  const controller = {
    type,
    name: type.name.replace(/controller$/i, ''),
    attributes,
    selectors: selectorsOf(machine, attributes),
    actions,
    routeValues: routeValuesOf(machine, attributes),
    outsider: outsiderOf(externalBase, attributes),
    conditions: [],
  };
  actions.push(
    ...overrideChains(machine.compilation, type).flatMap((chain) => actionOf(context, controller, chain) ?? []),
  );
  return controller;
}

function actionOf(
  { machine, host }: CoreContext,
  controller: Controller,
  chain: readonly Member<Method>[],
): Action | undefined {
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
  const keepsSuffix =
    truthOf(host.settings.findLast(({ path }) => path === 'SuppressAsyncSuffixInActionNames')?.arguments[0]?.value) ===
    false;
  const handler = handlerOf(machine, { code, scope }, controller.type.name, { kind: 'mvc', owner: controller.type });
  const routeValues = routeValuesOf(machine, attributes);
  const isBare =
    attributes.length === 0 &&
    !/Result|Response/.test(code.returnType ? machine.compilation.codeOf(code.returnType) : '');
  return {
    controller,
    method,
    name:
      argumentOf('ActionNameAttribute', attributes) ??
      (keepsSuffix ? code.name : code.name.replace(/(?<=.)Async$/, '')),
    routeValues,
    conditions: [],
    get area() {
      return routeValues.get('area') ?? controller.routeValues.get('area');
    },
    attributes,
    selectors: selectorsOf(machine, attributes),
    handler: isBare
      ? Object.assign(handler, { asHelper: { before: handler.declaration, attribute: '[NonAction]' } })
      : handler,
  };
}

function outsiderOf(externalBase: string | undefined, attributes: readonly AttributeValue[]): string | undefined {
  if (externalBase && !PLAIN_BASE.test(externalBase)) return externalBase;
  return attributes.find((attribute) => /\wRoute(Prefix)?Attribute$/.test(attribute.externalName))?.externalName;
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

/** Route attributes come only from the nearest level that has any; the others add up. */
function inherited(levels: readonly (readonly AttributeValue[])[]): AttributeValue[] {
  const nearest = levels.find((level) => level.some(isRouteAttribute));
  return levels.flatMap((level) => level.filter((attribute) => level === nearest || !isRouteAttribute(attribute)));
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
