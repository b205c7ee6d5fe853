/** Matches paths as Fastify does: at each point text goes before a regex, a regex before a parameter, and `*` last. */
import { remember } from '../../text/keyed';
import type { PathTemplate } from '../express/dialect';
import { matcherFor, type Matcher } from '../express/matcher';
import { withoutAnchors } from '../express/regex';
import { soleParameter, type Part } from '../tree';

export interface TrieOptions {
  readonly isCaseSensitive: boolean;
  readonly ignoresTrailingSlash: boolean;
  readonly maxParamLength: number;
  readonly ignoresDuplicateSlashes?: boolean;
  /** From version 11 on, NestJS answers 404 when a parameter is empty. */
  readonly allowsEmptyValues?: boolean;
}

interface Leaf<Entry> {
  readonly entry: Entry;
  readonly names: readonly string[];
}

export interface Hit<Entry> {
  readonly leaves: readonly Leaf<Entry>[];
  /** Absent where a regex took too long to tell. */
  readonly values?: readonly string[];
}

/** Text, then the parameters that fill the rest of its segment, or a wildcard. */
interface Step {
  readonly text: string;
  readonly capture?:
    | { readonly regex?: string; readonly suffix: string; readonly shape: string; readonly names: readonly string[] }
    | '*';
}

interface Node<Entry> {
  readonly texts: Map<string, Node<Entry>>;
  readonly parameters: {
    readonly regex?: string;
    readonly suffix: string;
    readonly match?: Matcher;
    readonly node: Node<Entry>;
  }[];
  wildcard?: Node<Entry>;
  readonly leaves: Leaf<Entry>[];
}

export class FastifyTrie<Entry> {
  private readonly root = emptyNode<Entry>();

  constructor(private readonly options: TrieOptions) {}

  add(steps: readonly Step[], entry: Entry): void {
    let node = this.root;
    for (const { text, capture } of steps) {
      for (const piece of text.split(/(?<=\/)/)) if (piece) node = remember(node.texts, piece, emptyNode<Entry>);
      if (capture === '*') node = node.wildcard ??= emptyNode();
      else if (capture) node = parameterNode(node, capture);
    }
    node.leaves.push({
      entry,
      names: steps.flatMap(({ capture }) => (capture === '*' ? '*' : (capture?.names ?? []))),
    });
  }

  /** Every leaf that the decoded path reaches, in the order in which Fastify tries them. */
  hits(path: string): Generator<Hit<Entry>> {
    const single = this.options.ignoresDuplicateSlashes ? path.replace(/\/+/g, '/') : path;
    return this.visit(this.root, this.options.ignoresTrailingSlash ? single.replace(/(?<=.)\/$/, '') : single, []);
  }

  private *visit(node: Node<Entry>, rest: string, values: readonly string[]): Generator<Hit<Entry>> {
    if (rest === '' && node.leaves.length > 0) yield { leaves: node.leaves, values };
    const slash = rest.indexOf('/');
    const segment = slash < 0 ? rest : rest.slice(0, slash);
    const folded = this.options.isCaseSensitive ? rest : rest.toLowerCase();
    for (let length = Math.min(segment.length + 1, rest.length); length > 0; length--) {
      const child = node.texts.get(folded.slice(0, length));
      if (child) yield* this.visit(child, rest.slice(length), values);
    }
    for (const { match, node: child } of node.parameters) {
      const found = match ? match(segment) : { 0: segment };
      if (found === 'timeout') yield { leaves: [] };
      const taken = typeof found === 'object' ? Object.values(found) : undefined;
      if (taken?.every(({ length }) => length <= this.options.maxParamLength))
        yield* this.visit(child, rest.slice(segment.length), [...values, ...taken]);
    }
    if (node.wildcard) yield { leaves: node.wildcard.leaves, values: [...values, rest] };
  }
}

/** The steps of each path that Fastify registers for a template: two where its last parameter is optional. */
export function pathsOf(
  { segments, source }: PathTemplate,
  { isCaseSensitive, ignoresTrailingSlash }: TrieOptions,
): Step[][] {
  const last = segments.at(-1);
  const isOptional =
    last?.parts.some((part) => part.kind === 'parameter' && !part.isCatchAll) && /\/:[^/()]*\?\/?$/.test(source);
  const closing = source.endsWith('/') && !ignoresTrailingSlash ? '/' : '';
  const fold = (text: string): string => (isCaseSensitive ? text : text.toLowerCase());
  return (isOptional ? [segments, segments.slice(0, -1)] : [segments]).map((form) => {
    const steps: Step[] = [];
    let text = '';
    for (const segment of form) {
      const { parts } = segment;
      const [first] = parts;
      text += `/${first?.kind === 'literal' ? first.text : ''}`;
      const rest = parts.slice(Number(first?.kind === 'literal'));
      if (rest.length === 0) continue;
      steps.push({
        text: fold(text),
        capture: soleParameter({ ...segment, parts: rest })?.isCatchAll ? '*' : captureOf(rest),
      });
      text = '';
    }
    return [...steps, { text: form.length === 0 ? '/' : fold(text) + closing }];
  });
}

/** Two paths with one key are duplicates to Fastify, even if their regexes differ. */
export function keyOfPath(steps: readonly Step[]): string {
  return steps.map(({ text, capture }) => text + (capture === '*' ? '*' : capture ? `:${capture.shape}` : '')).join('');
}

function captureOf(parts: readonly Part[]): Step['capture'] {
  const names = parts.flatMap((part) => (part.kind === 'parameter' ? [part.name] : []));
  const last = parts.at(-1);
  const suffix = last?.kind === 'literal' ? last.text : '';
  if (parts.length === 1 && last?.kind === 'parameter' && last.constraints.length === 0)
    return { suffix, shape: '', names };
  let [regex, before, isFree] = ['', '', true];
  for (const part of parts) {
    if (part.kind === 'literal') {
      regex += before = part.text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
      continue;
    }
    const own = part.constraints[0]?.argument?.text;
    // After one parameter without a regex, the next stops at the text that stands between them.
    regex += own !== undefined ? `(${withoutAnchors(own)})` : isFree ? '(.*?)' : `(${before}|(?:(?!${before}).)*)`;
    isFree = own !== undefined;
  }
  return { regex, suffix, shape: parts.map((part) => (part.kind === 'literal' ? part.text : '()')).join(''), names };
}

function parameterNode<Entry>(
  { parameters }: Node<Entry>,
  { regex, suffix }: Exclude<Step['capture'], '*' | undefined>,
): Node<Entry> {
  const known = parameters.find((other) => other.regex === regex);
  if (known) return known.node;
  const names = regex?.split('(').map((_, index) => String(index)) ?? [];
  const node = emptyNode<Entry>();
  parameters.push({
    regex,
    suffix,
    match: regex === undefined ? undefined : matcherFor({ regex: new RegExp(`^${regex}$`), names }, true),
    node,
  });
  parameters.sort((a, b) => {
    if (a.regex === undefined || b.regex === undefined) return a.regex === undefined ? 1 : -1;
    return b.suffix.endsWith(a.suffix) ? 1 : -Number(a.suffix.endsWith(b.suffix));
  });
  return node;
}

function emptyNode<Entry>(): Node<Entry> {
  return { texts: new Map(), parameters: [], leaves: [] };
}
