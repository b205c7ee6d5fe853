/** Parses ASP.NET Core's template syntax. Any input gives a tree; what the framework would reject is listed in it. */
import { remember } from '../../text/keyed';
import type { Traced } from '../../text/traced';
import { boundedCache } from '../bounded-cache';
import { removable } from '../repairs';
import {
  lengthError,
  type Literal,
  type Parameter,
  type Part,
  type Segment,
  type Syntax,
  type Template,
  type TemplateError,
} from '../tree';
import { EXPRESS_PARAMETER, lookAlikes } from './look-alikes';
import { parseParameter } from './parameter';
import { checkShape } from './shape';

export const ASPNET_SYNTAX: Syntax = {
  name: 'ASP.NET Core',
  parameterStyle: 'braces',
  hasConstraints: true,
  ignoresNameCase: true,
  ignoresLiteralCase: true,
};

/** Where the generations of ASP.NET differ. */
export interface Dialect {
  readonly syntax: Syntax;
  /** Gives the offset of the first segment. */
  skipRoot(value: string, errors: TemplateError[]): number;
  parseParameter(value: string, start: number, errors: TemplateError[]): Parameter;
}

type Parsed = Pick<Template, 'segments' | 'errors'>;

const CORE: Dialect = { syntax: ASPNET_SYNTAX, skipRoot, parseParameter };
const parsed = new WeakMap<Dialect, (value: string, parse: () => Parsed) => Parsed>();

export function parseAspNetTemplate(text: Traced): Template {
  return parseDialect(text, CORE);
}

export function parseDialect(text: Traced, dialect: Dialect): Template {
  const { value } = text;
  const { syntax } = dialect;
  const tooLong = lengthError(value);
  if (tooLong) return { text, syntax, segments: [], errors: [tooLong] };
  const { segments, errors } = remember(parsed, dialect, () => boundedCache<Parsed>(4000))(value, () =>
    parseValue(value, dialect),
  );
  return { text, syntax, segments, errors };
}

function parseValue(value: string, dialect: Dialect): Parsed {
  const errors: TemplateError[] = [];
  const segments: Segment[] = [];
  let at = dialect.skipRoot(value, errors);
  while (at < value.length) {
    if (value[at] === '/') {
      const end = at + (/^\/+/.exec(value.slice(at))?.[0].length ?? 1);
      errors.push(removable(at, end, 'A template cannot hold two slashes in a row.', 'Remove the doubled slash'));
      at = end;
      continue;
    }
    const segment = parseSegment(value, at, errors, dialect);
    segments.push(segment);
    at = segment.end + 1;
  }
  // One slip, such as an unclosed brace, would otherwise show as several faults of shape too.
  if (!errors.some(({ kind }) => kind === 'syntax')) errors.push(...checkShape(segments), ...lookAlikes(segments));
  return { segments, errors };
}

function skipRoot(value: string, errors: TemplateError[]): number {
  if (value.startsWith('~/')) return 2;
  if (value.startsWith('~')) {
    const repairs = [{ title: "Write '~/'", edits: [{ start: 1, end: 1, text: '/' }] }];
    errors.push({
      kind: 'syntax',
      start: 0,
      end: 1,
      message: "A template can start with '~/', but not with '~' alone.",
      repairs,
    });
    return 1;
  }
  return value.startsWith('/') ? 1 : 0;
}

function parseSegment(value: string, start: number, errors: TemplateError[], dialect: Dialect): Segment {
  const parts: Part[] = [];
  let at = start;
  while (at < value.length && value[at] !== '/') {
    const opensParameter = value[at] === '{' && value[at + 1] !== '{';
    const part = opensParameter ? dialect.parseParameter(value, at, errors) : parseLiteral(value, at, errors);
    parts.push(part);
    at = part.end;
  }
  return { start, end: at, parts };
}

function parseLiteral(value: string, start: number, errors: TemplateError[]): Literal {
  let text = '';
  let at = start;
  for (; at < value.length && value[at] !== '/'; at++) {
    const letter = value.charAt(at);
    if ((letter === '{' || letter === '}') && value[at + 1] === letter) at++;
    else if (letter === '{') break;
    else if (letter === '}') errors.push(strayBrace(value, start, at));
    else if (
      letter === '?' &&
      value[at + 1] !== '}' &&
      !text.includes('?') &&
      !EXPRESS_PARAMETER.test(value.slice(start))
    )
      errors.push(questionMark(value, at));
    text += letter;
  }
  return { kind: 'literal', start, end: at, text };
}

/** In `id}` the opening brace was forgotten. In `{id}x}` or a bare `}`, this one is too many. */
function strayBrace(value: string, literalStart: number, at: number): TemplateError {
  const error = removable(at, at + 1, "This '}' closes no parameter; a literal one is written '}}'.", "Remove '}'");
  const inner = /(?<![\w:*])\*{0,2}[A-Za-z_]\w*(?:[:=][^{}]+)?\??$/.exec(value.slice(literalStart, at));
  const start = literalStart + (inner?.index ?? 0);
  if (!inner || value[start - 1] === '}') return error;
  const opening = { title: `Write '{${inner[0]}}'`, edits: [{ start, end: start, text: '{' }] };
  return { ...error, repairs: [opening] };
}

function questionMark(value: string, at: number): TemplateError {
  if (value[at - 1] === '}' && /^(\/|$)/.test(value.slice(at + 1))) {
    const repairs = [{ title: "Move '?' inside the braces", edits: [{ start: at - 1, end: at + 1, text: '?}' }] }];
    return {
      kind: 'syntax',
      start: at,
      end: at + 1,
      message: "The '?' of an optional parameter belongs inside its braces.",
      repairs,
    };
  }
  const message = 'A template cannot hold a query string; query values are bound without being named in the route.';
  return removable(at, value.length, message, 'Remove the query string');
}
