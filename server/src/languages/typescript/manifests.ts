/** Reads `package.json` and other JSON files that steer a TypeScript project. */
import { getNodeValue } from 'jsonc-parser';
import { parseJson } from '../../text/json';
import { folderOf, foldersUp } from '../../text/paths';
import type { SourceFile } from '../../text/span';
import { parseYaml } from '../../text/yaml';
import type { Sources } from '../sources';

export type Json = Readonly<Record<string, unknown>>;

/** A broken file gives what can be made of it. */
export function readJson(sources: Sources, path: string): Json | undefined {
  return sources.has(path) ? sources.read(path, readObject) : undefined;
}

export function objectIn(value: unknown): Json {
  return typeof value === 'object' && value !== null ? (value as Json) : {};
}

export function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** The folders above a file that hold a file of this name, the nearest first. */
export function foldersWith(sources: Sources, path: string, name: string): string[] {
  return [...foldersUp(folderOf(path))].filter((folder) => sources.has(`${folder}/${name}`));
}

/** The range of a dependency in the nearest `package.json` that names it. */
export function dependencyRange(sources: Sources, path: string, name: string): string | undefined {
  for (const folder of foldersWith(sources, path, 'package.json')) {
    const manifest = readJson(sources, `${folder}/package.json`);
    for (const section of ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies']) {
      const range = objectIn(manifest?.[section])[name];
      if (typeof range !== 'string') continue;
      return (
        (range.startsWith('catalog:') && catalogRange(sources, folder, range.slice('catalog:'.length), name)) || range
      );
    }
  }
  return undefined;
}

/** Nothing where the range leaves it open, as `latest` and `^10 || ^11` do. */
export function majorVersion(sources: Sources, path: string, name: string): number | undefined {
  const major = /^(?:npm:.+@)?[\^~=v]?(\d+)(?:\.[^|]*)?$/.exec(dependencyRange(sources, path, name) ?? '')?.[1];
  return major === undefined ? undefined : Number(major);
}

/** pnpm keeps its catalogs in `pnpm-workspace.yaml`, and Bun in the root's `package.json`. */
function catalogRange(sources: Sources, folder: string, catalog: string, name: string): string | undefined {
  for (const above of foldersUp(folder)) {
    const path = `${above}/pnpm-workspace.yaml`;
    const manifest = readJson(sources, `${above}/package.json`);
    for (const holder of [sources.has(path) && sources.read(path, readYamlObject), manifest?.workspaces, manifest]) {
      const { catalog: unnamed, catalogs } = objectIn(holder);
      const isDefault = catalog === '' || catalog === 'default';
      const range = objectIn(objectIn(catalogs)[catalog || 'default'] ?? (isDefault && unnamed))[name];
      if (typeof range === 'string') return range;
    }
  }
  return undefined;
}

function readYamlObject({ text }: SourceFile): Json {
  return objectIn(parseYaml(text));
}

function readObject({ text }: SourceFile): Json {
  const { root } = parseJson(text);
  return objectIn(root && getNodeValue(root));
}
