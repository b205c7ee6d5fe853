/** The C# files of an application, with the lookup of type names. Files are parsed only when a lookup needs them. */
import { GLOBAL_USING } from '../../text/declarations';
import { groupBy, remember } from '../../text/keyed';
import type { Span } from '../../text/span';
import type { Outlives, Sources } from '../sources';
import type { CSharpReader } from './reader';
import { lastName, type CSharpFile, type Namespace, type TypeDeclaration, type Using } from './syntax';

/** What the compiler builds into one assembly. */
export interface Assembly {
  readonly path: string;
  readonly reader: CSharpReader;
  /** Global usings that the project file gives. */
  readonly usings: readonly Using[];
}

/** A type with all its partial declarations. */
export interface TypeSymbol {
  readonly name: string;
  readonly fullName: string;
  readonly parts: readonly [TypeDeclaration, ...TypeDeclaration[]];
  readonly assembly: Assembly;
}

/** Where a name is written. */
export interface Scope {
  readonly file: string;
  readonly namespace: Namespace;
  readonly type?: TypeDeclaration;
}

interface Imports {
  readonly usings: readonly Using[];
  readonly aliases: ReadonlyMap<string, string>;
}

export function scopeOf(type: TypeDeclaration): Scope {
  return { file: type.file, namespace: type.namespace, type };
}

/** The scope of a type's base list, in which its own nested types are not visible. */
export function scopeAround(type: TypeDeclaration): Scope {
  return { file: type.file, namespace: type.namespace, type: type.outer };
}

/** Of one declaration, which applications may see with different other parts. Older ones would keep old files alive. */
const MOST_SYMBOLS = 4;

/** A type is one object in every stage, for as long as none of its files changes. */
const symbols = new WeakMap<TypeDeclaration, TypeSymbol[]>();

/** What it remembers has been read through its own sources, so each stage has a compilation of its own. */
export class Compilation {
  private readonly files = new Map<string, CSharpFile | undefined>();
  private readonly types = new Map<string, readonly TypeSymbol[]>();
  private readonly mentions = new Map<string, readonly string[]>();
  private readonly imports = new Map<Namespace, Imports>();
  private readonly containers = new Map<Namespace | TypeDeclaration, readonly string[]>();
  private readonly globalUsings = new Map<Assembly, readonly Using[]>();

  /** `assemblyOf` gives nothing for a file outside the application. Names resolve in all of it; searches keep to `isOwn`. */
  constructor(
    readonly sources: Sources,
    readonly assemblyOf: (path: string) => Assembly | undefined,
    readonly isOwn: (path: string) => boolean = (path) => assemblyOf(path) !== undefined,
  ) {}

  /** As `Sources.stage`. */
  stage<T>(key: string, inputs: readonly unknown[], build: (compilation: Compilation) => T, outlives?: Outlives<T>): T {
    return this.sources.stage(key, inputs, overSources(this, build), outlives);
  }

  /** As `Sources.detached`. */
  detached<T>(key: string, inputs: readonly unknown[], build: (compilation: Compilation) => T): T {
    return this.sources.detached(key, inputs, overSources(this, build));
  }

  /** As `Sources.derive`. */
  derive<T>(key: string, derive: (compilation: Compilation) => T): T {
    return this.sources.derive(key, overSources(this, derive));
  }

  file(path: string): CSharpFile | undefined {
    return remember(this.files, path, () => {
      const assembly = this.assemblyOf(path);
      return assembly && this.sources.read(path, assembly.reader);
    });
  }

  parsedFiles(): CSharpFile[] {
    return [...this.files.values()].filter((file) => file !== undefined);
  }

  /** Nothing is parsed for this. */
  pathsMentioning(...words: readonly string[]): readonly string[] {
    return remember(this.mentions, words.join(), () => {
      const paths = new Set<string>();
      for (const word of words) for (const path of this.sources.mentioning(word)) if (this.isOwn(path)) paths.add(path);
      return [...paths].sort();
    });
  }

  filesMentioning(...words: readonly string[]): CSharpFile[] {
    return this.pathsMentioning(...words).flatMap((path) => this.file(path) ?? []);
  }

  filesDeclaring(name: string): CSharpFile[] {
    return this.sources.declaring(name).flatMap((path) => this.file(path) ?? []);
  }

  filesDeriving(name: string): CSharpFile[] {
    return this.sources.deriving(name).flatMap((path) => (this.isOwn(path) && this.file(path)) || []);
  }

  typesNamed(name: string): readonly TypeSymbol[] {
    return remember(this.types, name, () => {
      const parts: TypeDeclaration[] = [];
      for (const path of this.sources.declaring(name))
        for (const type of this.file(path)?.types ?? []) if (type.name === name) parts.push(type);
      if (parts.length === 0) return [];
      const identity = (part: TypeDeclaration): string =>
        parts.length > 1 ? `${this.assemblyOf(part.file)?.path} ${fullNameOf(part)} ${part.typeParameters.length}` : '';
      return [...groupBy(parts, identity).values()].flatMap((same) => {
        const assembly = this.assemblyOf(same[0].file);
        return assembly ? [symbolFor(same, assembly)] : [];
      });
    });
  }

