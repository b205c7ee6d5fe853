/** Modules and their top-level names. Each name is evaluated when it is first needed. */
import { addNew, once, remember } from '../../../text/keyed';
import { readScript } from '../reader';
import { declaredNames, DEFAULT_EXPORT, type Imported, type Node, type ScriptFile } from '../syntax';
import { jsonModule, moduleVariables, partOf } from './common-js';
import type { Machine } from './machine';
import { memberOf } from './members';
import { moduleKey, packageOf } from './origins';
import type { Scope, Variable } from './scope';
import { execute } from './statements';
import { hasStarExport, omissionsIn, statementsUsing } from './top-level';
import { force, unknown, type Held, type Value } from './values';

const NO_EFFECTS = (): boolean => false;
const declarationsByFile = new WeakMap<ScriptFile, Map<string, Node>>();

export class Modules {
  /** The files that have been run as programs. */
  readonly entries: string[] = [];
  /**
   * Picks the files whose statements may matter even if nothing reads their exports, as those that add routes to a
   * router do. They are run whole when a file that is being run imports them.
   */
  hasEffects: (path: string) => boolean = NO_EFFECTS;
  private readonly scopes = new Map<string, Scope | undefined>();
  private current: Scope | undefined;
  private readonly started = new Set<Node>();
  private readonly loaded = new Set<Scope>();
  private readonly exported = new Map<string, Held | undefined>();

  constructor(private readonly machine: Machine) {}

  scopeOf(path: string): Scope | undefined {
    return remember(this.scopes, path, () => {
      const file = readScript(this.machine.sources, path);
      if (!file) return undefined;
      for (const { at, limit } of omissionsIn(file)) this.machine.stop(at, limit);
      return { file, variables: new Map(file.isCommonJs ? moduleVariables() : []) };
    });
  }

  /** Whether the code at hand runs while modules are being imported, and not as a part of the program's own statements. */
  get isImporting(): boolean {
    return this.current === undefined || !this.entries.includes(this.current.file.path);
  }

  isLoaded(path: string): boolean {
    return this.scopes.has(path);
  }

  /** Runs a file's top-level statements, as loading it would. */
  run(path: string): void {
    const scope = this.scopeOf(path);
    if (!scope || this.entries.includes(path)) return;
    this.entries.push(path);
    this.load(scope);
  }

  /** What `require` gives. The file is read when that is looked into. */
  required(from: string, module: string): Held {
    const get = (): Held => this.imported(from, { module, name: '*' });
    if (this.machine.resolver.resolve(from, module).kind !== 'file') return get();
    this.loadForEffects(from, module);
    return { kind: 'deferred', get };
  }

  variable(scope: Scope, name: string): Variable | undefined {
    let current = scope;
    for (; current.parent && !current.variables.has(name);) current = current.parent;
    return current.variables.get(name) ?? this.topLevel(current, name);
  }

  imported(from: string, { module, name }: Imported): Held {
    const resolved = this.machine.resolver.resolve(from, module);
    if (resolved.kind === 'package') {
      const readAt = packageOf(module) === 'process' ? { file: from, isEarly: this.isImporting } : undefined;
      return {
        kind: 'external',
        module: packageOf(module),
        name: name === '*' || name === 'default' ? '' : name,
        readAt,
      };
    }
    const missing: Held = { kind: 'unknown', label: name, imported: { module: moduleKey(from, module), name } };
    if (resolved.kind !== 'file') return missing;
    const { path } = resolved;
    if (path.endsWith('.json')) return partOf(this.machine, jsonModule(this.machine.sources, path), name);
    if (name !== '*') return this.exportOf(path, name) ?? missing;
    const scope = this.scopeOf(path);
    if (scope?.file.isCommonJs) return this.commonJsExports(scope);
    return {
      kind: 'namespace',
      member: (member) => this.exportOf(path, member),
      names: () => this.namesOf(path),
    };
  }

  private load(scope: Scope): void {
    if (!addNew(this.loaded, scope)) return;
    const { path, loads, statements } = scope.file;
    if (this.entries.includes(path) || this.hasEffects(path))
      for (const { at, limit } of omissionsIn(scope.file)) this.machine.stop(at, limit, true);
    this.machine.deeper({ file: path, start: 0, end: 0 }, () => {
      for (const module of loads) this.loadForEffects(path, module);
      for (const statement of statements) this.start(scope, statement);
    });
  }

