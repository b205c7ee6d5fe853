/** Finds the calls of link methods in C# and Razor files. They are parsed once for each version of a file, and little else is. */
import { scopeOf, type Scope } from '../../../../languages/csharp/compilation';
import { localsOf, walkWithLocals, type Locals } from '../../../../languages/csharp/locals';
import { Cursor } from '../../../../languages/csharp/parser/cursor';
import { parseExpression } from '../../../../languages/csharp/parser/expressions';
import { statementsOf } from '../../../../languages/csharp/parser/statements';
import {
  lastName,
  type Body,
  type CSharpFile,
  type Expression,
  type ExpressionOf,
  type Parameter,
  type TypeRef,
} from '../../../../languages/csharp/syntax';
import type { Node } from '../../../../languages/csharp/walk';
import { expressionIn, type RazorFile } from '../../../../languages/razor/file';
import { once, remember } from '../../../../text/keyed';
import type { Range, Span } from '../../../../text/span';

export interface CallSite {
  readonly call: ExpressionOf<'call' | 'new'>;
  readonly name: string;
  readonly nameAt: Span;
  readonly receiver?: Expression;
  readonly typeArguments: readonly TypeRef[];
  /** It parses the whole body. Absent in a Razor file, as is the scope. */
  readonly locals?: () => Locals | undefined;
  readonly scope?: Scope;
}

/** Markup does not show where a call that is never closed ends, so none is read further than this. */
const LONGEST_CALL_IN_VIEW = 4000;
const LONGEST_RECEIVER = 100;
/** The start of a line up to a call that is plainly one, with nothing but a name before its dot. */
const PLAIN_LEAD = /\n[^"'/\n]*(?:[(,=?:{;]|=>|\breturn)[ \t]*(\w+\.)?$/;
/** After one of these, a line may be part of a comment or a string. */
const SPANS_LINES = /\/\*|@\$?"|"""/;

const found = new WeakMap<CSharpFile | RazorFile, Map<RegExp, readonly CallSite[]>>();

/** `pattern` is global, and finds the name of a link method. */
export function sitesInCode(file: CSharpFile, pattern: RegExp): readonly CallSite[] {
  return cached(file, pattern, () => {
    const names = namesIn(file.text, pattern);
    const { statements, scope: namespace } = file.topLevel;
    const sites = sitesAmong(statements, localsOf([]), names, { file: file.path, namespace });
    for (const type of file.types) {
      const visit = (body: Body | undefined, parameters: readonly Parameter[]): void => {
        const own = body ? within(names, body) : [];
        if (!body || own.length === 0) return;
        const scope = scopeOf(type);
        const all = once(() =>
          sitesAmong(statementsOf(body), localsOf([...type.primaryParameters, ...parameters]), own, scope),
        );
        for (const site of plainSites(body, own, scope, all) ?? all()) sites.push(site);
      };
      for (const { body, parameters } of [...type.methods, ...type.constructors]) visit(body, parameters);
      for (const { value } of type.fields) visit(value, []);
    }
    return sites;
  });
}

export function sitesInView(file: RazorFile, pattern: RegExp): readonly CallSite[] {
  return cached(file, pattern, () => {
    const { text } = file;
    const names = namesIn(text, pattern);
    const sites: CallSite[] = [];
    let [next, readTo] = [0, 0];
    for (const name of names) {
      while ((file.code[next]?.end ?? Infinity) <= name.start) next++;
      if ((file.code[next]?.start ?? Infinity) > name.start || name.start < readTo) continue;
      const before = text.slice(Math.max(name.start - LONGEST_RECEIVER, 0), name.start);
      const start = name.start - (/\b\w+[?!]?\.$/.exec(before)?.[0].length ?? 0);
      const expression = expressionIn(file, { start, end: Math.min(start + LONGEST_CALL_IN_VIEW, text.length) });
      const read = sitesAmong([expression], localsOf([]), within(names, expression));
      // What follows a call may be markup, which only looks like more of the expression.
      readTo = read.find(({ nameAt }) => nameAt.end === name.end)?.call.end ?? name.end;
      sites.push(...read.filter(({ nameAt }) => nameAt.start < readTo));
    }
    return sites;
  });
}

/** Most calls can be parsed without the body around them. Nothing if one of these cannot. */
function plainSites(
  { file, text, start, end }: Body,
  names: readonly Range[],
  scope: Scope,
  all: () => readonly CallSite[],
): CallSite[] | undefined {
  if (SPANS_LINES.test(text.slice(start, names.at(-1)?.start))) return undefined;
  const byName = once(() => new Map(all().map((site) => [site.nameAt.end, site])));
  const sites: CallSite[] = [];
  for (const name of names) {
    const lead = PLAIN_LEAD.exec(text.slice(Math.max(name.start - 2 * LONGEST_RECEIVER, 0), name.start));
    // One call in another would be parsed again for each level.
    if (!lead || name.start < (sites.at(-1)?.call.end ?? 0)) return undefined;
    const call = parseExpression(new Cursor(file, text, name.start - (lead[1]?.length ?? 0), end));
    const site = call.kind === 'call' ? siteOf(call, () => byName().get(name.end)?.locals?.(), scope) : undefined;
    if (site?.nameAt.end !== name.end) return undefined;
    sites.push(site);
  }
  return sites;
}

function sitesAmong(nodes: readonly Node[], outermost: Locals, names: readonly Range[], scope?: Scope): CallSite[] {
  const ends = new Set(names.map(({ end }) => end));
  const sites: CallSite[] = [];
  walkWithLocals(nodes, outermost, (node, locals) => {
    const site = node.kind === 'call' || node.kind === 'new' ? siteOf(node, () => locals, scope) : undefined;
    if (site && ends.has(site.nameAt.end)) sites.push(site);
  });
  return sites;
}

function siteOf(call: CallSite['call'], locals: CallSite['locals'], scope?: Scope): CallSite | undefined {
  const callee = call.kind === 'new' ? call.type : call.target;
  if (!callee || !('typeArguments' in callee)) return undefined;
  const end = 'nameAt' in callee ? callee.nameAt.end : callee.start + callee.name.length;
  const name = lastName(callee.name);
  const nameAt = { file: call.file, start: end - name.length, end };
  const receiver = 'target' in callee ? callee.target : undefined;
  return { call, name, nameAt, receiver, typeArguments: callee.typeArguments, locals, scope };
}

function namesIn(text: string, pattern: RegExp): Range[] {
  return [...text.matchAll(pattern)].map(({ 0: name, index }) => ({ start: index, end: index + name.length }));
}

function within(names: readonly Range[], { start, end }: Range): Range[] {
  const firstFrom = (offset: number): number => {
    let [low, high] = [0, names.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((names[middle]?.start ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return names.slice(firstFrom(start), firstFrom(end));
}

function cached(file: CSharpFile | RazorFile, pattern: RegExp, find: () => readonly CallSite[]): readonly CallSite[] {
  return remember(
    remember(found, file, () => new Map<RegExp, readonly CallSite[]>()),
    pattern,
    find,
  );
}
