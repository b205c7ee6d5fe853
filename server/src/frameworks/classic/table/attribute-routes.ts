/** The entries that `MapHttpAttributeRoutes` and `MapMvcAttributeRoutes` make of `[Route]` attributes. */
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { isNull, numberOf } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import type { CheckedTemplate } from '../../../routing/application';
import { inlineConstraints } from '../../../routing/inline-constraints';
import { ANY_METHOD, type Route } from '../../../routing/route';
import { parseAttributeTemplate } from '../../../templates/classic/parser';
import { parametersOf, soleParameter, type Segment, type Template, type TemplateError } from '../../../templates/tree';
import { spanKey, type Span } from '../../../text/span';
import type { Action, Controller } from '../controllers/controller';
import { controllersNamed } from '../controllers/lookup';
import { isHeeded } from '../controllers/shared-names';
import type { Check, ClassicContext, Default, Entry, EntrySet, Flavor, StartUpContext } from '../model';
import { stageOfClass } from '../stages';
import { checkOf } from './constraints';
import { Listed, registeredAs, underBase } from './entry-route';
import { additionsOf } from './factories';
import type { Mapping } from './mappings';
import { joinPrefixes, prefixesOf, templateOf, type Prefixes } from './prefixes';
import { targetRoute } from './targets';

/** What the entries of one controller depend on besides its own code. */
interface Unit extends Mapping {
  readonly context: StartUpContext;
  /** Completes "depends on …". */
  readonly selector?: string;
  readonly isNamesake: boolean;
}

/** Those of each controller are a stage. `place` tells the mapping from the others. */
export function attributeEntries(context: ClassicContext, mapping: Mapping, place: number): EntrySet {
  const { startUp, declarations } = context;
  const { framework } = mapping.registration;
  const selector = context.selectors[framework][0]?.cause;
  const made = context.controllers.flatMap((controller) => {
    if (controller.framework !== framework) return [];
    const isNamesake =
      framework === 'webapi' &&
      selector === undefined &&
      controllersNamed(context, framework, controller.name).length > 1;
    return stageOfClass(
      context.machine.compilation,
      `controller-routes ${place}`,
      controller.type,
      [declarations, controller, mapping, selector, isNamesake],
      (machine) =>
        entriesOf({ context: { machine, startUp, declarations }, selector, isNamesake, ...mapping }, controller),
    );
  });
  return { entries: made.map(({ entry }) => entry), templates: made.map(({ checked }) => checked) };
}

export function isRouteAttribute({ is }: AttributeValue): boolean {
  return [
    'RouteAttribute',
    'RouteFactoryAttribute',
    'IDirectRouteFactory',
    'IHttpRouteInfoProvider',
    'IRouteInfoProvider',
  ].some(is);
}

function entriesOf(mapping: Unit, controller: Controller): { entry: Entry; checked: CheckedTemplate }[] {
  const { context, provider } = mapping;
  const { framework } = controller;
  // MVC's `RouteAttribute` is not inherited even by those who ask for it, though an inherited method keeps its own.
  const routesIn = (levels: readonly (readonly AttributeValue[])[], inherits: boolean): AttributeValue[] =>
    (inherits && framework === 'webapi' ? levels.flat() : (levels[0] ?? [])).filter(
      (attribute) => isRouteAttribute(attribute) && isHeeded(context.machine.compilation, framework, attribute),
    );
  const own = controller.actions.map((action) => ({
    action,
    attributes:
      provider.inheritsActions || action.method.owner === controller.type
        ? routesIn(action.levels, provider.inheritsActions)
        : [],
  }));
  const rest = own.flatMap(({ action, attributes }) => (attributes.length === 0 ? [action] : []));
  const ofClass = rest.length > 0 ? routesIn(controller.levels, provider.inheritsControllers) : [];
  if (rest.length === own.length && ofClass.length === 0) return [];
  const prefixes = prefixesOf(context, controller, provider);
  return [
    ...own.flatMap(({ action, attributes }) =>
      attributes.map((attribute) => entryOf(mapping, controller, prefixes, attribute, [action], false)),
    ),
    ...ofClass.map((attribute) => entryOf(mapping, controller, prefixes, attribute, rest, true)),
  ];
}

