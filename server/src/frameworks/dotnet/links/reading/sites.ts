/** Finds the calls of link methods in C# and Razor files. Only bodies that hold one are parsed, once for each version of a file. */
import { scopeOf, type Scope } from '../../../../languages/csharp/compilation';
import { localsOf, walkWithLocals, type Locals } from '../../../../languages/csharp/locals';
import { statementsOf } from '../../../../languages/csharp/parser/statements';
import type { CSharpFile, Expression, ExpressionOf, TypeRef } from '../../../../languages/csharp/syntax';
import type { Node } from '../../../../languages/csharp/walk';
import { expressionIn, type RazorFile } from '../../../../languages/razor/file';
import { remember } from '../../../../text/keyed';
import type { Range, Span } from '../../../../text/span';

export interface CallSite {
  readonly call: ExpressionOf<'call' | 'new'>;
  readonly name: string;
  readonly nameAt: Span;
  readonly receiver?: Expression;
  readonly typeArguments: readonly TypeRef[];
  readonly locals: Locals;
  /** Absent in a Razor file. */
  readonly scope?: Scope;
}

/** Markup does not show where a call that is never closed ends, so none is read further than this. */
const LONGEST_CALL_IN_VIEW = 4000;

const found = new WeakMap<CSharpFile | RazorFile, Map<RegExp, readonly CallSite[]>>();

/** `pattern` is global, and finds the name of a link method. */
export function sitesInCode(file: CSharpFile, pattern: RegExp): readonly CallSite[] {
  return cached(file, pattern, () => {
    const finder = new Finder(namesIn(file.text, pattern));
    const { statements, scope: namespace } = file.topLevel;
    finder.visit(statements, localsOf([]), { file: file.path, namespace });
    for (const type of file.types) {
      const bodies = [
        ...[...type.methods, ...type.constructors].map(({ body, parameters }) => ({ body, parameters })),
        ...type.fields.map(({ value }) => ({ body: value, parameters: [] })),
      ];
      for (const { body, parameters } of bodies)
        if (body && finder.holdsOne(body))
          finder.visit(statementsOf(body), localsOf([...type.primaryParameters, ...parameters]), scopeOf(type));
    }
    return finder.sites;
  });
}

export function sitesInView(file: RazorFile, pattern: RegExp): readonly CallSite[] {
  return cached(file, pattern, () => {
    const { text } = file;
    const names = namesIn(text, pattern);
    const finder = new Finder(names);
    let [next, readTo] = [0, 0];
    for (const name of names) {
      while ((file.code[next]?.end ?? Infinity) <= name.start) next++;
      const code = file.code[next];
      if (!code || code.start > name.start || name.start < readTo) continue;
      const before = text.slice(Math.max(name.start - 100, 0), name.start);
      const start = name.start - (/\b\w+[?!]?\.$/.exec(before)?.[0].length ?? 0);
      const expression = expressionIn(file, { start, end: Math.min(start + LONGEST_CALL_IN_VIEW, text.length) });
      finder.visit([expression], localsOf([]));
      // What follows a call may be markup, which only looks like more of the expression.
      readTo = finder.sites.findLast(({ nameAt }) => nameAt.end === name.end)?.call.end ?? name.end;
      finder.keepUpTo(readTo);
    }
    return finder.sites;
  });
}

function namesIn(text: string, pattern: RegExp): Range[] {
  return [...text.matchAll(pattern)].map(({ 0: name, index }) => ({ start: index, end: index + name.length }));
}

function cached(file: CSharpFile | RazorFile, pattern: RegExp, find: () => readonly CallSite[]): readonly CallSite[] {
  return remember(
    remember(found, file, () => new Map<RegExp, readonly CallSite[]>()),
    pattern,
    find,
  );
}

class Finder {
  readonly sites: CallSite[] = [];
  private readonly ends: ReadonlySet<number>;

  constructor(private readonly names: readonly Range[]) {
    this.ends = new Set(names.map(({ end }) => end));
  }

  holdsOne({ start, end }: Range): boolean {
    let [low, high] = [0, this.names.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.names[middle]?.end ?? 0) <= start) low = middle + 1;
      else high = middle;
    }
    return (this.names[low]?.end ?? Infinity) <= end;
  }

  visit(nodes: readonly Node[], outermost: Locals, scope?: Scope): void {
    walkWithLocals(nodes, outermost, (node, locals) => {
      if (node.kind === 'call' || node.kind === 'new') this.note(node, locals, scope);
    });
  }

  keepUpTo(offset: number): void {
    while ((this.sites.at(-1)?.nameAt.start ?? -1) >= offset) this.sites.pop();
  }

  private note(call: ExpressionOf<'call' | 'new'>, locals: Locals, scope?: Scope): void {
    const callee = call.kind === 'new' ? call.type : call.target;
    if (!callee || !('typeArguments' in callee)) return;
    const end = 'nameAt' in callee ? callee.nameAt.end : callee.start + callee.name.length;
    if (!this.ends.has(end)) return;
    const name = callee.name.slice(callee.name.lastIndexOf('.') + 1);
    const nameAt = { file: call.file, start: end - name.length, end };
    const receiver = 'target' in callee ? callee.target : undefined;
    this.sites.push({ call, name, nameAt, receiver, typeArguments: callee.typeArguments, locals, scope });
  }
}
