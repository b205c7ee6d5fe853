/** Joins the selectors of controllers and actions into routes. */
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { flatValues } from '../../../languages/csharp/evaluation/values';
import type { CheckedTemplate } from '../../../routing/application';
import { inlineConstraints } from '../../../routing/inline-constraints';
import { ANY_METHOD, type WrittenTemplate } from '../../../routing/route';
import { parseWithTokens, type TokenValues } from '../../../templates/aspnet/tokens';
import { concat, derivedText, trim, type Traced } from '../../../text/traced';
import { unknownText } from '../../../text/unknown';
import { demandsOf } from '../demands';
import { ASPNET_CORE, type CoreContext, type CoreRoute, type RouteSet } from '../model';
import type { Action, Controller } from './discovery';
import type { Selector } from './selectors';

const ROOTED = /^~?\//;

export function attributeRoutes(context: CoreContext, controllers: readonly Controller[]): RouteSet {
  const { constraints } = context;
  const routes: CoreRoute[] = [];
  const templates: CheckedTemplate[] = [];
  for (const controller of controllers) {
    for (const action of controller.actions) {
      const tokens = tokensOf(context, controller, action);
      for (const route of action.selectors.flatMap((selector) => routesOf(context, action, selector, tokens))) {
        routes.push(route);
        templates.push(
          ...route.written.slice(-1).map((written) => ({ template: route.template, written, constraints, tokens })),
        );
      }
    }
    // A prefix is checked while its controller has no action yet, too.
    const tokens = tokensOf(context, controller);
    for (const { template } of controller.actions.length === 0 ? controller.selectors : []) {
      if (template)
        templates.push({
          template: parseWithTokens(template.text, tokens),
          written: { ...template, isPrefix: true },
          constraints,
          tokens,
        });
    }
  }
  return { routes, templates };
}

function routesOf(context: CoreContext, action: Action, own: Selector, tokens: TokenValues): CoreRoute[] {
  const { machine, constraints, declarations } = context;
  const { controller } = action;
  const outers = ROOTED.test(own.template?.text.value ?? '') ? [undefined] : controller.selectors;
  return outers.flatMap((outer) => {
    const written: WrittenTemplate[] = [
      ...(outer?.template ? [{ ...outer.template, isPrefix: true }] : []),
      ...(own.template ? [{ ...own.template, isPrefix: false }] : []),
    ];
    if (written.length === 0) return [];
    const declared = declarations.prefix && outer ? [derivedText(declarations.prefix)] : [];
    const template = parseWithTokens(joinTemplates([...declared, ...written.map(({ text }) => text)]), tokens);
    const attributes = [...action.attributes, ...controller.attributes];
    const [hosts, contentTypes] = [stringsOf(attributes, 'HostAttribute'), stringsOf(attributes, 'ConsumesAttribute')];
    const name = own.name ?? (own.template?.text.value ? undefined : outer?.name);
    const isVersioned = attributes.some(({ externalName }) => /ApiVersion/.test(externalName));
    const isUnsure = own.isUnsure || outer?.isUnsure || !hosts || !contentTypes;
    return {
      framework: ASPNET_CORE,
      methods: own.methods.length > 0 ? own.methods : [ANY_METHOD],
      template,
      path: `/${template.text.value}`,
      written,
      at: own.template?.at ?? own.at ?? action.handler.at,
      handler: action.handler,
      constraints: inlineConstraints(template, constraints),
      requiredValues: requiredValuesOf(action),
      demands: demandsOf(hosts ?? [], contentTypes ?? []),
      name: name && {
        ...name,
        text: parseWithTokens(derivedText(name.text), tokens).text.value,
        sharedBy: template.text.value.toLowerCase(),
      },
      conventional: false,
      conditions: [
        ...new Set([
          ...own.conditions,
          ...(outer?.conditions ?? []),
          ...machine.compilation.conditionsAt(action.handler.at),
        ]),
      ],
      guard: isVersioned
        ? 'the API version'
        : isUnsure
          ? 'a method, order, host or content type that cannot be read'
          : undefined,
      order: own.order ?? outer?.order ?? 0,
      hosts: hosts ?? [],
      contentTypes: contentTypes ?? [],
      conventions: [],
      action,
    };
  });
}

export function requiredValuesOf({ controller, name, area }: Action): Map<string, string> {
  return new Map([
    ['controller', controller.name],
    ['action', name],
    ...(area === undefined ? [] : [['area', area] as const]),
  ]);
}

function joinTemplates(texts: readonly Traced[]): Traced {
  const joined = texts.reduce((left, right) =>
    /^(~?\/)?$/.test(left.value) ? right : concat(trim(left, /\/$/), '/', trim(right, ROOTED)),
  );
  return joined.value === '//' ? joined : trim(trim(joined, ROOTED), /\/$/);
}

function tokensOf({ declarations }: CoreContext, controller: Controller, action?: Action): TokenValues {
  const declared = Object.entries(declarations.tokens).map(
    ([name, value]) => [name.toLowerCase(), value ?? unknownText(name).value] as const,
  );
  const own = action
    ? requiredValuesOf(action)
    : new Map([
        ['controller', controller.name],
        ['action', 'action'],
        ['area', 'area'],
      ]);
  return new Map([...own, ...declared]);
}

/** The arguments of the nearest attribute of this name; nothing if one of them cannot be read. */
function stringsOf(attributes: readonly AttributeValue[], name: string): string[] | undefined {
  const given = attributes.find((attribute) => attribute.is(name))?.baseArguments() ?? [];
  const values = flatValues(given)
    .filter(({ kind }) => kind !== 'type')
    .map(knownString);
  return values.every((value) => value !== undefined) ? values : undefined;
}
