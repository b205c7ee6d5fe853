/** Turns the endpoints that start-up code maps into routes. */
import { readAttributes } from '../../languages/csharp/evaluation/attributes';
import { placeOf } from '../../languages/csharp/syntax';
import type { CheckedTemplate } from '../../routing/application';
import { inlineConstraints } from '../../routing/inline-constraints';
import { ANY_METHOD } from '../../routing/route';
import { parseAspNetTemplate } from '../../templates/aspnet/parser';
import { handlerOf } from '../dotnet/handlers';
import { declaredByEndpoint, withAccess } from './access';
import { stringsOf } from './controllers/action-routes';
import type { Controller } from './controllers/controller';
import { fallbackAction } from './controllers/fallbacks';
import { demandsOf } from './demands';
import { optionsOf, UNREADABLE_OPTION } from './endpoint-options';
import { ASPNET_CORE, type CoreContext, type CoreRoute, type RouteSet } from './model';
import { place } from './placement';
import { inStage } from './stages';
import { conventionsOf, type Endpoint, type Host } from './startup/host';

const LAST_ORDER = 2 ** 31 - 1;

/** Only a fallback to a controller depends on anything but start-up code. */
export function minimalRoutes(context: CoreContext, controllers: readonly Controller[]): RouteSet {
  const { routes, templates } = inStage(context, ['endpoints'], [], endpointRoutes);
  const handled = routes.map((route, index) => {
    const endpoint = context.host.endpoints[index];
    const action = endpoint && route.isFallback ? fallbackAction(endpoint, controllers) : undefined;
    return action ? { ...route, handler: action.handler } : route;
  });
  return { routes: handled, templates };
}

function endpointRoutes(context: CoreContext): RouteSet {
  const { host, constraints } = context;
  const routes = host.endpoints.map((endpoint) => {
    const route = endpointRoute(context, endpoint);
    return endpoint.call.name === 'MapDynamicControllerRoute' ? asDynamic(route, endpoint, host) : route;
  });
  const prefixes = host.groups.flatMap(({ prefix }) => prefix ?? []);
  const templates: CheckedTemplate[] = [
    ...prefixes.map((written) => ({ template: parseAspNetTemplate(written.text), written, constraints })),
    ...routes.flatMap(({ template, written }) =>
      written.slice(-1).map((own) => ({ template, written: own, constraints })),
    ),
  ];
  return { routes, templates };
}

/** It takes its turn among the conventional routes, whose orders count from 1. */
function asDynamic(route: CoreRoute, { call }: Endpoint, { mappings }: Host): CoreRoute {
  const earlier = mappings.slice(
    0,
    mappings.findIndex((mapping) => mapping.call === call),
  );
  return {
    ...route,
    order: earlier.filter((mapping) => /^Map(Default|Area)?ControllerRoute$/.test(mapping.call.name)).length + 0.5,
    guard: `what ${call.typeArguments[0]?.name ?? 'the transformer'} makes of the request`,
  };
}

export function endpointRoute(context: CoreContext, endpoint: Endpoint): CoreRoute {
  const { machine, constraints } = context;
  const { call, group, template: written, methods } = endpoint;
  const placement = place(group, parseAspNetTemplate(written.text), [written]);
  const conventions = conventionsOf(endpoint);
  const { order, name, ...options } = optionsOf(conventions);
  const delegate = endpoint.handler?.value.kind === 'function' ? endpoint.handler.value : undefined;
  const attributes = delegate ? readAttributes(machine, delegate.code.attributes, delegate.scope) : [];
  const [ownHosts, ownTypes] = ['HostAttribute', 'ConsumesAttribute'].map((type) => stringsOf(attributes, type));
  const hosts = options.hosts ?? ownHosts ?? [];
  const contentTypes = options.contentTypes ?? ownTypes ?? [];
  const isUnsure = options.isUnsure || !ownHosts || !ownTypes;
  const route: CoreRoute = {
    ...placement,
    framework: ASPNET_CORE,
    methods: methods ?? [ANY_METHOD],
    at: written.at,
    handler: delegate
      ? handlerOf(machine, delegate, undefined, { kind: 'minimal' })
      : {
          name: `${call.typeArguments[0]?.name ?? call.frame.scope.type?.name ?? 'Program'}.${call.name}`,
          at: placeOf(call.nameAt),
          declaration: placeOf(call.at),
          parameters: [],
          isUnread: true,
        },
    constraints: inlineConstraints(placement.template, constraints),
    demands: demandsOf(hosts, contentTypes),
    name,
    unserved: placement.unserved ?? endpoint.unserved,
    isFallback: endpoint.isFallback,
    conventional: false,
    conditions: endpoint.conditions,
    guard: isUnsure || !methods ? UNREADABLE_OPTION : placement.guard,
    order: order ?? (endpoint.isFallback ? LAST_ORDER : 0),
    hosts,
    contentTypes,
    conventions,
    delegate,
  };
  return withAccess(context, route, () => declaredByEndpoint(context, endpoint, route));
}
