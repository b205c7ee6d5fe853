/** FastEndpoints, which maps one class for each endpoint. Each class is a stage. */
import type { TypeSymbol } from '../../../../languages/csharp/compilation';
import { newFrame } from '../../../../languages/csharp/evaluation/frame';
import { callBack } from '../../../../languages/csharp/evaluation/invocation';
import { truthOf } from '../../../../languages/csharp/evaluation/values';
import { groupBy, remember } from '../../../../text/keyed';
import { hasUnreadCall } from '../../../dotnet/unread-calls';
import type { CoreLibrary } from '../../library';
import type { CoreContext, CoreRoute } from '../../model';
import { inStage, keyOfType } from '../../stages';
import { isStandIn, type Group, type Mapping } from '../../startup/host';
import { candidateClasses, isEndpointClass } from './classes';
import { endpointUnit, type EndpointUnit } from './routes';
import { settingsRecorder, type Settings } from './settings';

const MAPPING_CALLS = ['UseFastEndpoints', 'MapFastEndpoints'];

export const fastEndpoints: CoreLibrary = {
  words: ['FastEndpoints', ...MAPPING_CALLS],
  packages: /^FastEndpoints$/i,
  start() {
    const settings: Settings = new Map();
    const mappings: Mapping[] = [];
    const read = new WeakMap<CoreContext, readonly EndpointUnit[]>();
    const unitsOf = (context: CoreContext): readonly EndpointUnit[] =>
      remember(read, context, () => readUnits(context, mappings, settings));
    return {
      recorded: [settings, mappings],
      onCall(site, call) {
        const isMapping = (site.on === 'app' || site.on === 'routes') && MAPPING_CALLS.includes(call.name);
        if (!isMapping && (site.on !== 'services' || call.name !== 'AddFastEndpoints')) return undefined;
        const { machine } = call.frame;
        // Code that start-up is not seen to run adds nothing to a call that it does run.
        if (isMapping && isStandIn(site.group) && mappings.length > 0) return site.receiver;
        callBack(machine, call.arguments[0], settingsRecorder(machine, settings));
        if (isMapping) mappings.push({ call, group: site.group, conventions: [], conditions: call.conditions });
        return site.receiver;
      },
      endpoints: (context) => ({
        routes: withCaveats(unitsOf(context).flatMap(({ routes }) => routes)),
        templates: unitsOf(context).flatMap(({ templates }) => templates),
      }),
      faults: (context) => ({ 'failing-call': () => unitsOf(context).flatMap(({ faults }) => faults) }),
      gaps: (context) => unitsOf(context).flatMap(({ gaps }) => gaps),
    };
  },
};

function readUnits(context: CoreContext, mappings: readonly Mapping[], settings: Settings): EndpointUnit[] {
  const { host, machine, project } = context;
  const isMapped = mappings.length > 0 || !host.hasStartUp;
  const isUnread = !isMapped && hasUnreadCall(machine, MAPPING_CALLS, []);
  // A host that does not use the library may still refer to a project that does.
  const classes = candidateClasses(machine.compilation).filter(
    (type) => (isMapped || isUnread || type.assembly === project) && isScanned(type, settings),
  );
  const sites = mappings.length > 0 ? mappings : [undefined];
  return classes.flatMap((type) =>
    inStage(context, ['fast-endpoint', keyOfType(type)], [type, isUnread], (own) =>
      isEndpointClass(own.machine.compilation, type)
        ? sites.map((site) =>
            endpointUnit(own, type, settled(own, site ?? assumedMapping(own, type, isUnread)), settings),
          )
        : [],
    ),
  );
}

function settled({ host }: CoreContext, mapping: Mapping): Mapping {
  return { ...mapping, conditions: mapping.conditions.filter((condition) => !host.preconditions.has(condition)) };
}

function assumedMapping({ host, machine }: CoreContext, { parts: [part] }: TypeSymbol, isUnread: boolean): Mapping {
  const group: Group = {
    conventions: [],
    unresolved: isUnread ? 'No call to UseFastEndpoints could be followed, so its prefix is not known.' : undefined,
    unserved: host.hasStartUp && !isUnread ? 'Start-up code never calls UseFastEndpoints.' : undefined,
  };
  const frame = newFrame(machine, { file: part.file, namespace: part.namespace });
  const call = { name: 'UseFastEndpoints', nameAt: part.nameAt, at: part.nameAt, frame, conditions: [] };
  return { call: { ...call, typeArguments: [], arguments: [] }, group, conventions: [], conditions: [] };
}

/** Every loaded assembly is scanned, unless discovery is kept to a list that can be read. */
function isScanned({ assembly }: TypeSymbol, settings: Settings): boolean {
  const listed = settings.get('Assemblies')?.value;
  if (!truthOf(settings.get('DisableAutoDiscovery')?.value) || listed?.kind !== 'list' || listed.hasEscaped)
    return true;
  const assemblies = listed.items.map((item) => (item.kind === 'unknown' ? item.assembly : undefined));
  return assemblies.length === 0 || assemblies.includes(undefined) || assemblies.includes(assembly);
}

/** The library looks for routes that are spelt alike before routing can. */
function withCaveats(routes: readonly CoreRoute[]): CoreRoute[] {
  const keyOf = ({ methods, path }: CoreRoute): string => `${methods.join()} ${path}`;
  const alike = groupBy(routes, keyOf);
  const caveat = 'FastEndpoints notices this one at start-up, and throws';
  return routes.map((route) => ((alike.get(keyOf(route))?.length ?? 0) > 1 ? { ...route, caveat } : route));
}
