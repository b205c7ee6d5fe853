/** The code of one member, with what its calls and their URLs are made of. */
import { remember } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import type { Compilation, Scope, TypeSymbol } from '../../csharp/compilation';
import { localsOf, walkWithLocals, type Locals } from '../../csharp/locals';
import { statementsOf } from '../../csharp/parser/statements';
import type { Body, Expression, ExpressionOf, Parameter } from '../../csharp/syntax';
import type { Node } from '../../csharp/walk';
import { textOf } from '../../sources';
import type { Texts } from '../texts';

export interface Outline {
  /** Calls, `new`, assignments and strings with holes, in the order of the source. */
  readonly sites: readonly Placed[];
  readonly returns: readonly Placed[];
  /** That of the parameters. */
  readonly locals: Locals;
  readonly end: number;
}

export interface Placed<Kind extends Expression = Expression> {
  readonly node: Kind;
  readonly locals: Locals;
}

/** One run of a member. */
export interface Run {
  readonly compilation: Compilation;
  readonly scope: Scope;
  readonly outline: Outline;
  readonly locals: Locals;
  /** The values of its parameters, where the caller is known. */
  readonly given?: ReadonlyMap<string, () => Texts>;
  /** The type of `this`, where it is known to be a derived one. */
  readonly self?: TypeSymbol;
  readonly project: string;
  readonly budget: { steps: number };
  readonly depth: number;
}

export type Invocation = ExpressionOf<'call' | 'new'>;

const outlines = new WeakMap<Body, Outline>();

export function outlineOf(body: Body, parameters: readonly Parameter[] = []): Outline {
  return remember(outlines, body, () => outlineOfCode(statementsOf(body), parameters));
}

export function outlineOfCode(code: readonly Node[], parameters: readonly Parameter[] = []): Outline {
  const [sites, returns]: [Placed[], Placed[]] = [[], []];
  const top = localsOf(parameters);
  let lambdaEnd = 0;
  walkWithLocals(code, top, (node, locals) => {
    if (node.kind === 'lambda' || node.kind === 'function') lambdaEnd = Math.max(lambdaEnd, node.end);
    else if (node.kind === 'call' || node.kind === 'new') sites.push({ node, locals });
    else if (node.kind === 'binary' ? node.operator === '=' : node.kind === 'string' && node.parts.length > 1)
      sites.push({ node: node as Expression, locals });
    else if (node.kind === 'jump' && node.keyword === 'return' && node.value && node.start >= lambdaEnd)
      returns.push({ node: node.value, locals });
  });
  return { sites, returns, locals: top, end: code.at(-1)?.end ?? 0 };
}

export function calledName(node: Invocation): string {
  if (node.kind === 'new') return node.type?.name.replace(/.*\./, '') ?? '';
  return node.target.kind === 'member' || node.target.kind === 'name' ? node.target.name : '';
}

export function receiverOf(node: Invocation): Expression | undefined {
  return node.kind === 'call' && node.target.kind === 'member' ? node.target.target : undefined;
}

export function argumentOf(node: Invocation, index: number, name?: string): Expression | undefined {
  const placed = node.arguments[index];
  const named = name === undefined ? undefined : node.arguments.find((each) => each.name === name);
  return (named ?? (name === undefined || placed?.name === undefined ? placed : undefined))?.value;
}

/** The end of it, which is what names it. It may stand in a Razor file. */
export function codeAt({ sources }: Compilation, { file, start, end }: Span): string {
  return sources.read(file, textOf)?.slice(Math.max(start, end - 80), end) ?? '';
}
