/** Combines the route and verb attributes of one class or method into selectors, each a way to reach it. */
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { flatValues, isNull, numberOf, unknown, type ArgumentValue } from '../../../languages/csharp/evaluation/values';
import { placeOf, type Namespace } from '../../../languages/csharp/syntax';
import type { Selector } from './controller';

interface Provider extends Selector {
  readonly isVerb: boolean;
}

const VERB_ATTRIBUTE = /^Http(Get|Post|Put|Delete|Patch|Head|Options|Method)Attribute$/;

export function isRouteAttribute(attribute: AttributeValue): boolean {
  const { externalName } = attribute;
  return (
    VERB_ATTRIBUTE.test(externalName) ||
    (externalName === 'RouteAttribute' && !isComponentRoute(attribute)) ||
    externalName === 'AcceptVerbsAttribute' ||
    attribute.is('IRouteTemplateProvider') ||
    attribute.is('IActionHttpMethodProvider')
  );
}

/** Route attributes come only from the nearest level that has any; the others add up. */
export function inherited(levels: readonly (readonly AttributeValue[])[]): AttributeValue[] {
  if (levels.length === 1) return [...(levels[0] ?? [])];
  const nearest = levels.find((level) => level.some(isRouteAttribute));
  return levels.flatMap((level) => level.filter((attribute) => level === nearest || !isRouteAttribute(attribute)));
}

/** Blazor's `[Route]`, which editors offer to import and which MVC does not look at. */
export function isComponentRoute({ type, scope }: AttributeValue): boolean {
  if (type.written !== 'RouteAttribute') return type.written.endsWith('Components.RouteAttribute');
  const imports = (name: string, around: Namespace | undefined): boolean =>
    around !== undefined &&
    (around.usings.some(({ alias, target }) => !alias && target.name === name) || imports(name, around.outer));
  // With both in sight the name would not compile, so a global using of MVC's cannot be there.
  return (
    imports('Microsoft.AspNetCore.Components', scope.namespace) && !imports('Microsoft.AspNetCore.Mvc', scope.namespace)
  );
}

/** A bare verb such as `[HttpGet]` joins each `[Route]`. Without one, the bare verbs make a selector of their own. */
export function selectorsOf(machine: Machine, attributes: readonly AttributeValue[]): Selector[] {
  const providers = attributes.filter(isRouteAttribute).map((attribute) => providerOf(machine, attribute));
  const isBare = ({ template, order, name }: Provider): boolean => !template && order === undefined && !name;
  const [bare, routed] = [providers.filter(isBare), providers.filter((provider) => !isBare(provider))];
  const shared = {
    methods: [...new Set(bare.flatMap(({ methods }) => methods))],
    isUnsure: bare.some(({ isUnsure }) => isUnsure),
  };
  const selectors: Selector[] = routed.map((provider) =>
    provider.isVerb ? provider : { ...provider, ...shared, isUnsure: shared.isUnsure || provider.isUnsure },
  );
  const standsAlone = routed.length === 0 || (bare.length > 0 && routed.every(({ isVerb }) => isVerb));
  return standsAlone
    ? [...selectors, { at: bare[0]?.at, conditions: bare[0]?.conditions ?? [], ...shared }]
    : selectors;
}

function providerOf(machine: Machine, attribute: AttributeValue): Provider {
  const { externalName } = attribute;
  const verb = VERB_ATTRIBUTE.exec(externalName)?.[1];
  const listed = listedMethods(attribute, verb);
  const methods = listed ? flatValues(listed).map(knownString) : verb ? [verb] : [];
  const template = templateOf(attribute, verb);
  const [order, name] = [attribute.property('Order'), attribute.property('Name')];
  return {
    template:
      template && !isNull(template.value)
        ? { text: machine.textOf(template.value, template.at), at: placeOf(template.at) }
        : undefined,
    order: order && (numberOf(order.value) ?? 0),
    name: name && { text: machine.textOf(name.value, name.at).value, at: placeOf(name.at) },
    methods: methods.includes(undefined) ? [] : methods.map((method) => method?.toUpperCase() ?? ''),
    at: placeOf(attribute.at),
    conditions: machine.compilation.conditionsAt(attribute.at),
    isUnsure: methods.includes(undefined) || (order !== undefined && numberOf(order.value) === undefined),
    isVerb: verb !== undefined || listed !== undefined,
  };
}

function listedMethods(attribute: AttributeValue, verb: string | undefined): readonly ArgumentValue[] | undefined {
  if (attribute.externalName === 'AcceptVerbsAttribute') return attribute.baseArguments();
  if (verb === 'Method') return attribute.baseArguments().slice(0, 1);
  if (verb || !attribute.is('IActionHttpMethodProvider')) return undefined;
  return [attribute.property('HttpMethods') ?? { value: unknown('HttpMethods'), at: attribute.at }];
}

/** The place is that of the attribute as it is used, even where a constructor builds the text. */
function templateOf(attribute: AttributeValue, verb: string | undefined): ArgumentValue | undefined {
  if (attribute.externalName === 'AcceptVerbsAttribute') return attribute.property('Route');
  if (!verb && attribute.externalName !== 'RouteAttribute') return attribute.property('Template');
  const given = attribute.baseArguments()[verb === 'Method' ? 1 : 0];
  return given && attribute.type.symbol
    ? { ...given, at: attribute.syntax.arguments[0]?.value ?? attribute.at }
    : given;
}