  private loadForEffects(from: string, module: string): void {
    const resolved = this.hasEffects === NO_EFFECTS ? undefined : this.machine.resolver.resolve(from, module);
    if (resolved?.kind !== 'file' || resolved.path.endsWith('.json') || !this.hasEffects(resolved.path)) return;
    const scope = this.scopeOf(resolved.path);
    if (scope) this.load(scope);
  }

  /** Any statement may add to them, so the whole file is run. In a circle they are as far as they have got, as in Node. */
  private commonJsExports(scope: Scope): Held {
    this.load(scope);
    const { variables } = scope;
    return variables.get(DEFAULT_EXPORT)?.value ?? memberOf(this.machine, variables.get('module')?.value, 'exports');
  }

  private topLevel(scope: Scope, name: string): Variable | undefined {
    const { file, variables } = scope;
    const imported = file.imports.get(name);
    const declaration = declarationsOf(file).get(name);
    if (imported && !declaration) {
      const value: Held = { kind: 'deferred', get: once(() => this.imported(file.path, imported)) };
      variables.set(name, { value, born: 0 });
    } else if (declaration) {
      this.start(scope, declaration);
      const kind = variables.get(name)?.value.kind;
      // `const imports = [A]; if (isDev) imports.push(B);`
      if (kind === 'array' || kind === 'object' || kind === 'string' || kind === 'primitive')
        for (const other of statementsUsing(file, name)) this.start(scope, other);
      // `Server.prototype.start = …`, but not a call of the function.
      if (kind === 'function')
        for (const other of statementsUsing(file, name))
          if (other.kind === 'operation' && file.text.startsWith(`${name}.`, other.start)) this.start(scope, other);
    }
    return variables.get(name);
  }

  private start(scope: Scope, statement: Node): void {
    if (this.started.has(statement)) return;
    this.started.add(statement);
    const outer = this.current;
    this.current = scope;
    this.machine.unconditionally(() => execute(this.machine, scope, [statement]));
    this.current = outer;
  }

  private exportOf(path: string, name: string): Held | undefined {
    const key = `${name} ${path}`;
    if (this.exported.has(key)) return this.exported.get(key);
    // Barrel files may export each other.
    this.exported.set(key, undefined);
    const found = this.machine.deeper({ file: path, start: 0, end: 0 }, () => this.findExport(path, name));
    this.exported.set(key, found);
    return found;
  }

  private namesOf(path: string): string[] | undefined {
    const names = new Set<string>();
    const paths = new Set([path]);
    for (const next of paths) {
      const file = this.scopeOf(next)?.file;
      if (!file) return undefined;
      for (const name of file.exports.keys()) names.add(name);
      for (const module of file.starExports) {
        const resolved = this.machine.resolver.resolve(next, module);
        if (resolved.kind !== 'file') return undefined;
        paths.add(resolved.path);
      }
    }
    return [...names];
  }

  private findExport(path: string, name: string): Held | undefined {
    const scope = this.scopeOf(path);
    if (!scope) return undefined;
    if (scope.file.isCommonJs) return partOf(this.machine, this.commonJsExports(scope), name);
    if (this.hasEffects(path)) this.load(scope);
    const own = scope.file.exports.get(name);
    if (typeof own === 'string')
      return { kind: 'deferred', get: () => this.variable(scope, own)?.value ?? unknown(name) };
    if (own) return this.imported(path, own);
    const { resolver, sources } = this.machine;
    const stars = scope.file.starExports.map((module) => ({ module, resolved: resolver.resolve(path, module) }));
    const files = stars.flatMap(({ resolved }) => (resolved.kind === 'file' ? [resolved.path] : []));
    const likely = files.filter((file) => /\.[mc]?jsx?$/.test(file) || sources.mentions(file, name));
    const barrels = (): string[] => files.filter((file) => sources.read(file, hasStarExport));
    for (const candidates of [() => likely, barrels]) {
      for (const file of candidates()) {
        const found = this.exportOf(file, name);
        if (found) return found;
      }
    }
    const packages = stars.filter(({ resolved }) => resolved.kind === 'package');
    return packages.length === 1 && packages[0] ? this.imported(path, { module: packages[0].module, name }) : undefined;
  }
}

/** The value of a name at the top of a file. */
export function topLevelValue({ modules }: Machine, scope: Scope, name: string): Value {
  return force(modules.variable(scope, name)?.value ?? unknown(name));
}

export function declarationsOf(file: ScriptFile): ReadonlyMap<string, Node> {
  return remember(declarationsByFile, file, () => {
    const declarations = new Map<string, Node>();
    for (const node of file.statements)
      if (node.kind === 'variable')
        for (const name of declaredNames(node.target)) if (!declarations.has(name)) declarations.set(name, node);
    return declarations;
  });
}
