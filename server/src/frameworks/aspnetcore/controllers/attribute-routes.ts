/** Joins the templates of controllers and actions into routes. */
import type { CheckedTemplate } from '../../../routing/application';
import type { RouteName } from '../../../routing/route';
import { parseWithTokens, type TokenValues } from '../../../templates/aspnet/tokens';
import { derivedText, trim } from '../../../text/traced';
import { unknownText } from '../../../text/unknown';
import type { CoreContext, CoreRoute, RouteSet } from '../model';
import { place } from '../placement';
import type { Mount } from '../startup/host';
import { actionRoute, descriptorsOf, requiredValuesOf, type Descriptor } from './action-routes';
import type { Action, Controller } from './controller';
import { combineTemplates, ROOTED } from './templates';

export function attributeRoutes(context: CoreContext, controller: Controller, hasPatterns: boolean): RouteSet {
  const { constraints, mounts } = context;
  const routes: CoreRoute[] = [];
  const templates: CheckedTemplate[] = [];
  for (const action of controller.actions) {
    for (const descriptor of hasPatterns ? descriptorsOf(action) : descriptorsOf(action).map(withUnknownTemplate)) {
      const written = descriptor.written.at(-1);
      if (!written) continue;
      const tokens = tokensOf(context, action);
      for (const route of routesOf(context, descriptor, tokens, mounts)) {
        routes.push(route);
        templates.push({ template: route.template, written, constraints, tokens });
      }
    }
  }
  return { routes, templates: controller.actions.length > 0 ? templates : prefixesOf(context, controller) };
}

/** What a convention that cannot be followed may have given a route is listed, though none of the route is known. */
function withUnknownTemplate(descriptor: Descriptor): Descriptor {
  const { handler, unresolved, controller } = descriptor.action;
  if (descriptor.written.length > 0 || (unresolved ?? controller.unresolved) === undefined) return descriptor;
  return { ...descriptor, written: [{ text: unknownText(handler.name), at: handler.at, isPrefix: false }] };
}

function routesOf(
  context: CoreContext,
  descriptor: Descriptor,
  tokens: TokenValues,
  mounts: readonly Mount[],
): CoreRoute[] {
  const { prefix } = context.declarations;
  const joined = descriptor.written.map(({ text }) => text).reduce(combineTemplates);
  const full = prefix ? combineTemplates(derivedText(prefix), joined) : joined;
  const template = parseWithTokens(full.value === '//' ? full : trim(trim(full, ROOTED), /\/$/), tokens);
  const name = nameOf(descriptor, tokens, template.text.value);
  const own = [...descriptor.action.controller.routeValues, ...descriptor.action.routeValues].filter(
    ([key]) => key !== 'area',
  );
  const added: Partial<CoreRoute> = { name, defaults: own.length > 0 ? new Map(own) : undefined };
  return mounts.map((mount) =>
    Object.assign(actionRoute(context, descriptor, mount, place(mount.group, template, descriptor.written)), added),
  );
}

/** An action with a template of its own does not inherit the name of its controller's route. */
function nameOf({ own, outer }: Descriptor, tokens: TokenValues, template: string): RouteName | undefined {
  const name = own.name ?? (own.template?.text.value ? undefined : outer?.name);
  return (
    name && {
      ...name,
      text: parseWithTokens(derivedText(name.text), tokens).text.value,
      sharedBy: template.toLowerCase(),
    }
  );
}

/** A prefix is checked while its controller has no action yet, too. */
function prefixesOf(context: CoreContext, { name, selectors, routeValues }: Controller): CheckedTemplate[] {
  const own = [['controller', name], ['action', 'action'], ['area', 'area'], ...routeValues] as const;
  const tokens = new Map([...own, ...declaredTokens(context)]);
  return selectors
    .flatMap(({ template }) => template ?? [])
    .map((prefix) => ({
      template: parseWithTokens(prefix.text, tokens),
      written: { ...prefix, isPrefix: true },
      constraints: context.constraints,
      tokens,
    }));
}

function tokensOf(context: CoreContext, action: Action): TokenValues {
  const { transformToken = (value: string): string => value } = action;
  const own = [...requiredValuesOf(action)].map(([name, value]) => [name, transformToken(value)] as const);
  return new Map([...own, ...declaredTokens(context)]);
}

function declaredTokens({ declarations }: CoreContext): [string, string][] {
  return Object.entries(declarations.tokens).map(([name, value]) => [
    name.toLowerCase(),
    value ?? unknownText(name).value,
  ]);
}
