/** Records `MapGet`, `MapGroup` and their kin. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { argumentAt, NULL, type Call, type Native, type Value } from '../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../languages/csharp/syntax';
import { ANY_METHOD, type WrittenTemplate } from '../../../routing/route';
import { concat, derivedText, trim } from '../../../text/traced';
import { writtenTemplate } from '../../dotnet/methods';
import { callRecorder } from '../../dotnet/recorder';
import { libraryCall, libraryTypes } from '../library';
import type { Endpoint, Group, Host } from './host';
import { noteOutsideCall } from './outside-calls';

const VERB = /^Map(Get|Post|Put|Delete|Patch)$/;
const MAPPINGS = /^Map(Controllers|(Default|Area)?ControllerRoute|DynamicControllerRoute|RazorPages|RazorComponents)$/;
const FALLBACK = '{*path:nonfile}';

const groups = new WeakMap<Value, Group>();

export function routeBuilder(host: Host, group: Group): Native {
  const builder: Native = {
    kind: 'native',
    types: group.parent
      ? ['RouteGroupBuilder', 'IEndpointRouteBuilder', 'IEndpointConventionBuilder', ...libraryTypes(host, 'routes')]
      : ['IEndpointRouteBuilder'],
    call: (call) => mapCall(host, group, call),
    get: (name) => (name === 'DataSources' ? dataSources(host, group) : undefined),
    otherCall(call) {
      const known = libraryCall(host, { on: 'routes', receiver: builder, group }, call);
      if (known) return known;
      if (call.name.startsWith('Map')) {
        if (call.name === 'MapStaticAssets') host.pipeline.push({ call, group, isInBranch: false });
        else noteOutsideCall(host, { on: 'routes', call, group });
        return conventionBuilder([]);
      }
      if (!group.parent) return undefined;
      group.conventions.push(call);
      return builder;
    },
  };
  groups.set(builder, group);
  return builder;
}

/** The builder of a new group, as `MapGroup` gives one. */
export function groupBuilder(host: Host, group: Group): Native {
  host.groups.push(group);
  return routeBuilder(host, group);
}

export function groupOf(builder: Value): Group | undefined {
  return groups.get(builder);
}

function mapCall(host: Host, group: Group, call: Call): Value | undefined {
  const pattern = argumentAt(call.arguments, 0, 'pattern', 'prefix');
  const hasPattern = pattern !== undefined && pattern.value.kind !== 'function';
  if (call.name === 'MapGroup' && hasPattern && call.arguments.length === 1 && pattern.value.kind !== 'object')
    return groupBuilder(host, { parent: group, prefix: writtenTemplate(call, pattern, true), conventions: [] });
  const mapping = { call, group, conventions: [] as Call[], conditions: call.conditions };
  if (MAPPINGS.test(call.name)) {
    if (call.name === 'MapDynamicControllerRoute' && pattern) {
      const template = writtenTemplate(call, pattern, false);
      host.endpoints.push({ ...mapping, template, methods: [ANY_METHOD], isFallback: false });
    }
    if (call.name === 'MapRazorComponents') noteOutsideCall(host, { on: 'routes', call, group });
    host.mappings.push(mapping);
    return conventionBuilder(mapping.conventions);
  }
  if (/^MapFallbackTo(Area)?Controller$/.test(call.name)) host.mappings.push(mapping);
  const endpoints = endpointsOf(call, hasPattern ? writtenTemplate(call, pattern, false) : undefined);
  host.endpoints.push(...endpoints.map((endpoint) => ({ ...mapping, ...endpoint })));
  return endpoints.length > 0 ? conventionBuilder(mapping.conventions) : undefined;
}

function endpointsOf(
  call: Call,
  template: WrittenTemplate | undefined,
): Pick<Endpoint, 'template' | 'methods' | 'handler' | 'isFallback'>[] {
  const { name, arguments: given } = call;
  const handler = argumentAt(given, given.length - 1, 'handler', 'requestDelegate');
  if (/^MapFallback(To(File|Controller|AreaController|Page|AreaPage))?$/.test(name) && given.length > 0) {
    const withoutPattern = name.includes('AreaController') ? 3 : /Controller|AreaPage/.test(name) ? 2 : 1;
    const count = given.filter(({ value }, index) => index === 0 || value.kind !== 'object').length;
    const own = count > withoutPattern ? template : undefined;
    const implied = { text: derivedText(FALLBACK), at: placeOf(call.nameAt), isPrefix: false };
    return [
      {
        template: own ?? implied,
        methods: name.endsWith('File') ? ['GET', 'HEAD'] : [ANY_METHOD],
        handler,
        isFallback: true,
      },
    ];
  }
  if (name === 'MapShortCircuit') return shortCircuits(call);
  if (!template) return [];
  const plain = { template, methods: [ANY_METHOD], isFallback: false };
  if (name === 'MapHealthChecks') return [plain];
  if (name === 'MapHub' || name === 'MapConnectionHandler') {
    return [{ ...plain, template: { ...template, text: concat(trim(template.text, /\/$/), '/negotiate') } }, plain];
  }
  const verb = VERB.exec(name)?.[1];
  if ((verb || name === 'Map') && given.length === 2)
    return [{ ...plain, methods: [verb?.toUpperCase() ?? ANY_METHOD], handler }];
  if (name !== 'MapMethods') return [];
  const listed = argumentAt(given, 1, 'httpMethods')?.value;
  const methods =
    listed?.kind === 'list' ? listed.items.flatMap((item) => knownString(item)?.toUpperCase() ?? []) : undefined;
  const isKnown = listed?.kind === 'list' && methods?.length === listed.items.length;
  return [
    { ...plain, methods: isKnown ? (methods.length > 0 ? [...new Set(methods)] : [ANY_METHOD]) : undefined, handler },
  ];
}

/** Each prefix takes what no other route does. */
function shortCircuits(call: Call): Pick<Endpoint, 'template' | 'methods' | 'isFallback'>[] {
  const prefixes = call.arguments
    .filter(({ name }, index) => (name ? name !== 'statusCode' : index > 0))
    .flatMap(({ value, at }) => (value.kind === 'list' ? value.items : [value]).map((item) => ({ value: item, at })));
  return prefixes.map((prefix) => {
    const written = writtenTemplate(call, prefix, false);
    const text = concat(trim(written.text, /\/$/), '/{**catchall}');
    return { template: { ...written, text }, methods: [ANY_METHOD], isFallback: true };
  });
}

/** A source that is added to these makes endpoints of its own. */
function dataSources(host: Host, group: Group): Native {
  return {
    kind: 'native',
    types: ['ICollection'],
    isPlainData: true,
    call(call) {
      if (call.name !== 'Add') return undefined;
      noteOutsideCall(host, { on: 'routes', call: { ...call, name: 'DataSources.Add' }, group });
      return NULL;
    },
  };
}

/** What a `Map…` call gives. */
export function conventionBuilder(conventions: Call[]): Native {
  const types = [
    'RouteHandlerBuilder',
    'IEndpointConventionBuilder',
    'ControllerActionEndpointConventionBuilder',
    'HubEndpointConventionBuilder',
  ];
  return callRecorder(types, conventions);
}
