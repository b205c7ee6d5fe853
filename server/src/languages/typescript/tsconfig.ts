/** The options of `tsconfig.json` and `jsconfig.json` that imports depend on, through `extends` and `references`. */
import { folderOf, foldersUp, isWithin, resolvePath } from '../../text/paths';
import type { Sources } from '../sources';
import { objectIn, readJson, stringsIn, type Json } from './manifests';
import { entriesOf, workspacePackages } from './packages';

/** Folders are absolute. */
export interface CompilerOptions {
  readonly baseUrl?: string;
  /** `folder` is that of the file that gives them. */
  readonly paths?: { readonly folder: string; readonly patterns: Json };
  readonly outDir?: string;
  readonly rootDir?: string;
}

interface Project {
  readonly options: CompilerOptions;
  /** The folders that its `include` starts from. */
  readonly included: readonly string[];
}

const NAMES = ['tsconfig.json', 'jsconfig.json', 'tsconfig.base.json'];

/** Those of each project that may compile the files of a folder, the likeliest first. */
export function compilerOptionsAround(sources: Sources, folder: string): CompilerOptions[] {
  const candidates = [...foldersUp(folder)].flatMap((above) => NAMES.map((name) => `${above}/${name}`));
  const path = candidates.find((candidate) => sources.has(candidate));
  if (path === undefined) return [];
  const [own, ...referenced] = sources.derive(`tsconfig ${path}`, (own) => projectsOf(own, path));
  const including = referenced.filter(({ included }) => included.some((start) => isWithin(start, folder)));
  return [...including, ...(own ? [own] : [])].map(({ options }) => options);
}

/** The project itself, then those that it references. A file such as Vite's holds nothing but references. */
function projectsOf(sources: Sources, path: string): Project[] {
  const references = Object.values(objectIn(readJson(sources, path)?.references))
    .flatMap((reference) => stringsIn(objectIn(reference).path))
    .map((written) => resolvePath(folderOf(path), written))
    .map((target) => (target.endsWith('.json') ? target : `${target}/tsconfig.json`));
  return [...new Set([path, ...references])].map((config) => projectAt(sources, config));
}

function projectAt(sources: Sources, path: string): Project {
  const chain = chainOf(sources, path);
  const expanded = (written: string): string => written.replace(/^\$\{configDir\}/, () => folderOf(path));
  const option = (name: string): { folder: string; value: unknown } | undefined =>
    chain
      .map(({ folder, config }) => ({ folder, value: objectIn(config.compilerOptions)[name] }))
      .find(({ value }) => value !== undefined);
  const folderIn = (name: string): string | undefined => {
    const given = option(name);
    return typeof given?.value === 'string' ? resolvePath(given.folder, expanded(given.value)) : undefined;
  };
  const paths = option('paths');
  const patterns = Object.entries(objectIn(paths?.value)).map(
    ([key, list]) => [key, stringsIn(list).map(expanded)] as const,
  );
  const listing = chain.find(({ config }) => config.include !== undefined);
  const included = listing
    ? stringsIn(listing.config.include).map((glob) =>
        resolvePath(listing.folder, expanded(glob).replace(/[^/]*[*?].*/, '')),
      )
    : [folderOf(path)];
  return {
    options: {
      baseUrl: folderIn('baseUrl'),
      paths: paths && { folder: paths.folder, patterns: Object.fromEntries(patterns) },
      outDir: folderIn('outDir'),
      rootDir: folderIn('rootDir'),
    },
    included,
  };
}

/** A file and all that it extends, each once, in the order in which they win. */
function chainOf(sources: Sources, path: string): { folder: string; config: Json }[] {
  const chain = new Map<string, Json>();
  const waiting = [path];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    const config = chain.has(next) ? undefined : readJson(sources, next);
    if (!config) continue;
    chain.set(next, config);
    for (const base of stringsIn(config.extends)) waiting.push(...baseAt(sources, folderOf(next), base));
  }
  return [...chain].map(([file, config]) => ({ folder: folderOf(file), config }));
}

/** Of packages, only those in the workspace can be read. */
function baseAt(sources: Sources, folder: string, written: string): string[] {
  const inPackage = written.replace(/^.*\bnode_modules\//, '');
  const targets = /^(\.|\/|[a-z]:)/i.test(inPackage)
    ? [resolvePath(folder, written)]
    : workspacePackages(sources).flatMap(({ name, folder: home }) => {
        if (!isWithin(name, inPackage)) return [];
        const rest = inPackage.slice(name.length);
        const own = rest ? [] : stringsIn(readJson(sources, `${home}/package.json`)?.tsconfig);
        return [...own, ...entriesOf(sources, home, rest), '.'].map((entry) => resolvePath(home, entry));
      });
  return targets
    .flatMap((target) => [target, `${target}.json`, `${target}/tsconfig.json`])
    .filter((target) => target.endsWith('.json') && sources.has(target))
    .slice(0, 1);
}
