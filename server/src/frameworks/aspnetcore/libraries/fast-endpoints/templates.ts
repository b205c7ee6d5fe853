/** Joins the global prefix, the version and an endpoint's route, as the library does. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins/strings';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import { numberOf, truthOf } from '../../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../../languages/csharp/syntax';
import type { WrittenTemplate } from '../../../../routing/route';
import { concat, slice, trim, type Traced } from '../../../../text/traced';
import { versionOf, type DefinedRoute, type Definition } from './definition';
import type { Settings } from './settings';

export function fullTemplate(
  machine: Machine,
  settings: Settings,
  definition: Definition,
  route: DefinedRoute,
): Pick<DefinedRoute, 'text' | 'written'> {
  const prefix = prefixOf(machine, settings, definition);
  const version = versionText(machine, settings, definition);
  const placeholder = knownString(settings.get('Versioning.RouteTemplate')?.value);
  const index = placeholder && version ? route.text.value.indexOf(placeholder) : -1;
  const parts =
    placeholder && version && index >= 0
      ? [concat(slice(route.text, 0, index), version, slice(route.text, index + placeholder.length))]
      : truthOf(settings.get('Versioning.PrependToRoute')?.value)
        ? [version, route.text]
        : [route.text, version];
  const text = [prefix?.text, ...parts]
    .filter((part) => part !== undefined)
    .reduce((left, right) => concat(trim(left, /\/$/), '/', trim(right, /^\//)));
  return { text, written: prefix ? [prefix, ...route.written] : route.written };
}

/** An override counts only where there is a global prefix. */
function prefixOf(machine: Machine, settings: Settings, definition: Definition): WrittenTemplate | undefined {
  const global = settings.get('Endpoints.RoutePrefix');
  if (!global?.text) return undefined;
  const own = definition.last('RoutePrefixOverride')?.arguments[0];
  const text = trim(trim(own ? machine.textOf(own.value, own.at) : global.text, /^\/+/), /\/+$/);
  return text.value ? { text, at: placeOf((own ?? global).at), isPrefix: true } : undefined;
}

function versionText(machine: Machine, settings: Settings, definition: Definition): Traced | undefined {
  const standard = settings.get('Versioning.DefaultVersion');
  const number = versionOf(definition, standard ? numberOf(standard.value) : 0);
  const own = definition.last('Version', 'EndpointVersion')?.arguments[0];
  const digits = number?.toString() ?? (own ? machine.textOf(own.value, own.at) : standard?.text);
  return number === 0 || !digits ? undefined : concat(settings.get('Versioning.Prefix')?.text ?? 'v', digits);
}
