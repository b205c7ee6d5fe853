/** Finds the file that an import names: by a relative path, tsconfig's `paths` and `baseUrl`, or a workspace package. */
import { remember } from '../../text/keyed';
import { folderOf, isWithin, resolvePath } from '../../text/paths';
import type { Sources } from '../sources';
import { foldersWith, objectIn, readJson, stringsIn } from './manifests';
import { entriesOf, mapped, workspacePackages } from './packages';
import { compilerOptionsAround, type CompilerOptions } from './tsconfig';

/** `missing` is meant to be in the workspace, but is not: generated, ignored or misspelt. */
export type Resolved = { readonly kind: 'file'; readonly path: string } | { readonly kind: 'package' | 'missing' };

const TYPED = ['.ts', '/index.ts', '.tsx', '.mts', '.cts', '/index.tsx'];
const UNTYPED = ['.js', '/index.js', '.mjs', '.cjs', '.jsx', '/index.jsx', '/index.mjs', '/index.cjs'];
const OTHERS = ['.json', '.vue', '/index.vue', '.svelte'];
const FROM_TYPED = [...TYPED, ...UNTYPED, ...OTHERS];
const FROM_UNTYPED = [...UNTYPED, ...TYPED, ...OTHERS];
/** What bundlers' own configuration commonly maps to a package's sources. */
const CUSTOMARY_ALIAS = /^(?:[@~]\/|\$(?=lib(?:\/|$)))/;

export class Resolver {
  private readonly resolved = new Map<string, Resolved>();
  private readonly options = new Map<string, readonly CompilerOptions[]>();

  constructor(private readonly sources: Sources) {}

  resolve(from: string, specifier: string): Resolved {
    const endings = /\.[mc]?jsx?$/.test(from) ? FROM_UNTYPED : FROM_TYPED;
    return remember(this.resolved, `${endings[0]} ${folderOf(from)} ${specifier}`, (): Resolved => {
      const isRelative = /^\.\.?(\/|$)/.test(specifier);
      const targets = isRelative ? [resolvePath(folderOf(from), specifier)] : this.targetsOf(from, specifier);
      // `require('.')` and `require('./routes/')` name a folder, even beside a file of its name.
      const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
      for (const target of targets) {
        const path =
          this.fileAt(isFolder ? `${target}/index` : target, endings) ?? (isRelative && this.mainOf(target, endings));
        if (path) return { kind: 'file', path };
      }
      return { kind: isRelative || /^(~|#|@\/|src\/|\$lib\b)/.test(specifier) ? 'missing' : 'package' };
    });
  }

  private fileAt(target: string, endings: readonly string[]): string | undefined {
    const [, bare = target, flavour, extension] = /^(.*?)(?:\.d)?\.([mc]?)([jt]sx?)$/.exec(target) ?? [];
    // TypeScript imports `a.mts` as `a.mjs`.
    const typed = extension && endings === FROM_TYPED ? [`${bare}.${flavour}${extension.replace('j', 't')}`] : [];
    const exact = (extension ? !target.includes('.d.') : /\.(json|vue|svelte)$/.test(target)) ? [target] : [];
    const found = [...typed, ...exact].find((path) => this.sources.has(path));
    const ending = found ? undefined : endings.find((candidate) => this.sources.has(bare + candidate));
    return found ?? (ending && bare + ending);
  }

  private mainOf(folder: string, endings: readonly string[]): string | undefined {
    const [main] = stringsIn(readJson(this.sources, `${folder}/package.json`)?.main);
    return main === undefined ? undefined : this.fileAt(resolvePath(folder, main), endings);
  }

  private *targetsOf(from: string, specifier: string): Generator<string> {
    // Many projects alias the frameworks' own names to their sources or typings; those stay packages.
    if (specifier.startsWith('@nestjs/') || specifier.startsWith('node:')) return;
    for (const { baseUrl, paths } of this.optionsAround(folderOf(from))) {
      for (const target of paths ? mapped(paths.patterns, specifier) : [])
        yield* this.sourcesOf(baseUrl ?? paths?.folder ?? '', target);
      if (baseUrl !== undefined) yield `${baseUrl}/${specifier}`;
    }
    const owners = foldersWith(this.sources, from, 'package.json');
    const [own] = owners;
    if (own === undefined) return;
    const manifest = readJson(this.sources, `${own}/package.json`);
    if (specifier.startsWith('#'))
      for (const target of mapped(objectIn(manifest?.imports), specifier)) yield* this.builtFrom(own, target);
    const aliased = specifier.replace(CUSTOMARY_ALIAS, '');
    if (aliased !== specifier) yield* [`${own}/src/${aliased}`, `${own}/${aliased}`];
    for (const { name, folder } of workspacePackages(this.sources)) {
      if (!isWithin(name, specifier) || !isWithin(owners.at(-1) ?? own, folder)) continue;
      if (folder === own && !name.startsWith('@') && !manifest?.exports) continue;
      const rest = specifier.slice(name.length);
      for (const entry of entriesOf(this.sources, folder, rest)) yield* this.builtFrom(folder, entry);
      yield* [`${folder}/src${rest}`, folder + rest];
    }
  }

  private optionsAround(folder: string): readonly CompilerOptions[] {
    return remember(this.options, folder, () => compilerOptionsAround(this.sources, folder));
  }

  /** As `sourcesOf`, for a package, whose tsconfig may say where its output comes from. */
  private *builtFrom(folder: string, target: string): Generator<string> {
    yield* this.sourcesOf(folder, target);
    const path = resolvePath(folder, target);
    for (const { outDir, rootDir } of this.optionsAround(folder)) {
      if (outDir === undefined || !isWithin(outDir, path)) continue;
      for (const root of rootDir === undefined ? [`${folder}/src`, folder] : [rootDir])
        yield root + path.slice(outDir.length);
    }
  }

  /** A path into a build's output stands for its source. */
  private sourcesOf(folder: string, target: string): string[] {
    const source = target.replace(/^(\.\/)?(dist|build|lib|out)(\/(src|cjs|esm|types))?(?=\/|$)/, 'src');
    return [...new Set([target, source])].map((path) => resolvePath(folder, path));
  }
}
