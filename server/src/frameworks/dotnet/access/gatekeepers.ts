/** Whether a filter or middleware may turn callers away. */
import { codeAt } from '../../../languages/csharp/code-search';
import type { Compilation, TypeSymbol } from '../../../languages/csharp/compilation';
import type { ArgumentValue, Call, TypeValue, Value } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { closingBraceOf } from '../../../languages/csharp/parser/lexer';
import { blank } from '../../../text/blanking';
import type { Span } from '../../../text/span';
import type { Mark } from './marks';

/** Code that answers 401 or 403, sends the caller to sign in, or asks who the caller is in order to redirect. */
const REFUSAL =
  /\b(Unauthorized(Object)?(Result|Access)?(Exception)?|Forbid(den|Result|Async)?|Challenge(Result|Async)?|Status40[13]\w+|40[13])\b|\bRedirect\w*\([^;]*([lL]og[iIoO]n|[sS]ign-?[iI]n)|\bIsAuthenticated\b[^]*\b(Redirect\w*\(|\.(Result|StatusCode)\s*=[^=])/;
/** Names of code from packages that sound as if it decided on access. */
export const GUARDING_NAME =
  /Auth(?!or\b)|ApiKey|Permission|Role|Claim|Scope|Secur(ed?|ity)$|Guard|Protect|Jwt|Token$|Login|Policy$/;
const HARMLESS_NAME = /Anti[fF]orgery|^Swagger|^OpenApi|Cors|Cookie|Cache/;
const AUTHORIZATION_FILTER = /^I(Async)?AuthorizationFilter$|^AuthorizeFilter$/;

export function mayRefuseIn(compilation: Compilation, code: Span): boolean {
  return REFUSAL.test(withoutCatches(codeAt(compilation, code)));
}

/** A `catch` reports what other code has decided. */
function withoutCatches(code: string): string {
  const caught = [...code.matchAll(/\bcatch\b[^{;]*\{/g)].map(({ 0: head, index: start }) => ({
    start,
    end: closingBraceOf(code, start + head.length - 1, code.length) ?? start,
  }));
  return blank(code, caught);
}

export function soundsGuarding(name: string): boolean {
  return GUARDING_NAME.test(name) && !HARMLESS_NAME.test(name);
}

/** A class that turns exceptions into statuses decides nothing itself. */
export function mayRefuse(compilation: Compilation, symbol: TypeSymbol): boolean {
  const { classes, outsideNames, externalBase = '' } = lineageOf(compilation, symbol);
  const isAuthorizing = [...outsideNames].some((name) => AUTHORIZATION_FILTER.test(name));
  if (isAuthorizing || soundsGuarding(externalBase)) return !HARMLESS_NAME.test(symbol.name);
  if (/Exception|Error|Problem/.test(symbol.name + [...outsideNames].join())) return false;
  return classes.some(({ parts }) => parts.some((part) => mayRefuseIn(compilation, part)));
}

export function marksOfType(compilation: Compilation, { name, symbol }: TypeValue): Mark[] {
  return (symbol ? mayRefuse(compilation, symbol) : soundsGuarding(name)) ? [{ kind: 'may-refuse', by: [name] }] : [];
}

/** For a call that is given filters or middleware, as types, objects or lambdas. */
export function marksOfGiven(
  compilation: Compilation,
  name: string,
  { typeArguments, arguments: given }: Pick<Call, 'typeArguments' | 'arguments'>,
): Mark[] {
  const marksOf = (value: Value): Mark[] => {
    if (value.kind === 'function')
      return mayRefuseIn(compilation, value.code) ? [{ kind: 'may-refuse', by: [name] }] : [];
    if (value.kind === 'list') return value.items.flatMap(marksOf);
    const type =
      value.kind === 'type' ? value : value.kind === 'object' || value.kind === 'unknown' ? value.type : undefined;
    const inner = value.kind === 'object' ? value.arguments.filter(isType) : [];
    return [...(type ? marksOfType(compilation, type) : []), ...inner.flatMap((argument) => marksOf(argument.value))];
  };
  return [...typeArguments, ...given.map(({ value }) => value)].flatMap(marksOf);
}

function isType({ value }: ArgumentValue): boolean {
  return value.kind === 'type';
}
