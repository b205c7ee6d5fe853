/** Where start-up code maps the routes that Razor files declare, and what such a route is made of. */
import { inlineConstraints } from '../../../routing/inline-constraints';
import type { Handler, WrittenTemplate } from '../../../routing/route';
import type { Template } from '../../../templates/tree';
import { hasUnreadCall } from '../../dotnet/unread-calls';
import { demandsOf } from '../demands';
import { optionsOf, UNREADABLE_OPTION } from '../endpoint-options';
import { ASPNET_CORE, type CoreContext, type CoreRoute } from '../model';
import { place } from '../placement';
import { conventionsOf, isStandIn, type Mapping, type Mount } from '../startup/host';
import { mapperOutOfSight } from '../startup/outside-calls';

export const PAGES_NOT_MAPPED = 'Start-up code never calls MapRazorPages.';

/** Unless it is certain that nothing maps them, they are taken to be mapped on the application itself. */
export function mountOf(context: CoreContext, calls: readonly string[]): Mount {
  const unserved = isNeverMapped(context, calls) ? PAGES_NOT_MAPPED : undefined;
  return mappingOf(context, calls) ?? { group: { conventions: [], unserved }, conventions: [], conditions: [] };
}

export function isNeverMapped(context: CoreContext, calls: readonly string[]): boolean {
  const { host, machine } = context;
  const isInSight = host.hasStartUp && !host.isCutShort && !mapperOutOfSight(host);
  return isInSight && !mappingOf(context, calls) && !hasUnreadCall(machine, calls, []);
}

function mappingOf({ host }: CoreContext, calls: readonly string[]): Mount | undefined {
  const isOne = ({ call, group }: Mapping): boolean => calls.includes(call.name) && !isStandIn(group);
  const fallback = host.endpoints.find(isOne);
  return host.mappings.find(isOne) ?? (fallback && { ...fallback, conventions: [] });
}

export function fileRoute(
  { constraints }: Pick<CoreContext, 'constraints'>,
  mount: Mount,
  template: Template,
  written: WrittenTemplate,
  handler: Handler,
  methods: readonly string[],
): CoreRoute {
  const placement = place(mount.group, template, [written]);
  const conventions = conventionsOf(mount);
  const { hosts = [], order = 0, isUnsure } = optionsOf(conventions);
  return {
    framework: ASPNET_CORE,
    methods,
    at: written.at,
    handler,
    constraints: inlineConstraints(placement.template, constraints),
    demands: demandsOf(hosts, []),
    conventional: false,
    conditions: mount.conditions,
    order,
    hosts,
    contentTypes: [],
    conventions,
    ...placement,
    guard: isUnsure ? UNREADABLE_OPTION : placement.guard,
  };
}
