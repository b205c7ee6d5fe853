/** Where start-up code maps the routes that Razor files declare, and what such a route is made of. */
import { inlineConstraints } from '../../../routing/inline-constraints';
import type { Handler, WrittenTemplate } from '../../../routing/route';
import type { Template } from '../../../templates/tree';
import { hasUnreadCall } from '../../dotnet/unread-calls';
import { demandsOf } from '../demands';
import { UNREADABLE_OPTION, optionsOf } from '../endpoint-options';
import { ASPNET_CORE, type CoreContext, type CoreRoute } from '../model';
import { isStandIn, type Mount } from '../controllers/mounts';
import { place } from '../placement';
import { conventionsOf } from '../startup/host';

export const PAGES_NOT_MAPPED = 'Start-up code never calls MapRazorPages.';

/** Unless it is certain that nothing maps them, they are taken to be mapped on the application itself. */
export function mountOf({ host, machine }: CoreContext, calls: readonly string[]): Mount {
  const mapping = host.mappings.find(({ call, group }) => calls.includes(call.name) && !isStandIn(group));
  if (mapping) return mapping;
  const isCertain = host.hasStartUp && host.isComplete && !host.mayMapControllers && !hasUnreadCall(machine, calls, []);
  return {
    group: { conventions: [], unserved: isCertain ? PAGES_NOT_MAPPED : undefined },
    conventions: [],
    conditions: [],
  };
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
