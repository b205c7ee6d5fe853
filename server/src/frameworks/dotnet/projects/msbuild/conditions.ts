/** Decides those MSBuild conditions that do not depend on how the project is built. */
import { LIMITS } from '../../../../text/limits';
import { resolvePath } from '../../../../text/paths';
import { matchAt } from '../../../../text/patterns';
import { bracketEnd, expand, UNSETTLED, type Scope } from './expansion';

type Verdict = boolean | undefined;

const TOKEN = /[=!<>]=|[<>!(),]|[\w.+-]+/y;
const TRUTHS = new Map([
  ...['true', 'on', 'yes', '!false', '!off', '!no'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '!true', '!on', '!yes'].map((word) => [word, false] as const),
]);

/** Undefined when it cannot be decided. Relative paths start from `folder`. */
export function conditionHolds(condition: string, scope: Scope, folder: string): Verdict {
  const tokens = tokensOf(condition);
  if (!tokens || tokens.length > LIMITS.nesting * 5) return undefined;
  let at = 0;
  const take = (token: string): boolean => tokens[at]?.toLowerCase() === token && ++at > 0;

  const joined = (word: 'or' | 'and', part: () => Verdict): Verdict => {
    const verdicts = [part()];
    while (take(word)) verdicts.push(part());
    const deciding = word === 'or';
    return verdicts.includes(deciding) ? deciding : verdicts.includes(undefined) ? undefined : !deciding;
  };
  const either = (): Verdict => joined('or', () => joined('and', comparison));

  const comparison = (): Verdict => {
    const left = operand();
    const operator = ['==', '!=', '<', '>', '<=', '>='].find(take);
    return operator ? compare(left, operator, operand()) : TRUTHS.get(left.toLowerCase());
  };

  const operand = (): string => {
    if (take('!')) return textOf(negated(TRUTHS.get(operand().toLowerCase())));
    if (take('(')) return closed(textOf(either()));
    const token = tokens[at++] ?? UNSETTLED;
    if (!take('(')) return /[@%]\(/.test(token) ? UNSETTLED : expand(token.replace(/^'(.*)'$/s, '$1'), scope);
    const path = closed(operand()).trim();
    if (path.includes(UNSETTLED)) return UNSETTLED;
    if (/^Exists$/i.test(token)) return textOf(path !== '' && scope.exists(resolvePath(folder, path)));
    return /^HasTrailingSlash$/i.test(token) ? textOf(/[/\\]$/.test(path)) : UNSETTLED;
  };
  const closed = (value: string): string => (take(')') ? value : UNSETTLED);

  const verdict = tokens.length === 0 || either();
  return at === tokens.length ? verdict : undefined;
}

function compare(left: string, operator: string, right: string): Verdict {
  if (left.includes(UNSETTLED) || right.includes(UNSETTLED)) return undefined;
  const [a, b] = [left, right].map((text) => (/^[+-]?\d+(\.\d+)?$/.test(text) ? Number(text) : undefined));
  const order = a !== undefined && b !== undefined ? a - b : undefined;
  if (operator === '==' || operator === '!=') {
    const [one, other] = [left, right].map((text) => TRUTHS.get(text.toLowerCase()) ?? text.toLowerCase());
    return (order === undefined ? one === other : order === 0) === (operator === '==');
  }
  if (order === undefined) return undefined;
  return order === 0 ? operator.endsWith('=') : order < 0 === operator.startsWith('<');
}

function tokensOf(condition: string): string[] | undefined {
  const tokens: string[] = [];
  for (let at = 0; at < condition.length;) {
    const end = /\s/.test(condition.charAt(at)) ? at + 1 : tokenEnd(condition, at);
    if (end === undefined) return undefined;
    tokens.push(condition.slice(at, end).trim());
    at = end;
  }
  return tokens.filter(Boolean);
}

/** A quoted text may hold a function, with quotes of its own: `'$(Name.EndsWith('.Tests'))'`. */
function tokenEnd(condition: string, start: number): number | undefined {
  const expansionEnd = (at: number): number | undefined =>
    /^[$@%]\(/.test(condition.slice(at, at + 2)) ? (bracketEnd(condition, at + 1) ?? condition.length) : undefined;
  if (condition[start] !== "'") {
    const word = matchAt(TOKEN, condition, start)?.[0];
    return word ? start + word.length : expansionEnd(start);
  }
  for (let at = start + 1; at < condition.length; at = expansionEnd(at) ?? at + 1)
    if (condition[at] === "'") return at + 1;
  return undefined;
}

function negated(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}

function textOf(verdict: Verdict): string {
  return verdict === undefined ? UNSETTLED : String(verdict);
}
