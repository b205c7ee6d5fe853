/** The values that a project's `appsettings*.json` and launch settings give a setting. */
import type { Node } from 'jsonc-parser';
import type { Setting } from '../../languages/csharp/evaluation/values';
import { negated, type Alternative } from '../../languages/evaluation/conditions';
import { settingNote } from '../../languages/evaluation/settings';
import type { Sources } from '../../languages/sources';
import { parseJson } from '../../text/json';
import { uniqueBy } from '../../text/keyed';
import { relativePath } from '../../text/paths';
import type { SourceFile } from '../../text/span';
import { annotated, derivedText, type Traced } from '../../text/traced';
import { launchSettingsOf } from './projects/launch-settings';

interface Stored {
  readonly value: string;
  /** Relative to the project. */
  readonly file: string;
  /** Absent for the value of every other environment. */
  readonly environment?: string;
}

/** One for each environment that has a value of its own. Files that git ignores do not count, so that all checkouts agree. */
export function storedSettings(sources: Sources, folder: string, { key, isVariable }: Setting): Alternative<Traced>[] {
  const found = sources.derive(`setting ${Number(isVariable === true)} ${key} ${folder}`, (own) =>
    uniqueBy(
      [...fromLaunchSettings(own, folder, key, isVariable), ...(isVariable ? [] : fromAppSettings(own, folder, key))],
      ({ environment }) => environment?.toLowerCase(),
    ),
  );
  const usual = found.find(({ environment }) => environment === undefined);
  const others = found.filter(({ value }) => value !== usual?.value);
  const isOne = !usual && others.every(({ value }) => value === others[0]?.value);
  const tests = others.map(({ environment }) => `the environment is ${environment}`);
  const textOf = ({ value, file }: Stored): Traced =>
    annotated(derivedText(value), { note: settingNote(`'${value}'`, key, file) });
  if (isOne) return others.slice(0, 1).map((only) => ({ value: textOf(only), conditions: [] }));
  return [
    ...(usual ? [{ value: textOf(usual), conditions: tests.map(negated) }] : []),
    ...others.map((other, index) => ({ value: textOf(other), conditions: tests.slice(index, index + 1) })),
  ];
}

function fromAppSettings(sources: Sources, folder: string, key: string): Stored[] {
  return sources.entriesOf(folder).flatMap(({ name }) => {
    const [isSettings, environment] = /^appsettings(?:\.([^.]+))?\.json$/i.exec(name) ?? [];
    const path = `${folder}/${name}`;
    const value = isSettings && sources.has(path) ? valueAt(sources.read(path, treeOf), key.toLowerCase()) : undefined;
    return value === undefined ? [] : [{ value, file: name, environment }];
  });
}

/** The variables of the profile that `dotnet run` takes, where `Api__Root` stands for `Api:Root`. */
function fromLaunchSettings(sources: Sources, folder: string, key: string, isVariable: boolean = false): Stored[] {
  const path = launchSettingsOf(sources, folder);
  if (!path || sources.isIgnored(path)) return [];
  const profiles = membersOf(membersOf(sources.read(path, treeOf)).find(([name]) => name === 'profiles')?.[1]).map(
    ([, profile]) => profile,
  );
  const profile = profiles.find((one) => valueAt(one, 'commandname') === 'Project') ?? profiles[0];
  const variables = membersOf(membersOf(profile).find(([name]) => name === 'environmentVariables')?.[1]);
  const keyOf = (name: string): string =>
    name
      .replace(/^(ASPNETCORE|DOTNET)_/i, '')
      .replaceAll('__', ':')
      .toLowerCase();
  const given = variables.findLast(([name]) => (isVariable ? name === key : keyOf(name) === key.toLowerCase()))?.[1];
  const environment = variables.find(([name]) => keyOf(name) === 'environment')?.[1].value as unknown;
  return typeof given?.value === 'string'
    ? [
        {
          value: given.value,
          file: relativePath(folder, path),
          environment: typeof environment === 'string' ? environment : 'Development',
        },
      ]
    : [];
}

/** Keys are compared without regard to case, and one name may hold several levels: `"Api:Root"`. */
function valueAt(node: Node | undefined, key: string): string | undefined {
  for (const [written, inner] of membersOf(node)) {
    const name = written.toLowerCase();
    if (name === key && !inner.children && inner.type !== 'null') return String(inner.value);
    const value = key.startsWith(`${name}:`) ? valueAt(inner, key.slice(name.length + 1)) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

function membersOf(node: Node | undefined): [string, Node][] {
  return (node?.children ?? []).flatMap((child, index): [string, Node][] => {
    const [key, value] = child.children ?? [];
    if (node?.type === 'array') return [[String(index), child]];
    return key && value ? [[String(key.value), value]] : [];
  });
}

function treeOf({ text }: SourceFile): Node | undefined {
  return parseJson(text).root;
}