  symbolOf(declaration: TypeDeclaration): TypeSymbol | undefined {
    return this.typesNamed(declaration.name).find(({ parts }) => parts.includes(declaration));
  }

  /** Nothing for a type from a package or from the framework. */
  resolveType(written: string, arity: number, scope: Scope): TypeSymbol | undefined {
    const name = this.withoutAlias(written, scope);
    const named = this.typesNamed(lastName(name));
    if (named.length === 0) return undefined;
    const containers = this.containersOf(scope);
    const assembly = this.assemblyOf(scope.file);
    let best: TypeSymbol | undefined;
    let bestRank = Infinity;
    for (const type of named) {
      const { fullName, parts } = type;
      const isNamed = fullName === name || fullName.endsWith(`.${name}`);
      if (!isNamed || (name === written && parts[0].typeParameters.length !== arity)) continue;
      const nearness = containers.indexOf(fullName.slice(0, Math.max(fullName.length - name.length - 1, 0)));
      const rank = nearness * 2 + Number(type.assembly !== assembly);
      if (nearness >= 0 && rank < bestRank) [best, bestRank] = [type, rank];
    }
    return best;
  }

  /** `Where.One` becomes `Shop.Paths.Carts.One` under `using Where = Shop.Paths.Carts`. */
  withoutAlias(written: string, scope: Scope): string {
    const { aliases } = this.importsOf(scope);
    if (aliases.size === 0) return written;
    const dot = written.indexOf('.');
    const target = aliases.get(dot < 0 ? written : written.slice(0, dot));
    return target === undefined ? written : target + (dot < 0 ? '' : written.slice(dot));
  }

  usingsOf(scope: Scope): readonly Using[] {
    return this.importsOf(scope).usings;
  }

  /** The full names of the types and namespaces whose members are visible, the nearest first. */
  containersOf(scope: Scope): readonly string[] {
    return remember(this.containers, scope.type ?? scope.namespace, () => {
      const containers: string[] = [];
      for (let type = scope.type; type; type = type.outer) containers.push(fullNameOf(type));
      const parts = scope.namespace.name.split('.').filter(Boolean);
      const enclosing = parts.map((_, index) => parts.slice(0, parts.length - index).join('.'));
      const imported = this.usingsOf(scope).flatMap(({ alias, target }) => (alias ? [] : [target.name]));
      // A using inside a namespace may name another relative to it.
      const relative = scope.namespace.outer
        ? scope.namespace.usings.flatMap(({ target }) => enclosing.map((outer) => `${outer}.${target.name}`))
        : [];
      return [...containers, ...enclosing, '', ...imported, ...relative];
    });
  }

  private importsOf({ file, namespace }: Scope): Imports {
    return remember(this.imports, namespace, () => {
      const usings: Using[] = [];
      for (let current: Namespace | undefined = namespace; current; current = current.outer)
        usings.push(...current.usings);
      const assembly = this.assemblyOf(file);
      if (assembly) usings.push(...this.globalUsingsOf(assembly));
      const aliases = new Map<string, string>();
      for (const { alias, target } of usings) if (alias && !aliases.has(alias)) aliases.set(alias, target.name);
      return { usings, aliases };
    });
  }

  private globalUsingsOf(assembly: Assembly): readonly Using[] {
    return remember(this.globalUsings, assembly, () => {
      const paths = this.sources.declaring(GLOBAL_USING).filter((path) => this.assemblyOf(path) === assembly);
      return [...assembly.usings, ...paths.flatMap((path) => this.file(path)?.globalUsings ?? [])];
    });
  }

  /** The `#if` conditions under which this code is compiled. */
  conditionsAt({ file, start }: Span): string[] {
    return (this.file(file)?.regions ?? []).flatMap((region) =>
      region.start <= start && start < region.end ? [region.condition] : [],
    );
  }

  codeOf({ file, start, end }: Span): string {
    return this.file(file)?.text.slice(start, end) ?? '';
  }
}

function overSources<T>(
  { assemblyOf, isOwn }: Compilation,
  read: (compilation: Compilation) => T,
): (sources: Sources) => T {
  return (sources) => read(new Compilation(sources, assemblyOf, isOwn));
}

function symbolFor(parts: TypeSymbol['parts'], assembly: Assembly): TypeSymbol {
  const [first] = parts;
  const known = symbols.get(first) ?? [];
  const same = known.find(
    (other) =>
      other.assembly === assembly &&
      other.parts.length === parts.length &&
      other.parts.every((part, index) => part === parts[index]),
  );
  if (same) return same;
  const symbol = { name: first.name, fullName: fullNameOf(first), parts, assembly };
  symbols.set(first, [symbol, ...known.slice(0, MOST_SYMBOLS - 1)]);
  return symbol;
}

function fullNameOf({ name, outer, namespace }: TypeDeclaration): string {
  const container = outer ? fullNameOf(outer) : namespace.name;
  return container ? `${container}.${name}` : name;
}
