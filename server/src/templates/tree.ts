/** The one tree that every template syntax is parsed into. Ranges are offsets in the template's value. */
import { LIMITS } from '../text/limits';
import type { Range } from '../text/span';
import type { Traced, ValueEdit } from '../text/traced';

export interface Template {
  readonly text: Traced;
  readonly syntax: Syntax;
  /** The fullest form of the path. */
  readonly segments: readonly Segment[];
  /** Further forms, for a syntax whose optional groups are more than trailing parameters: `/a{/b}/c`. */
  readonly shorterForms?: readonly (readonly Segment[])[];
  readonly errors: readonly TemplateError[];
}

export interface Syntax {
  readonly name: string;
  /** How a parameter is written: `{id}` or `:id`. */
  readonly parameterStyle: 'braces' | 'colon';
  readonly hasConstraints: boolean;
  /** Whether `{ID}` and `id` name the same value. */
  readonly ignoresNameCase: boolean;
  /** Whether the literal `Orders` accepts `orders`. */
  readonly ignoresLiteralCase: boolean;
}

export interface Segment extends Range {
  readonly parts: readonly Part[];
}

export type Part = Literal | Parameter;

export interface Literal extends Range {
  readonly kind: 'literal';
  /** With escapes undone. */
  readonly text: string;
}

export interface Parameter extends Range {
  readonly kind: 'parameter';
  readonly name: string;
  readonly nameRange: Range;
  /** Also true for a catch-all that accepts an empty rest. */
  readonly isOptional: boolean;
  readonly isCatchAll: boolean;
  readonly defaultValue?: Range & { readonly text: string };
  readonly constraints: readonly ConstraintUse[];
}

export interface ConstraintUse extends Range {
  readonly name: string;
  readonly nameRange: Range;
  /** What stands between the parentheses, with escapes undone. */
  readonly argument?: Range & { readonly text: string };
}

export interface TemplateError extends Range {
  /**
   * `syntax` and `token` make the framework reject the template. It accepts `foreign` (another framework's syntax,
   * read as a literal) and `misleading` (it does not match what it seems to). `limit`: too large to analyse.
   */
  readonly kind: 'syntax' | 'token' | 'foreign' | 'misleading' | 'limit';
  readonly message: string;
  readonly repairs?: readonly Repair[];
}

export interface Repair {
  readonly title: string;
  readonly edits: readonly ValueEdit[];
}

export function parametersOf(template: Pick<Template, 'segments'>): Parameter[] {
  const parameters: Parameter[] = [];
  for (const { parts } of template.segments)
    for (const part of parts) if (part.kind === 'parameter') parameters.push(part);
  return parameters;
}

/** The parameter that fills a whole segment. */
export function soleParameter({ parts }: Segment): Parameter | undefined {
  return parts.length === 1 && parts[0]?.kind === 'parameter' ? parts[0] : undefined;
}

export function isRejected({ errors }: Template): boolean {
  return errors.some(({ kind }) => kind === 'syntax' || kind === 'token' || kind === 'limit');
}

/** The error for a template that is too long to parse, if it is. */
export function lengthError(value: string): TemplateError | undefined {
  if (value.length <= LIMITS.templateLength) return undefined;
  const message = `This template is longer than ${LIMITS.templateLength} characters, so it is not analysed.`;
  return { kind: 'limit', start: 0, end: value.length, message };
}

/** The form in which a syntax compares parameter names. */
export function nameKey(syntax: Syntax, name: string): string {
  return syntax.ignoresNameCase ? name.toLowerCase() : name;
}
