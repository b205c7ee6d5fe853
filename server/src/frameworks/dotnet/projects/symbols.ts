/** The preprocessor symbols of a project: its own, and those that the SDK defines for its target frameworks. */
import { DEFAULT_SYMBOLS, type Symbols } from '../../../languages/csharp/reader';
import type { MsBuildProject } from './msbuild/evaluation';
import { partsOf } from './msbuild/items';

const CORE_VERSIONS = ['1.0', '1.1', '2.0', '2.1', '2.2', '3.0', '3.1'];
const STANDARD_VERSIONS = ['1.0', '1.1', '1.2', '1.3', '1.4', '1.5', '1.6', '2.0', '2.1'];
const FRAMEWORK_VERSIONS = [
  '20',
  '30',
  '35',
  '40',
  '45',
  '451',
  '452',
  '46',
  '461',
  '462',
  '47',
  '471',
  '472',
  '48',
  '481',
];
/** For a project whose target is set out of sight. */
const LIKELY_TARGETS = ['net8.0', 'net9.0', 'net10.0'];

export function symbolsOf(build: MsBuildProject): Symbols {
  const { properties, conditionalProperties } = build;
  const hasImplicit = build.sdk !== '' && properties.get('disableimplicitframeworkdefines')?.toLowerCase() !== 'true';
  const targets = hasImplicit ? targetsOf(build).map(targetSymbols) : [];
  const inEveryTarget = (targets[0] ?? []).filter((symbol) => targets.every((symbols) => symbols.includes(symbol)));
  const conditional = conditionalProperties.flatMap(([name, value]) =>
    name === 'defineconstants' ? wordsOf(value) : [],
  );
  return {
    defined: [...DEFAULT_SYMBOLS.defined, ...inEveryTarget, ...wordsOf(properties.get('defineconstants'))],
    varying: [...new Set([...DEFAULT_SYMBOLS.varying, ...targets.flat(), ...conditional])],
  };
}

function targetsOf({ properties, conditionalProperties }: MsBuildProject): string[] {
  const conditional = conditionalProperties
    .filter(([name]) => /^targetframeworks?$/.test(name))
    .map(([, value]) => value);
  const lists = [properties.get('targetframework') || properties.get('targetframeworks'), ...conditional];
  const targets = lists
    .flatMap((list) => partsOf(list?.toLowerCase()))
    .flatMap((text) => /net[\w.-]+/.exec(text) ?? []);
  return targets.length > 0 ? targets : LIKELY_TARGETS;
}

/** `net8.0-windows`, `netcoreapp3.1`, `netstandard2.0` or `net472`. */
function targetSymbols(target: string): string[] {
  const [, family, version = '', platform] = /^net(coreapp|standard)?([\d.]*)(?:-([a-z]+))?/.exec(target) ?? [];
  const upTo = (prefix: string, versions: readonly string[], last = version): string[] =>
    versions.filter((each) => each <= last).map((each) => `${prefix}${each.replace('.', '_')}_OR_GREATER`);
  const own = version.replace('.', '_');
  if (family === 'standard') return ['NETSTANDARD', `NETSTANDARD${own}`, ...upTo('NETSTANDARD', STANDARD_VERSIONS)];
  const major = version.includes('.') ? Math.min(parseInt(version), 99) : 0;
  if (!family && major < 5) {
    const digits = version.replaceAll('.', '');
    return ['NETFRAMEWORK', `NET${digits}`, ...upTo('NET', FRAMEWORK_VERSIONS, digits)];
  }
  if (major < 5) return ['NETCOREAPP', `NETCOREAPP${own}`, ...upTo('NETCOREAPP', CORE_VERSIONS)];
  const since5 = Array.from({ length: major - 4 }, (_, index) => `NET${index + 5}_0_OR_GREATER`);
  const system = platform ? [platform.toUpperCase()] : [];
  return ['NET', 'NETCOREAPP', `NET${own}`, ...since5, ...upTo('NETCOREAPP', CORE_VERSIONS, '3.1'), ...system];
}

function wordsOf(text = ''): string[] {
  return text.match(/\w+/g) ?? [];
}
