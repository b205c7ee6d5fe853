/** Finds the calls of link methods in C# and Razor files. Only bodies that hold one are parsed, once for each version of a file. */
import { scopeOf, type Scope } from '../../../../languages/csharp/compilation';
import { statementsOf } from '../../../../languages/csharp/parser/statements';
import type { CSharpFile, Expression, ExpressionOf, Parameter, TypeRef } from '../../../../languages/csharp/syntax';
import { childrenOf, type Node } from '../../../../languages/csharp/walk';
import { expressionIn, type RazorFile } from '../../../../languages/razor/file';
import { remember } from '../../../../text/keyed';
import type { Range, Span } from '../../../../text/span';

export interface CallSite {
  readonly call: ExpressionOf<'call' | 'new'>;
  readonly name: string;
  readonly nameAt: Span;
  readonly receiver?: Expression;
  readonly typeArguments: readonly TypeRef[];
  readonly variables?: Variables;
  /** Absent in a Razor file. */
  readonly scope?: Scope;
}

export interface Variables {
  readonly own: Map<string, Variable>;
  readonly outer?: Variables;
}

export interface Variable {
  readonly type?: TypeRef;
  /** Its initialiser, unless it is assigned again. */
  value?: Expression;
}

const found = new WeakMap<CSharpFile | RazorFile, Map<RegExp, readonly CallSite[]>>();

export function variableIn(variables: Variables | undefined, name: string): Variable | undefined {
  let current = variables;
  while (current && !current.own.has(name)) current = current.outer;
  return current?.own.get(name);
}

/** `pattern` is global, and finds the name of a link method with the dot and the name before it, if any. */
export function sitesInCode(file: CSharpFile, pattern: RegExp): readonly CallSite[] {
  return cached(file, pattern, () => {
    const finder = new Finder([...file.text.matchAll(pattern)].map(({ 0: text, index }) => index + text.length));
    const { statements, scope: namespace } = file.topLevel;
    finder.visit(statements, { own: new Map() }, { file: file.path, namespace });
    for (const type of file.types) {
      const bodies = [
        ...[...type.methods, ...type.constructors].map(({ body, parameters }) => ({ body, parameters })),
        ...type.fields.map(({ value }) => ({ body: value, parameters: [] })),
      ];
      for (const { body, parameters } of bodies)
        if (body && finder.holdsOne(body))
          finder.visit(statementsOf(body), declared([...type.primaryParameters, ...parameters]), scopeOf(type));
    }
    return finder.sites;
  });
}

export function sitesInView(file: RazorFile, pattern: RegExp): readonly CallSite[] {
  return cached(file, pattern, () => {
    let next = 0;
    return [...file.text.matchAll(pattern)].flatMap(({ 0: text, index }) => {
      while ((file.code[next]?.end ?? Infinity) <= index) next++;
      const code = file.code[next];
      if (!code || code.start > index) return [];
      const finder = new Finder([index + text.length]);
      finder.visit([expressionIn(file, { start: index, end: file.text.length })], { own: new Map() });
      return finder.sites;
    });
  });
}

function cached(file: CSharpFile | RazorFile, pattern: RegExp, find: () => readonly CallSite[]): readonly CallSite[] {
  return remember(
    remember(found, file, () => new Map<RegExp, readonly CallSite[]>()),
    pattern,
    find,
  );
}

function declared(parameters: readonly Parameter[], outer?: Variables): Variables {
  return { own: new Map(parameters.map(({ name, type }) => [name, { type }])), outer };
}

class Finder {
  readonly sites: CallSite[] = [];
  private readonly ends: ReadonlySet<number>;

  /** `offsets` are where the names of link methods end. */
  constructor(private readonly offsets: readonly number[]) {
    this.ends = new Set(offsets);
  }

  holdsOne({ start, end }: Range): boolean {
    return this.offsets.some((offset) => start < offset && offset <= end);
  }

  visit(nodes: readonly Node[], variables: Variables, scope?: Scope): void {
    for (const node of nodes) {
      if (node.kind === 'local') variables.own.set(node.name, { type: node.type, value: node.value });
      else if (node.kind === 'call' || node.kind === 'new') this.note(node, variables, scope);
      else if (node.kind === 'binary' && node.left.kind === 'name' && /(?<![=!<>])=$/.test(node.operator)) {
        const variable = variableIn(variables, node.left.name);
        if (variable) variable.value = undefined;
      }
      this.visit(childrenOf(node), variablesInside(node, variables), scope);
    }
  }

  private note(call: ExpressionOf<'call' | 'new'>, variables: Variables, scope?: Scope): void {
    const callee = call.kind === 'new' ? call.type : call.target;
    if (!callee || !('typeArguments' in callee)) return;
    const name = callee.name.slice(callee.name.lastIndexOf('.') + 1);
    const end = 'nameAt' in callee ? callee.nameAt.end : callee.start + callee.name.length;
    if (!this.ends.has(end)) return;
    const nameAt = { file: call.file, start: end - name.length, end };
    const receiver = 'target' in callee ? callee.target : undefined;
    this.sites.push({ call, name, nameAt, receiver, typeArguments: callee.typeArguments, variables, scope });
  }
}

function variablesInside(node: Node, outer: Variables): Variables {
  if (node.kind === 'lambda') return declared(node.parameters, outer);
  if (node.kind === 'function') return declared(node.method.parameters, outer);
  if (node.kind === 'foreach') return { own: new Map([[node.name, { type: node.type }]]), outer };
  return node.kind === 'block' ? declared([], outer) : outer;
}
