/** Where start-up code maps the controllers. */
import type { Call } from '../../../languages/csharp/evaluation/values';
import { groupBy } from '../../../text/keyed';
import { unreadCallAt } from '../../dotnet/unread-calls';
import type { HostContext } from '../model';
import { isStandIn, type Mount } from '../startup/host';
import { mapperOutOfSight, type Doubt } from '../startup/outside-calls';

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

/** One of these must come before them. */
export const MVC_SERVICES = ['AddControllers', 'AddControllersWithViews', 'AddMvc', 'AddMvcCore', 'AddRazorPages'];

/** Unless it is certain that nothing maps them, the controllers are taken to be mapped on the application itself. */
export function mountsOf(context: HostContext): Mount[] {
  const seen = context.host.mappings.filter(({ call, group }) => mapsControllers(call) && !isStandIn(group));
  if (seen.length === 0) {
    const unserved = isMappingInSight(context) ? 'Start-up code never calls MapControllers.' : undefined;
    return [{ group: { conventions: [], unserved }, conventions: [], conditions: [] }];
  }
  const mounts = [...groupBy(seen, ({ group }) => group)].map(([group, mappings]) => ({
    group,
    conventions: mappings.flatMap(({ call, conventions }) => (call.name === 'MapControllers' ? conventions : [])),
    conditions: mappings[0].conditions.filter((condition) =>
      mappings.every(({ conditions }) => conditions.includes(condition)),
    ),
  }));
  return joinedBranches(mounts);
}

/** Whether every call that can map controllers has been read. */
export function isMappingInSight(context: HostContext): boolean {
  return context.host.hasStartUp && !context.host.isCutShort && !mappingDoubt(context);
}

export function mappingDoubt({ host, machine }: HostContext): Doubt | undefined {
  const read = host.mappings.flatMap(({ call, group }) => (isStandIn(group) ? [] : [call]));
  const unread = (): Doubt | undefined => {
    const at = unreadCallAt(machine, MAPPING_CALLS, read);
    return at && { subject: machine.compilation.codeOf(at), at };
  };
  return mapperOutOfSight(host) ?? unread();
}

/** Branches that exclude each other and map the same controllers serve each route once. */
function joinedBranches(mounts: readonly Mount[]): Mount[] {
  const isPlainBranch = ({ group, conventions }: Mount): boolean => !group.parent && conventions.length === 0;
  const alike = groupBy(mounts, (mount) =>
    isPlainBranch(mount) && mount.group.branch?.predicate
      ? `${mount.group.branch.base?.value} ${mount.conditions.join()}`
      : mount,
  );
  return [...alike.values()].map(([first]) => first);
}

export function mapsControllers({ name }: Call): boolean {
  return MAPPING_CALLS.includes(name);
}
