/** Where start-up code maps the controllers. */
import type { Call } from '../../../languages/csharp/evaluation/values';
import { groupBy } from '../../../text/keyed';
import { hasUnreadCall } from '../../dotnet/unread-calls';
import type { CoreContext } from '../model';
import { groupsOf, type Group, type Mapping } from '../startup/host';

export type Mount = Pick<Mapping, 'group' | 'conventions' | 'conditions'>;

/** Each of these maps the attribute routes as well, once for each group that it is called on. */
const MAPPING_CALLS = [
  'MapControllers',
  'MapControllerRoute',
  'MapAreaControllerRoute',
  'MapDefaultControllerRoute',
  'MapDynamicControllerRoute',
  'MapFallbackToController',
  'MapFallbackToAreaController',
  'UseMvc',
  'UseMvcWithDefaultRoute',
];

/** Unless it is certain that nothing maps them, the controllers are taken to be mapped on the application itself. */
export function mountsOf(context: CoreContext): Mount[] {
  const seen = context.host.mappings.filter(({ call, group }) => mapsControllers(call) && !isStandIn(group));
  if (seen.length === 0) {
    const unserved = isMappingInSight(context) ? 'Start-up code never calls MapControllers.' : undefined;
    return [{ group: { conventions: [], unserved }, conventions: [], conditions: [] }];
  }
  return [...groupBy(seen, ({ group }) => group)].map(([group, mappings]) => ({
    group,
    conventions: mappings.flatMap(({ call, conventions }) => (call.name === 'MapControllers' ? conventions : [])),
    conditions: mappings[0].conditions.filter((condition) =>
      mappings.every(({ conditions }) => conditions.includes(condition)),
    ),
  }));
}

/** Whether every call that can map controllers has been read. */
export function isMappingInSight({ host, machine }: CoreContext): boolean {
  if (!host.hasStartUp || host.mayMapControllers || machine.limitAt) return false;
  const read = host.mappings.flatMap(({ call, group }) => (isStandIn(group) ? [] : [call]));
  return !hasUnreadCall(machine, MAPPING_CALLS, read);
}

export function isStandIn(group: Group): boolean {
  const [root = group] = groupsOf(group);
  return root.unserved !== undefined || root.unresolved !== undefined;
}

export function mapsControllers({ name }: Call): boolean {
  return MAPPING_CALLS.includes(name);
}
