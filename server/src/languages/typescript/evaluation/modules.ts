/** Modules and their top-level names. Each name is evaluated when it is first needed. */
import { once, remember } from '../../../text/keyed';
import { readScript } from '../reader';
import { declaredNames, type Imported, type Node, type ScriptFile } from '../syntax';
import { walk } from '../walk';
import type { Machine } from './machine';
import { moduleKey, packageOf } from './origins';
import type { Scope, Variable } from './scope';
import { execute } from './statements';
import { force, unknown, type Held, type Value } from './values';

const declarationsByFile = new WeakMap<ScriptFile, Map<string, Node>>();

export class Modules {
  /** The files that have been run. */
  readonly entries: string[] = [];
  private readonly scopes = new Map<string, Scope | undefined>();
  private readonly started = new Set<Node>();
  private readonly exported = new Map<string, Held | undefined>();

  constructor(private readonly machine: Machine) {}

  scopeOf(path: string): Scope | undefined {
    return remember(this.scopes, path, () => {
      const file = readScript(this.machine.sources, path);
      if (file?.tooDeep !== undefined)
        this.machine.stop({ file: path, start: file.tooDeep, end: file.tooDeep + 1 }, 'nesting');
      return file && { file, variables: new Map() };
    });
  }

  isLoaded(path: string): boolean {
    return this.scopes.has(path);
  }

  /** Runs a file's top-level statements, as loading it would. */
  run(path: string): void {
    const scope = this.scopeOf(path);
    if (!scope || this.entries.includes(path)) return;
    this.entries.push(path);
    for (const statement of scope.file.statements) this.start(scope, statement);
  }

  variable(scope: Scope, name: string): Variable | undefined {
    let current = scope;
    for (; current.parent && !current.variables.has(name);) current = current.parent;
    return current.variables.get(name) ?? this.topLevel(current, name);
  }

  imported(from: string, { module, name }: Imported): Held {
    const resolved = this.machine.resolver.resolve(from, module);
    if (resolved.kind === 'package') {
      return { kind: 'external', module: packageOf(module), name: name === '*' || name === 'default' ? '' : name };
    }
    const missing: Held = { kind: 'unknown', label: name, imported: { module: moduleKey(from, module), name } };
    if (resolved.kind !== 'file') return missing;
    if (name === '*')
      return {
        kind: 'namespace',
        member: (member) => this.exportOf(resolved.path, member),
        names: () => this.namesOf(resolved.path, new Set()),
      };
    return this.exportOf(resolved.path, name) ?? missing;
  }

  private topLevel(scope: Scope, name: string): Variable | undefined {
    const { file, variables } = scope;
    const imported = file.imports.get(name);
    const declaration = declarationsOf(file).get(name);
    if (imported) {
      const value: Held = { kind: 'deferred', get: once(() => this.imported(file.path, imported)) };
      variables.set(name, { value, born: 0 });
    } else if (declaration) {
      this.start(scope, declaration);
      const kind = variables.get(name)?.value.kind;
      // `const imports = [A]; if (isDev) imports.push(B);`
      if (kind === 'array' || kind === 'object' || kind === 'string' || kind === 'primitive')
        for (const other of file.statements)
          if (other.kind !== 'variable' && mentions(other, name)) this.start(scope, other);
    }
    return variables.get(name);
  }

  private start(scope: Scope, statement: Node): void {
    if (this.started.has(statement)) return;
    this.started.add(statement);
    this.machine.onlyUnder([], () => execute(this.machine, scope, [statement]));
  }

  private exportOf(path: string, name: string): Held | undefined {
    const key = `${name} ${path}`;
    if (this.exported.has(key)) return this.exported.get(key);
    // Barrel files may export each other.
    this.exported.set(key, undefined);
    const found = this.findExport(path, name);
    this.exported.set(key, found);
    return found;
  }

  private namesOf(path: string, seen: Set<string>): string[] | undefined {
    if (seen.has(path)) return [];
    seen.add(path);
    const file = this.scopeOf(path)?.file;
    const starred = file?.starExports.map((module) => {
      const resolved = this.machine.resolver.resolve(path, module);
      return resolved.kind === 'file' ? this.namesOf(resolved.path, seen) : undefined;
    });
    return file && starred?.every((names) => names !== undefined)
      ? [...file.exports.keys(), ...starred.flat()]
      : undefined;
  }

  private findExport(path: string, name: string): Held | undefined {
    const scope = this.scopeOf(path);
    if (!scope) return undefined;
    const own = scope.file.exports.get(name);
    if (typeof own === 'string')
      return { kind: 'deferred', get: () => this.variable(scope, own)?.value ?? unknown(name) };
    if (own) return this.imported(path, own);
    const { resolver, sources } = this.machine;
    const stars = scope.file.starExports.map((module) => ({ module, resolved: resolver.resolve(path, module) }));
    const files = stars.flatMap(({ resolved }) => (resolved.kind === 'file' ? [resolved.path] : []));
    const likely = files.filter((file) => sources.mentions(file, name));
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

function hasStarExport({ text }: { readonly text: string }): boolean {
  return /\bexport\s*\*/.test(text);
}

function mentions(statement: Node, name: string): boolean {
  let isFound = false;
  walk([statement], (node) => !(isFound ||= node.kind === 'name' && node.name === name));
  return isFound;
}
