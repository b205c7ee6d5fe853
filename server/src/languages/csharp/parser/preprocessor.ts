/** Applies `#if` by blanking text, so that offsets stay as they are in the file. */
import { blank } from '../../../text/blanking';
import { LIMITS } from '../../../text/limits';
import type { Range } from '../../../text/span';
import { endOfLine, endOfStringOrComment, tokenize } from './lexer';

/** True or false for a symbol that the project settles; undefined for one that depends on the build, as DEBUG does. */
export type SymbolTest = (symbol: string) => boolean | undefined;

export interface Preprocessed {
  readonly text: string;
  readonly regions: readonly (Range & { readonly condition: string })[];
}

interface Directive extends Range {
  readonly name: string;
  readonly argument: string;
}

/**
 * Where the build decides, all branches are kept as regions if each holds whole statements or members.
 * Otherwise, as within a call chain, the branch of a release build is kept.
 */
export function preprocess(text: string, isDefined: SymbolTest): Preprocessed {
  if (!/#[ \t]*if/.test(text)) return { text, regions: [] };
  const directives = findDirectives(text);
  const own = new Map<string, boolean>();
  const test: SymbolTest = (symbol) => own.get(symbol) ?? isDefined(symbol);
  const blanks: Range[] = [...directives];
  const regions: (Range & { condition: string })[] = [];
  const open: Directive[][] = [];
  for (const directive of directives) {
    const { name, argument } = directive;
    if ((name === 'define' || name === 'undef') && open.length === 0) own.set(argument, name === 'define');
    if (name === 'if') open.push([directive]);
    if (name === 'elif' || name === 'else') open.at(-1)?.push(directive);
    const heads = name === 'endif' ? open.pop() : undefined;
    if (!heads) continue;
    const branches = heads.map((head, index) => ({
      start: head.end,
      end: (heads[index + 1] ?? directive).start,
      condition: head.name === 'else' ? 'true' : head.argument,
    }));
    const standsAlone = branches.every((branch) => isWhole(text, branch));
    const passed: string[] = [];
    let isSettled = false;
    for (const { condition, ...range } of branches) {
      const verdict: boolean | undefined =
        !isSettled && evaluate(condition, (symbol) => test(symbol) ?? (standsAlone ? undefined : symbol === 'RELEASE'));
      if (verdict === false) blanks.push(range);
      else
        regions.push(
          ...[...passed, ...(verdict ? [] : [`#if ${condition}`])].map((needed) => ({ ...range, condition: needed })),
        );
      if (verdict === undefined) passed.push(`!(#if ${condition})`);
      isSettled ||= verdict === true;
    }
  }
  return { text: blank(text, blanks), regions };
}

function findDirectives(text: string): Directive[] {
  const directives: Directive[] = [];
  const notable = /^[ \t]*#[ \t]*(\w*)|[$@]+"|["']|\/[/*]/gm;
  for (let found = notable.exec(text); found; found = notable.exec(text)) {
    const name = found[1];
    const end = name === undefined ? endOfStringOrComment(text, found.index) : endOfLine(text, found.index);
    if (name !== undefined)
      directives.push({
        start: found.index,
        end,
        name,
        argument: text
          .slice(notable.lastIndex, end)
          .replace(/\/\/.*/, '')
          .trim(),
      });
    notable.lastIndex = Math.max(end, found.index + 1);
  }
  return directives;
}

function isWhole(text: string, { start, end }: Range): boolean {
  const tokens = tokenize(text, start, end).map((token) => token.text);
  const depth = tokens.reduce((open, token) => open + Number('([{'.includes(token)) - Number(')]}'.includes(token)), 0);
  const [first = ''] = tokens;
  return (
    tokens.length === 0 ||
    (depth === 0 && /^[\w[@]/.test(first) && first !== 'else' && ';}]'.includes(tokens.at(-1) ?? ''))
  );
}

/** Logic with three values. */
function evaluate(condition: string, test: SymbolTest): boolean | undefined {
  const tokens = [...(condition.match(/\w+|&&|\|\||[=!]=|[!()]/g) ?? [])];
  if (tokens.length > LIMITS.nesting) return undefined;
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const not = (value: boolean | undefined): boolean | undefined => (value === undefined ? undefined : !value);
  const primary = (): boolean | undefined => {
    if (take('!')) return not(primary());
    const token = tokens.shift() ?? 'false';
    if (token !== '(') return token === 'true' || (token !== 'false' && test(token));
    const inner = chain('||');
    take(')');
    return inner;
  };
  const comparison = (): boolean | undefined => {
    const left = primary();
    const operator = tokens[0];
    if (!take('==') && !take('!=')) return left;
    const right = primary();
    return left === undefined || right === undefined ? undefined : (left === right) === (operator === '==');
  };
  const chain = (operator: '||' | '&&'): boolean | undefined => {
    const operands: (boolean | undefined)[] = [];
    do operands.push(operator === '||' ? chain('&&') : comparison());
    while (take(operator));
    const decisive = operator === '||';
    if (operands.includes(decisive)) return decisive;
    return operands.includes(undefined) ? undefined : !decisive;
  };
  return chain('||');
}
