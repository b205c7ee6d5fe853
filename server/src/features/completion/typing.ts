/** What is being typed at a place in a template, told from the text around it, since the rest may not be there yet. */
import type { Syntax } from '../../templates/tree';

/** `word` is what stands just before the caret of the name that is being typed. */
export type Typing =
  | { readonly kind: 'name' | 'token'; readonly word: string; readonly closer: string }
  | { readonly kind: 'constraint'; readonly word: string; readonly closer: string; readonly parameter: string }
  | { readonly kind: 'argument'; readonly constraint: string; readonly written: string }
  | { readonly kind: 'other' };

const WORD = String.raw`[\p{L}\p{N}_]*`;
const NAME = new RegExp(String.raw`^\*{0,2}(${WORD})$`, 'u');
const CONSTRAINT = new RegExp(String.raw`^\*{0,2}([^:=]+)(?::[^=(]*(?:\(.*\))?)?:([\p{L}\p{N}_-]*)$`, 'u');
const COLON_NAME = new RegExp(String.raw`(?<![\\:])[:*](${WORD})$`, 'u');
const TOKEN = new RegExp(String.raw`(?<!\[)(?:\[\[)*\[(${WORD})$`, 'u');

export function typingBetween(before: string, after: string, { parameterStyle, hasConstraints }: Syntax): Typing {
  const inside = parameterStyle === 'braces' ? openParameterIn(before) : undefined;
  if (inside === undefined) {
    const word = (parameterStyle === 'colon' ? COLON_NAME : TOKEN).exec(before)?.[1];
    if (word === undefined) return { kind: 'other' };
    return parameterStyle === 'colon'
      ? { kind: 'name', word, closer: '' }
      : { kind: 'token', word, closer: /^\w*\]/.test(after) ? '' : ']' };
  }
  const closer = /^[^\s/{(]*(?:\(.*?\)[^\s/{]*)?\}/.test(after) ? '' : '}';
  const name = NAME.exec(inside)?.[1];
  if (name !== undefined) return { kind: 'name', word: name, closer };
  if (!hasConstraints) return { kind: 'other' };
  const call = openCallIn(inside);
  if (call) return { kind: 'argument', ...call };
  const [, parameter, word] = CONSTRAINT.exec(inside) ?? [];
  return parameter === undefined || word === undefined
    ? { kind: 'other' }
    : { kind: 'constraint', word, closer, parameter };
}

/** What follows the last brace that is still open. A doubled brace stands for itself. */
function openParameterIn(before: string): string | undefined {
  const last = [...before.matchAll(/\{\{|\}\}|[{}]/g)].findLast((brace) => brace[0].length === 1);
  return last?.[0] === '{' ? before.slice(last.index + 1) : undefined;
}

/** The constraint whose parenthesis is still open. A regex may nest and escape its own. */
function openCallIn(inside: string): { constraint: string; written: string } | undefined {
  let depth = 0;
  let opening = 0;
  for (const { 0: mark, index } of inside.matchAll(/\\.|[()]/g)) {
    if (mark === '(' && depth++ === 0) opening = index;
    else if (mark === ')') depth = Math.max(depth - 1, 0);
  }
  const constraint = depth > 0 ? /:([^:]*)$/.exec(inside.slice(0, opening))?.[1] : undefined;
  return constraint === undefined ? undefined : { constraint, written: inside.slice(opening + 1) };
}