function entryOf(
  { context, registration, constraints: table, provider, selector, isNamesake }: Unit,
  controller: Controller,
  prefixes: Prefixes,
  attribute: AttributeValue,
  actions: readonly Action[],
  isOfController: boolean,
): { entry: Entry; checked: CheckedTemplate } {
  const { compilation } = context.machine;
  const { framework, type } = controller;
  const written = templateOf(controller.machine, attribute, 'Template', false);
  const joined = joinPrefixes(prefixes, written);
  const { text, prefixes: base } = underBase(registration, joined.text);
  const parsed = parseAttributeTemplate(text);
  const template = {
    ...parsed,
    errors: [...joined.errors(text, parsed.errors), ...reservedNames(parsed, isOfController)],
  };
  const constraints = inlineConstraints(template, table);
  const defaults = defaultsOf(template, framework, type.parts[0].nameAt);
  const [name, order] = [attribute.property('Name'), attribute.property('Order')];
  const nameText = knownString(name?.value);
  const unreadName = name !== undefined && nameText === undefined && !isNull(name.value);
  const shared = registeredAs(registration);
  const added = additionsOf(controller.machine, attribute);
  const route: Route = Object.assign(new Listed(context, registration), shared, {
    methods: [ANY_METHOD],
    template,
    path: `/${text.value}`,
    written: [...base, ...joined.written],
    at: written.at,
    handler: (!isOfController && actions[0]?.handler) || {
      name: type.name,
      at: type.parts[0].nameAt,
      declaration: placeOf(type.parts[0]),
      parameters: [],
    },
    constraints,
    name:
      name && nameText
        ? { text: nameText, at: placeOf(name.at), sharedBy: `${spanKey(attribute.at)} ${type.fullName}` }
        : undefined,
    conventional: false,
    conditions: [...shared.conditions, ...compilation.conditionsAt(attribute.at)],
    unserved:
      shared.unserved ??
      (isNamesake ? `Web API leaves out the attribute routes of all controllers named ${type.name}.` : undefined),
    unresolved: provider.unresolved ?? prefixes.unresolved ?? added.unresolved,
    guard:
      shared.guard ??
      added.guard ??
      (order && numberOf(order.value) === undefined ? 'an Order that cannot be read' : undefined),
  });
  const precedence = template.segments.map(digitOf).join('');
  const direct = {
    controller,
    isOfController,
    order: numberOf(order?.value) ?? 0,
    precedence,
    area: prefixes.area,
    unreadName,
  };
  const entry: Entry = {
    registration,
    route,
    defaults,
    checks: [...inlineChecks(context, route), ...added.checks],
    direct,
    targets: new Map(),
  };
  entry.targets.set(
    controller,
    actions.map((action) => targetRoute(context, entry, action, selector)),
  );
  return { entry, checked: { template, written, constraints: table } };
}

export function inlineChecks({ machine }: StartUpContext, { template, constraints }: Route): Check[] {
  return parametersOf(template).flatMap(({ name }) =>
    (constraints.get(name.toLowerCase()) ?? []).map((constraint) =>
      checkOf(machine.compilation, name, constraint, true),
    ),
  );
}

export function defaultsOf(template: Template, framework: Flavor, at: Span): Map<string, Default> {
  return new Map(
    parametersOf(template).flatMap(({ name, end, defaultValue }): [string, Default][] => {
      const isMarked = template.text.value[end - 2] === '?';
      if (defaultValue) return [[name.toLowerCase(), { name, text: defaultValue.text, at }]];
      return isMarked ? [[name.toLowerCase(), { name, text: '', optional: framework, at }]] : [];
    }),
  );
}

function digitOf(segment: Segment): number {
  const parameter = soleParameter(segment);
  if (!parameter) return segment.parts.length > 1 ? 2 : 1;
  return (parameter.isCatchAll ? 5 : 3) - Number(parameter.constraints.length > 0);
}

function reservedNames(template: Template, isOfController: boolean): TemplateError[] {
  return parametersOf(template).flatMap(({ name, nameRange }): TemplateError[] => {
    const key = name.toLowerCase();
    if (key !== 'controller' && (key !== 'action' || isOfController)) return [];
    const place = key === 'action' ? ' on an action' : '';
    return [
      { kind: 'syntax', ...nameRange, message: `An attribute route${place} cannot have a parameter named '${name}'.` },
    ];
  });
}
