/** Parses the templates of Web API 2 and MVC 5: those of attributes, which have inline constraints, and those of the table. */
import type { Traced } from '../../text/traced';
import { parseDialect, type Dialect } from '../aspnet/parser';
import { removable } from '../repairs';
import { soleParameter, type Segment, type Syntax, type Template, type TemplateError } from '../tree';
import { inlineParameter, plainParameter } from './parameter';

const ATTRIBUTE_SYNTAX: Syntax = {
  name: 'Web API 2 and MVC 5',
  parameterStyle: 'braces',
  hasConstraints: true,
  ignoresNameCase: true,
  ignoresLiteralCase: true,
};

const ATTRIBUTE: Dialect = { syntax: ATTRIBUTE_SYNTAX, skipRoot, parseParameter: inlineParameter };
const TABLE: Dialect = {
  syntax: { ...ATTRIBUTE_SYNTAX, hasConstraints: false },
  skipRoot,
  parseParameter: plainParameter,
};

/** `text` is the whole route, with its prefixes and without a leading `~/`. */
export function parseAttributeTemplate(text: Traced): Template {
  const template = parse(text, ATTRIBUTE, ({ end }) => text.value[end - 2] === '?');
  return text.value.includes('[') ? { ...template, errors: [...template.errors, ...coreTokens(text)] } : template;
}

/** `optional` holds the names, in lower case, whose default is `RouteParameter.Optional` or its kin. */
export function parseTableTemplate(text: Traced, optional: ReadonlySet<string> = new Set()): Template {
  return parse(text, TABLE, ({ name }) => optional.has(name.toLowerCase()));
}

/** A parameter that shares its segment may be marked optional, but can never be left out. */
function parse(
  text: Traced,
  dialect: Dialect,
  isMarked: (parameter: { name: string; end: number }) => boolean,
): Template {
  const template = parseDialect(text, dialect);
  const segments = template.segments.map((segment): Segment => {
    const parameter = soleParameter(segment);
    return parameter && isMarked(parameter) ? { ...segment, parts: [{ ...parameter, isOptional: true }] } : segment;
  });
  return { ...template, segments, errors: [...template.errors, ...slashAfterCatchAll(template)] };
}

function coreTokens({ value }: Traced): TemplateError[] {
  return [...value.matchAll(/\[(controller|action|area)\]/gi)].map(({ 0: token, index }) => ({
    kind: 'foreign',
    start: index,
    end: index + token.length,
    message: `Only ASP.NET Core replaces '${token}'. Here it is plain text, which the URL must hold with its brackets.`,
  }));
}

function skipRoot(value: string, errors: TemplateError[]): number {
  const root = /^~?\/*/.exec(value)?.[0] ?? '';
  if (root) errors.push(removable(0, root.length, `A template cannot start with '${root}'.`, `Remove '${root}'`));
  return root.length;
}

function slashAfterCatchAll({ segments, text: { value } }: Template): TemplateError[] {
  const last = segments.at(-1);
  return last && soleParameter(last)?.isCatchAll && last.end < value.length
    ? [removable(last.end, value.length, 'Not even a slash may follow a catch-all.', 'Remove the slash')]
    : [];
}
