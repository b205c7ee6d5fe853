/** Finds parameters that are written for another router, and converts them. */
import type { Range } from '../../text/span';
import type { Traced } from '../../text/traced';
import { rewrite } from '../repairs';
import type { Repair, TemplateError } from '../tree';
import { withOwnSlash, type Dialect } from './dialect';

interface Meant extends Range {
  readonly name: string;
  readonly isOptional?: boolean;
  readonly isCatchAll?: boolean;
  readonly constraint?: string;
}

/** `{id}`, `{id:int?}` and `{*path}` of ASP.NET and OpenAPI, `<int:id>` of Flask, `[id]` and `[...path]` of Next.js. */
const BRACES =
  /(?<=^|\/)\$?\{(\*{0,2})([A-Za-z_][\w-]*)(?::((?:[^/{}]|\{\{?[\d,]+\}\}?)+?))?(=[^/{}]*|\?)?\}(?=$|[/.-])/g;
const BRACKETS = /(?<=^|\/)(?:<(?:(\w+):)?(\w+)>|\[(\.{3})?([A-Za-z_]\w+)\])(?=$|\/)/g;
/** `{/:id}`, `{/*path}` and `*path` of Express 5. */
const EXPRESS_5 = /\{\/([:*])(\w+)\}|(?<=^|\/)(?:\{:(\w+)\}|\*([A-Za-z_]\w*))(?=$|\/)/g;
const REGEX_OF = new Map([
  ['int', '\\d+'],
  ['long', '\\d+'],
  ['alpha', '[a-zA-Z]+'],
  ['guid', '[0-9a-fA-F-]{36}'],
  ['uuid', '[0-9a-fA-F-]{36}'],
]);

export function foreignParameters(text: Traced, dialect: Dialect): TemplateError[] {
  if (!/[{<[*]/.test(text.value)) return [];
  return [...meantParameters(text.value, dialect)].map((meant) => {
    const { start, end } = meant;
    const written = text.value.slice(start, end);
    const isToken = /^\[(controller|action|area)\]$/i.test(written);
    const repair = isToken ? undefined : conversion(text, meant, dialect);
    const instead = repair ? `: that is written '${repair.edits[0]?.text}'` : '';
    const message = `'${written}' is not a ${isToken ? 'token' : 'parameter'} in ${dialect.syntax.name}${instead}.`;
    return { kind: 'foreign', start, end, message, repairs: repair && [repair] };
  });
}

function* meantParameters(value: string, { router, syntax }: Dialect): Generator<Meant> {
  const rangeOf = (found: RegExpExecArray): Range => ({ start: found.index, end: found.index + found[0].length });
  for (const found of value.matchAll(BRACES)) {
    const [written, stars, name = '', constraint, optional] = found;
    const isOwn =
      (router === 'express5' && /^\{\*\w+\}$/.test(written)) ||
      (syntax.parameterStyle === 'braces' && /^\{\w+\}$/.test(written));
    if (!isOwn)
      yield {
        ...rangeOf(found),
        name,
        constraint,
        isOptional: optional !== undefined || stars !== '',
        isCatchAll: stars !== '',
      };
  }
  for (const found of value.matchAll(BRACKETS))
    yield {
      ...rangeOf(found),
      name: found[2] ?? found[4] ?? '',
      constraint: found[1],
      isCatchAll: found[1] === 'path' || found[3] !== undefined,
    };
  for (const found of router === 'express5' ? [] : value.matchAll(EXPRESS_5)) {
    const [, mark, inGroup, inBraces, wildcard] = found;
    yield {
      ...rangeOf(found),
      name: inGroup ?? inBraces ?? wildcard ?? '',
      isOptional: wildcard === undefined,
      isCatchAll: mark === '*' || wildcard !== undefined,
    };
  }
}

function conversion(text: Traced, meant: Meant, { router, syntax }: Dialect): Repair {
  const { isOptional, isCatchAll, constraint } = meant;
  const name = meant.name.replace(/-(\w?)/g, (_, letter: string) => letter.toUpperCase());
  const bare = syntax.parameterStyle === 'braces' ? `{${name}}` : `:${name}`;
  const dropping = (result: string): string | undefined =>
    constraint ? `Write '${result}', without the constraint` : undefined;
  if (router === 'express5') {
    if (isOptional && !isCatchAll) return rewrite(withOwnSlash(text, meant), `{/:${name}}`, dropping(`{/:${name}}`));
    const result = isCatchAll ? (isOptional ? `{*${name}}` : `*${name}`) : bare;
    return rewrite(meant, result, dropping(result));
  }
  const slash = text.value.startsWith('{/', meant.start) ? '/' : '';
  if (isCatchAll) return rewrite(meant, slash + (router === 'fastify' ? '*' : `${bare}(*)`));
  const regex =
    (isOptional && router === 'fastify') || syntax.parameterStyle === 'braces'
      ? undefined
      : REGEX_OF.get(constraint?.toLowerCase() ?? '');
  const result =
    slash + bare + (regex ? (router === 'fastify' ? `(^${regex}$)` : `(${regex})`) : '') + (isOptional ? '?' : '');
  return rewrite(meant, result, regex ? undefined : dropping(result));
}
