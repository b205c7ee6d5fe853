/** What the callbacks of `AddFastEndpoints` and `UseFastEndpoints` assign. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins/strings';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import { isNull, type ArgumentValue, type Native } from '../../../../languages/csharp/evaluation/values';
import type { Traced } from '../../../../text/traced';

export interface Assignment extends ArgumentValue {
  /** For a part of the templates. It is made once, so that an unknown one is the same in every endpoint. */
  readonly text?: Traced;
}

/** By path: `Endpoints.RoutePrefix`. */
export type Settings = Map<string, Assignment>;

export function settingsRecorder(machine: Machine, settings: Settings, path: string = ''): Native {
  return {
    kind: 'native',
    types: ['Config', 'EndpointDiscoveryOptions', 'EndpointOptions', 'VersioningOptions'],
    get: (name) => settingsRecorder(machine, settings, `${path}${name}.`),
    set(key, assigned) {
      const name = `${path}${knownString(key)}`;
      const isSpelt = /Prefix$|DefaultVersion$/.test(name) && !isNull(assigned.value);
      settings.set(name, { ...assigned, text: isSpelt ? machine.textOf(assigned.value, assigned.at) : undefined });
    },
  };
}
