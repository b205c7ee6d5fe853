/** What the `:id` syntaxes of Express 4, Express 5 and Fastify share. */
import type { Range } from '../../text/span';
import { slice, type Traced, type ValueEdit } from '../../text/traced';
import {
  lengthError,
  type ConstraintUse,
  type Parameter,
  type Part,
  type Segment,
  type Syntax,
  type Template,
  type TemplateError,
} from '../tree';

export interface Dialect {
  readonly router: 'express4' | 'express5' | 'fastify';
  readonly syntax: Syntax;
  /** The version of NestJS that rewrites an old `*` before Express 5 sees it. */
  readonly rewritesWildcards?: number;
}

export interface PathTemplate extends Template {
  /** The path as the router gets it. */
  readonly source: string;
  /** Whether it holds regex syntax that the tree cannot express, so that only the router can say what it accepts. */
  readonly isIrregular: boolean;
}

/** What a scanner makes of a path. A literal never holds a slash, unless it is one. */
export interface Scan {
  /** The fullest first. */
  readonly forms: readonly (readonly Part[])[];
  readonly errors: readonly TemplateError[];
  readonly source: string;
  readonly isIrregular?: boolean;
}

export function colonSyntax(name: string, ignoresLiteralCase: boolean): Syntax {
  return { name, parameterStyle: 'colon', hasConstraints: false, ignoresNameCase: false, ignoresLiteralCase };
}

/** Adds one character, joining it to the literal before it. */
export function addLiteral(
  parts: (Part | { readonly kind: 'group' })[],
  text: string,
  start: number,
  end: number,
): void {
  const last = parts.at(-1);
  if (last?.kind !== 'literal' || last.text === '/' || text === '/') parts.push({ kind: 'literal', start, end, text });
  else parts[parts.length - 1] = { kind: 'literal', start: last.start, end, text: last.text + text };
}

export function parameterAt(range: Range, name: string, nameRange: Range, traits: Partial<Parameter> = {}): Parameter {
  return {
    kind: 'parameter',
    start: range.start,
    end: range.end,
    name,
    nameRange,
    isOptional: false,
    isCatchAll: false,
    constraints: [],
    ...traits,
  };
}

/** `range` takes in the parentheses. */
export function regexUse(value: string, { start, end }: Range): ConstraintUse {
  const argument = { start: start + 1, end: end - 1, text: value.slice(start + 1, end - 1) };
  return { start, end, name: 'regex', nameRange: { start, end: start }, argument };
}

/** A closing slash makes no segment. */
export function segmentsFrom(parts: readonly Part[]): Segment[] {
  const segments: (Range & { parts: Part[] })[] = [];
  for (const part of parts) {
    const last = segments.at(-1);
    if (part.kind === 'literal' && part.text === '/') segments.push({ start: part.end, end: part.end, parts: [] });
    else if (!last) segments.push({ start: part.start, end: part.end, parts: [part] });
    else {
      const joined = [...last.parts];
      if (part.kind === 'literal') addLiteral(joined, part.text, part.start, part.end);
      else joined.push(part);
      segments[segments.length - 1] = { start: joined[0]?.start ?? last.start, end: part.end, parts: joined };
    }
  }
  if (segments.at(-1)?.parts.length === 0) segments.pop();
  return segments;
}

export function tooLong({ value }: Traced): Scan | undefined {
  const error = lengthError(value);
  return error && { forms: [], errors: [error], source: value };
}

/** The range with the slash before it, if one string holds both. NestJS adds no slash before `{/:id}`. */
export function withOwnSlash(text: Traced, { start, end }: Range): Range {
  const [slash, first] = slice(text, start - 1, start + 1).pieces;
  return text.value[start - 1] === '/' && (!first || slash?.literal === first.literal)
    ? { start: start - 1, end }
    : { start, end };
}

export function applied(value: string, edits: readonly ValueEdit[]): string {
  return edits.reduceRight((result, { start, end, text }) => result.slice(0, start) + text + result.slice(end), value);
}
