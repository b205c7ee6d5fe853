/** Scans the syntax of Express 5 (path-to-regexp 8): `:name`, `*name`, `{optional}` and `\` escapes. */
import { LIMITS } from '../../text/limits';
import { matchAt } from '../../text/patterns';
import type { Range } from '../../text/span';
import type { Traced } from '../../text/traced';
import { rewrite } from '../repairs';
import type { Part, TemplateError } from '../tree';
import { addLiteral, applied, parameterAt, type Dialect, type Scan } from './dialect';
import { legacyWildcards, oldSyntaxError } from './legacy';

type Token = Part | Group;

interface Group {
  readonly kind: 'group';
  readonly start: number;
  readonly tokens: Token[];
}

const NAME = /[$_\p{ID_Start}][$\u200c\u200d\p{ID_Continue}]*|"(?:[^"\\]|\\[^])+"/uy;
const IN_BRACES = /\{(\w+)\}/y;
const MOST_FORMS = 256;

export function scanExpress5(text: Traced, dialect: Dialect): Scan {
  const { value } = text;
  const legacy = legacyWildcards(value, dialect.rewritesWildcards);
  const takesBraces = dialect.syntax.parameterStyle === 'braces';
  const errors: TemplateError[] = [];
  const fail = (range: Range, message: string): number => errors.push({ kind: 'syntax', ...range, message });
  const root: Token[] = [];
  const open: Group[] = [];
  for (let at = 0, end = 1; at < value.length; at = end, end++) {
    const tokens = open.at(-1)?.tokens ?? root;
    const letter = value.charAt(at);
    const isOptional = open.length > 0;
    const old = legacy.find(({ start }) => start === at);
    const name = letter === ':' || letter === '*' ? matchAt(NAME, value, at + 1)?.[0] : undefined;
    const inBraces = takesBraces ? matchAt(IN_BRACES, value, at)?.[0] : undefined;
    if (old) {
      end = old.end;
      const isGroup = old.text.startsWith('{');
      const wildcard = parameterAt(
        old,
        old.text.replace(/\W/g, ''),
        { start: at, end },
        { isCatchAll: true, isOptional: isOptional || isGroup },
      );
      tokens.push(isGroup ? { kind: 'group', start: at, tokens: [wildcard] } : wildcard);
    } else if (inBraces) {
      end = at + inBraces.length;
      tokens.push(
        parameterAt({ start: at, end }, inBraces.slice(1, -1), { start: at + 1, end: end - 1 }, { isOptional }),
      );
    } else if (name) {
      end += name.length;
      const quote = Number(name.startsWith('"'));
      const bare = name.slice(quote, name.length - quote).replace(/\\([^])/g, '$1');
      tokens.push(
        parameterAt(
          { start: at, end },
          bare,
          { start: at + 1 + quote, end: end - quote },
          { isOptional, isCatchAll: letter === '*' },
        ),
      );
    } else if (letter === '\\') {
      if (end === value.length) fail({ start: at, end }, "A '\\' needs a character after it.");
      else addLiteral(tokens, value.charAt(end), at, ++end);
    } else if (letter === '{') {
      const group: Group = { kind: 'group', start: at, tokens: [] };
      tokens.push(group);
      if (open.push(group) > LIMITS.nesting) return { forms: [], errors: [tooManyForms(value)], source: value };
    } else if (letter === '}' && isOptional) open.pop();
    else if (/[:*}()[\]+?!]/.test(letter)) {
      const error = oldSyntaxError(text, at, tokens.at(-1), takesBraces);
      errors.push(error);
      end = Math.max(end, error.end);
    } else addLiteral(tokens, letter, at, end);
  }
  for (const { start } of open) {
    const repairs = [rewrite({ start: value.length, end: value.length }, '}', "Close it with '}'")];
    errors.push({ kind: 'syntax', start, end: start + 1, message: "This '{' is never closed.", repairs });
  }
  const forms = formsOf(root);
  if (errors.length === 0)
    errors.push(...(forms.length > MOST_FORMS ? [tooManyForms(value)] : adjacentParameters(value, forms)));
  const source = applied(value, legacy);
  return { forms, errors, source: takesBraces ? source.replace(/\{(\w*)\}/g, ':$1') : source };
}

/** Stops soon after there are too many. */
function formsOf(tokens: readonly Token[]): Part[][] {
  let forms: Part[][] = [[]];
  for (const token of tokens) {
    if (token.kind !== 'group') for (const form of forms) form.push(token);
    else {
      const endings = [...formsOf(token.tokens), []];
      forms = forms.flatMap((form) => endings.map((ending) => [...form, ...ending])).slice(0, MOST_FORMS + 1);
    }
  }
  return forms;
}

function adjacentParameters(value: string, forms: readonly (readonly Part[])[]): TemplateError[] {
  for (const form of forms) {
    const second = form.find((part, index) => part.kind === 'parameter' && form[index - 1]?.kind === 'parameter');
    if (!second) continue;
    const { start, end } = second;
    const repairs =
      value[start] === ':' ? [rewrite({ start, end: start + 1 }, '\\:', "Escape the ':', to match it as text")] : [];
    return [{ kind: 'syntax', start, end, message: 'Express 5 needs some text between two parameters.', repairs }];
  }
  return [];
}

function tooManyForms(value: string): TemplateError {
  return {
    kind: 'syntax',
    start: 0,
    end: value.length,
    message: `Express 5 takes at most ${MOST_FORMS} combinations of optional groups.`,
  };
}
