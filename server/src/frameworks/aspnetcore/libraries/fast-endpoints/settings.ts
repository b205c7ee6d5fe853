/** What the callbacks of `AddFastEndpoints` and `UseFastEndpoints` assign. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins/strings';
import { callBack } from '../../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import { optionsOf } from '../../../../languages/csharp/evaluation/options';
import type { ArgumentValue, Native } from '../../../../languages/csharp/evaluation/values';
import type { Traced } from '../../../../text/traced';

export interface Assignment extends ArgumentValue {
  /** What a part of the templates can be. They are made once, so that an unknown one is the same in every endpoint. */
  readonly texts: readonly Spelling[];
}

export interface Spelling {
  readonly text: Traced;
  readonly conditions: readonly string[];
}

/** By path: `Endpoints.RoutePrefix`. */
export type Settings = Map<string, Assignment>;

/** Before version 5, two of the settings were callbacks, and the others had these names. */
const RENAMED = new Map([
  ['RoutingOptions.Prefix', 'Endpoints.RoutePrefix'],
  ['VersioningOptions.Prefix', 'Versioning.Prefix'],
  ['VersioningOptions.DefaultVersion', 'Versioning.DefaultVersion'],
  ['ShortEndpointNames', 'Endpoints.ShortNames'],
]);

export function settingsRecorder(machine: Machine, settings: Settings, path: string = ''): Native {
  return {
    kind: 'native',
    types: ['Config', 'EndpointDiscoveryOptions', 'EndpointOptions', 'VersioningOptions'],
    get: (name) => settingsRecorder(machine, settings, `${path}${name}.`),
    set(key, assigned) {
      const written = `${path}${knownString(key)}`;
      const name = RENAMED.get(written) ?? written;
      const { value, at } = assigned;
      if (/^(Routing|Versioning)Options$/.test(name))
        callBack(machine, assigned, settingsRecorder(machine, settings, `${name}.`));
      const isSpelt = /Prefix$|DefaultVersion$/.test(name);
      const options = isSpelt ? (optionsOf(machine, value, at) ?? [{ value, conditions: [] }]) : [];
      const texts = options.map((option) => ({
        text: machine.textOf(option.value, at),
        conditions: option.conditions,
      }));
      settings.set(name, { ...assigned, texts });
    },
  };
}
