/** Joins the global prefix, the version and an endpoint's route, as the library does. */
import { knownString } from '../../../../languages/csharp/evaluation/built-ins/strings';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import { isNull, numberOf, truthOf } from '../../../../languages/csharp/evaluation/values';
import { placeOf } from '../../../../languages/csharp/syntax';
import type { WrittenTemplate } from '../../../../routing/route';
import { concat, slice, trim, type Traced } from '../../../../text/traced';
import { versionOf, type DefinedRoute, type Definition } from './definition';
import type { Settings } from './settings';

/** One for each value that the global prefix can have. */
export function fullTemplates(
  machine: Machine,
  settings: Settings,
  definition: Definition,
  route: DefinedRoute,
): DefinedRoute[] {
  const version = versionText(machine, settings, definition);
  const placeholder = knownString(settings.get('Versioning.RouteTemplate')?.value);
  const index = placeholder && version ? route.text.value.indexOf(placeholder) : -1;
  const parts =
    placeholder && version && index >= 0
      ? [concat(slice(route.text, 0, index), version, slice(route.text, index + placeholder.length))]
      : (truthOf(settings.get('Versioning.PrependToRoute')?.value) ??
          truthOf(settings.get('VersioningOptions.SuffixedVersion')?.value) === false)
        ? [version, route.text]
        : [route.text, version];
  return prefixesOf(machine, settings, definition).map(({ prefix, conditions }) => ({
    ...route,
    text: [prefix?.text, ...parts]
      .filter((part) => part !== undefined)
      .reduce((left, right) => concat(trim(left, /\/$/), '/', trim(right, /^\//))),
    written: prefix ? [prefix, ...route.written] : route.written,
    conditions: [...conditions, ...route.conditions],
  }));
}

/** An override counts only where there is a global prefix. */
function prefixesOf(
  machine: Machine,
  settings: Settings,
  definition: Definition,
): { prefix?: WrittenTemplate; conditions: readonly string[] }[] {
  const global = settings.get('Endpoints.RoutePrefix');
  if (!global || isNull(global.value)) return [{ conditions: [] }];
  const own = definition.last('RoutePrefixOverride')?.arguments[0];
  const spellings = own ? [{ text: machine.textOf(own.value, own.at), conditions: [] }] : global.texts;
  return spellings.map(({ text: given, conditions }) => {
    const text = trim(trim(given, /^\/+/), /\/+$/);
    return { prefix: text.value ? { text, at: placeOf((own ?? global).at), isPrefix: true } : undefined, conditions };
  });
}

function versionText(machine: Machine, settings: Settings, definition: Definition): Traced | undefined {
  const standard = settings.get('Versioning.DefaultVersion');
  const number = versionOf(definition, standard ? numberOf(standard.value) : 0);
  const own = definition.last('Version', 'EndpointVersion')?.arguments[0];
  const digits = number?.toString() ?? (own ? machine.textOf(own.value, own.at) : standard?.texts[0]?.text);
  const letter = settings.get('Versioning.Prefix');
  return number === 0 || !digits
    ? undefined
    : concat((letter && !isNull(letter.value) && letter.texts[0]?.text) || 'v', digits);
}
