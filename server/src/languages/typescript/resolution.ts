/** Finds the file that an import names: by a relative path, tsconfig's `paths` and `baseUrl`, or a workspace package. */
import { once, remember } from '../../text/keyed';
import { folderOf, isWithin, resolvePath } from '../../text/paths';
import type { Sources } from '../sources';
import { foldersWith, objectIn, readJson, stringsIn, type Json } from './manifests';

/** `missing` is meant to be in the workspace, but is not: generated, ignored or misspelt. */
export type Resolved = { readonly kind: 'file'; readonly path: string } | { readonly kind: 'package' | 'missing' };

interface Aliases {
  readonly baseUrl?: string;
  readonly paths?: { readonly folder: string; readonly patterns: Json };
}

const ENDINGS = ['.ts', '/index.ts', '.tsx', '.mts', '.cts', '/index.tsx', '.js', '/index.js', '.mjs'];
const MOST_EXTENDS = 8;

export class Resolver {
  private readonly resolved = new Map<string, Resolved>();
  private readonly aliases = new Map<string, Aliases>();
  private readonly packages = once(() =>
    this.sources.pathsEnding('/package.json').map((path) => ({
      folder: folderOf(path),
      manifest: readJson(this.sources, path) ?? {},
    })),
  );

  constructor(private readonly sources: Sources) {}

  resolve(from: string, specifier: string): Resolved {
    return remember(this.resolved, `${folderOf(from)} ${specifier}`, (): Resolved => {
      const isRelative = specifier.startsWith('.');
      const targets = isRelative ? [resolvePath(folderOf(from), specifier)] : this.targetsOf(from, specifier);
      for (const target of targets) {
        const path = this.fileAt(target);
        if (path) return { kind: 'file', path };
      }
      return { kind: isRelative || /^(~|#|@\/|src\/)/.test(specifier) ? 'missing' : 'package' };
    });
  }

  private fileAt(target: string): string | undefined {
    const bare = target.replace(/(\.d)?\.[mc]?[jt]sx?$/, '');
    const ending = ENDINGS.find((candidate) => this.sources.has(bare + candidate));
    return ending && bare + ending;
  }

  private *targetsOf(from: string, specifier: string): Generator<string> {
    // Many projects alias the frameworks' own names to their sources or typings; those stay packages.
    if (specifier.startsWith('@nestjs/')) return;
    const { baseUrl, paths } = remember(this.aliases, folderOf(from), () => {
      const [folder] = foldersWith(this.sources, from, 'tsconfig.json');
      const [base] = foldersWith(this.sources, from, 'tsconfig.base.json');
      return this.aliasesOf(folder === undefined ? `${base}/tsconfig.base.json` : `${folder}/tsconfig.json`, 0);
    });
    if (paths) yield* mapped(paths.patterns, specifier, baseUrl ?? paths.folder);
    if (baseUrl !== undefined) yield `${baseUrl}/${specifier}`;
    const owners = foldersWith(this.sources, from, 'package.json');
    const [own] = owners;
    if (own === undefined) return;
    if (specifier.startsWith('#'))
      yield* mapped(objectIn(readJson(this.sources, `${own}/package.json`)?.imports), specifier, own);
    for (const { folder, manifest } of this.packages()) {
      const { name } = manifest;
      if (typeof name !== 'string' || !isWithin(name, specifier) || !isWithin(owners.at(-1) ?? own, folder)) continue;
      if (folder === own && !name.startsWith('@')) continue;
      const rest = specifier.slice(name.length);
      yield* mapped(objectIn(manifest.exports), `.${rest}`, folder);
      for (const entry of rest ? [`.${rest}`] : stringsIn(manifest.main)) yield* sourcesOf(folder, entry);
      yield* [`${folder}/src${rest}`, folder + rest];
    }
  }

  private aliasesOf(path: string, depth: number): Aliases {
    const config = depth < MOST_EXTENDS ? readJson(this.sources, path) : undefined;
    const folder = folderOf(path);
    const { baseUrl, paths } = objectIn(config?.compilerOptions);
    const inherited = stringsIn(config?.extends).map((base) =>
      this.aliasesOf(resolvePath(folder, base.replace(/(\.json)?$/, '.json')), depth + 1),
    );
    return {
      baseUrl:
        typeof baseUrl === 'string'
          ? resolvePath(folder, baseUrl)
          : inherited.findLast((base) => base.baseUrl)?.baseUrl,
      paths: paths ? { folder, patterns: objectIn(paths) } : inherited.findLast((base) => base.paths)?.paths,
    };
  }
}

/** The pattern with the longest text before its `*` goes first. */
function* mapped(patterns: Json, specifier: string, folder: string): Generator<string> {
  const fitting = Object.keys(patterns).flatMap((pattern) => {
    const [before = '', after] = pattern.split('*');
    const fits =
      after === undefined ? pattern === specifier : specifier.startsWith(before) && specifier.endsWith(after);
    return fits
      ? [{ pattern, before, middle: specifier.slice(before.length, specifier.length - (after?.length ?? 0)) }]
      : [];
  });
  for (const { pattern, middle } of fitting.sort((a, b) => b.before.length - a.before.length)) {
    const targets = patterns[pattern];
    for (const target of stringsIn(typeof targets === 'string' ? targets : Object.values(objectIn(targets))))
      yield* sourcesOf(
        folder,
        target.replace('*', () => middle),
      );
  }
}

/** A path into a build's output stands for its source. */
function sourcesOf(folder: string, target: string): string[] {
  const source = target.replace(/^(\.\/)?(dist|build|lib|out)(\/(src|cjs|esm))?(?=\/|$)/, 'src');
  return [...new Set([target, source])].map((path) => resolvePath(folder, path));
}
