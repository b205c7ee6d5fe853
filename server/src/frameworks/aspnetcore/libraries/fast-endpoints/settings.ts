/** What the callbacks of `AddFastEndpoints` and `UseFastEndpoints` assign. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins/strings';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import type { ArgumentValue, Native } from '../../../../languages/csharp/evaluation/values';

export interface Assignment extends ArgumentValue {
  readonly conditions: readonly string[];
}

/** By path: `Endpoints.RoutePrefix`. */
export type Settings = Map<string, Assignment>;

export function settingsRecorder(machine: Machine, settings: Settings, path: string = ''): Native {
  return {
    kind: 'native',
    types: ['Config', 'EndpointDiscoveryOptions', 'EndpointOptions', 'VersioningOptions'],
    get: (name) => settingsRecorder(machine, settings, `${path}${name}.`),
    set(key, assigned) {
      settings.set(`${path}${knownString(key)}`, { ...assigned, conditions: machine.conditions });
    },
  };
}
