/** Variables of the environment, with the values that the application's `.env` files give them. */
import { relativePath } from '../../../text/paths';
import type { Span } from '../../../text/span';
import { annotated, derivedText } from '../../../text/traced';
import { unknownLabel } from '../../../text/unknown';
import { settingNote } from '../../evaluation/settings';
import { readDotenv } from '../dotenv';
import { foldersWith } from '../manifests';
import { envFilesOf } from './env-files';
import type { Machine } from './machine';
import { GLOBALS, type External, type Reading, type Text, type Value } from './values';

const ENDINGS = '.env .local .development .dev .production .prod .staging .defaults .shared .example'.split(' ');

/** The name of the variable that a value is: `PREFIX` for `process.env.PREFIX`. */
export function variableName(value: Value): string | undefined {
  return /^process\.env\.(\w+)$/.exec(runtimePathOf(value))?.[1];
}

/** `process` and `process.env`, which a server always has. */
export function isProcess(value: Value): boolean {
  return /^process(\.env)?$/.test(runtimePathOf(value));
}

/** What a `.env` file gives the variable that a value is. */
export function storedValueOf(machine: Machine, value: Value, at?: Span): Text | undefined {
  const name = variableName(value);
  if (name === undefined || value.kind !== 'external') return undefined;
  let root: External = value;
  while (root.parent) root = root.parent;
  return root.readAt && storedValue(machine, name, root.readAt, at);
}

/** Only the files that git does not ignore are seen, so that every checkout gives the same routes. */
export function storedValue(machine: Machine, name: string, { file, isEarly }: Reading, at?: Span): Text | undefined {
  const { sources } = machine;
  if (!machine.readsEnvFiles) return undefined;
  // Looking for the code that loads them costs more than a look into each.
  const isSet = ENDINGS.some((ending) =>
    sources.pathsEnding(ending).some((path) => sources.read(path, readDotenv)?.has(name)),
  );
  const [folder] = isSet ? foldersWith(sources, machine.modules.entries[0] ?? file, 'package.json') : [];
  if (folder === undefined) return undefined;
  for (const { path, isLate } of envFilesOf(sources, folder)) {
    const stored = isLate && isEarly ? undefined : sources.read(path, readDotenv)?.get(name);
    // Whether `${OTHER}` is expanded depends on the loader.
    if (stored?.includes('$')) return undefined;
    if (stored === undefined) continue;
    const text = annotated(derivedText(stored, at), { label: unknownLabel(`process.env.${name}`) });
    return { kind: 'string', text, notes: [settingNote(`'${stored}'`, name, relativePath(folder, path))] };
  }
  return undefined;
}

function runtimePathOf(value: Value): string {
  if (value.kind !== 'external') return '';
  if (value.module === 'process') return value.name ? `process.${value.name}` : 'process';
  return value.module === GLOBALS ? value.name.replace(/^global(This)?\./, '') : '';
}
