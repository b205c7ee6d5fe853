/** The packages of a workspace, and the files that their `package.json` lets others import. */
import { folderOf } from '../../text/paths';
import type { Sources } from '../sources';
import { objectIn, readJson, stringsIn, type Json } from './manifests';

const NOT_ON_A_SERVER = /^(browser|react-native|deno|worker|workerd|edge-light)$/;

export function workspacePackages(sources: Sources): readonly { readonly name: string; readonly folder: string }[] {
  return sources.derive('workspace-packages', (own) =>
    own
      .pathsEnding('/package.json')
      .flatMap((path) => stringsIn(readJson(own, path)?.name).map((name) => ({ name, folder: folderOf(path) }))),
  );
}

/** The paths, relative to a package, that may be what its name and `rest` (empty, or `/sub/path`) import. */
export function entriesOf(sources: Sources, folder: string, rest: string): string[] {
  const { exports, source, main, module, types } = readJson(sources, `${folder}/package.json`) ?? {};
  const hasSubpaths = Object.keys(objectIn(exports)).some((key) => key.startsWith('.'));
  const exported = mapped(hasSubpaths ? objectIn(exports) : { '.': exports }, `.${rest}`);
  return [...exported, ...(rest ? [`.${rest}`] : stringsIn([source, main, module, types]))];
}

/** What `paths`, `imports` or `exports` map a specifier to: an exact key first, then by the text before the `*`. */
export function mapped(patterns: Json, specifier: string): string[] {
  const fitting = Object.keys(patterns).flatMap((pattern) => {
    const [before = '', after] = pattern.split('*');
    if (after === undefined) return pattern === specifier ? [{ pattern, rank: Infinity, middle: '' }] : [];
    const fits = specifier.length >= pattern.length - 1 && specifier.startsWith(before) && specifier.endsWith(after);
    const middle = specifier.slice(before.length, specifier.length - after.length);
    return fits ? [{ pattern, rank: before.length + pattern.length / 1000, middle }] : [];
  });
  return fitting
    .sort((a, b) => b.rank - a.rank)
    .flatMap(({ pattern, middle }) =>
      targetsIn(patterns[pattern]).map((target) => target.replaceAll('*', () => middle)),
    );
}

/** Through lists and nested conditions. Which conditions hold depends on the tool, so each is tried. */
function targetsIn(target: unknown): string[] {
  if (typeof target === 'string') return [target];
  return Object.entries(objectIn(target))
    .sort(([a], [b]) => Number(NOT_ON_A_SERVER.test(a)) - Number(NOT_ON_A_SERVER.test(b)))
    .flatMap(([, inner]) => targetsIn(inner));
}
