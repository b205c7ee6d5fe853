/** Asp.Versioning, and the Microsoft.AspNetCore.Mvc.Versioning that came before it. */
import { callBack } from '../../../../languages/csharp/evaluation/invocation';
import type { Call, Value } from '../../../../languages/csharp/evaluation/values';
import { isComparable } from '../../../../routing/conflicts/ties';
import type { SetupFault } from '../../../../routing/fault';
import type { CallSite, CoreLibrary } from '../../library';
import { groupBuilder } from '../../startup/endpoints';
import type { Host } from '../../startup/host';
import { optionsRecorder } from '../../startup/services';
import { withVersionedNames } from './actions';
import { versionSetBuilder } from './endpoints';
import type { VersionedRoute } from './model';
import { combinedReaders, versionConstraints } from './options';
import { VERSION_POLICY } from './policy';
import { withVersions } from './routes';

export const versioning: CoreLibrary = {
  words: [
    'AddApiVersioning',
    'ApiVersion',
    'ApiVersionNeutral',
    'MapToApiVersion',
    'NewApiVersionSet',
    'NewVersionedApi',
    'HasApiVersion',
    'WithApiVersionSet',
  ],
  packages: /Versioning/,
  start: (host) => ({
    types: { services: ['IApiVersioningBuilder'], routes: ['IVersionedEndpointRouteBuilder'] },
    recorded: [],
    optionTypes: ['ApiVersioningOptions'],
    onCall: (site, call) => versioningCall(host, site, call),
    constraints: (machine) => versionConstraints(machine, host),
    controllers: withVersionedNames,
    routes: withVersions,
    faults: (_, routes) => ({ 'undeclared-version': () => undeclaredVersions(routes) }),
    suppliesLinkValue: ({ constraints }) => constraints.some(({ name }) => /^apiVersion$/i.test(name)),
    policy: VERSION_POLICY,
  }),
};

function versioningCall(host: Host, site: CallSite, call: Call): Value | undefined {
  if (site.on === 'static') return combinedReaders(call);
  if (site.on === 'routes' && call.name === 'NewApiVersionSet') return versionSetBuilder();
  if (site.on === 'routes' && call.name === 'NewVersionedApi')
    return groupBuilder(host, { parent: site.group, conventions: [call] });
  if (site.on !== 'services' || call.name !== 'AddApiVersioning') return undefined;
  callBack(call.frame.machine, call.arguments.at(-1), optionsRecorder(call.frame.machine, host));
  return site.receiver;
}

function* undeclaredVersions(routes: readonly VersionedRoute[]): Generator<SetupFault> {
  for (const route of routes) {
    const { versions, action } = route;
    for (const { version = '', at } of versions?.mappings ?? []) {
      if (versions?.isNeutral || versions?.implemented.has(version) || !isComparable(route)) continue;
      const missing = action
        ? `The controller has no [ApiVersion("${version}")]`
        : `The version set does not have version ${version}`;
      yield { at, message: `${missing}, so requests for that version never reach this route.` };
    }
  }
}
