/** Reads JSON as people write it: with comments, trailing commas and mistakes. */
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { LIMITS } from './limits';
import type { Range } from './span';

export interface JsonText {
  /** What could be made of it. */
  readonly root?: Node;
  /** Its first fault. The cause is in lower case: "comma expected". */
  readonly fault?: Range & { readonly cause: string };
}

export function parseJson(text: string): JsonText {
  const tooDeep = tooDeepAt(text);
  if (tooDeep !== undefined)
    return { fault: { start: tooDeep, end: tooDeep + 1, cause: `nested more than ${LIMITS.nesting} deep` } };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (!first) return { root };
  const cause = printParseErrorCode(first.error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return { root, fault: { start: first.offset, end: first.offset + first.length, cause } };
}

/** The parser recurses, and has no limit of its own. */
function tooDeepAt(text: string): number | undefined {
  const closers: string[] = [];
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.){0,10000}"|\/\/.*|[[\]{}]/g)) {
    if (token === '{' || token === '[') closers.push(token === '{' ? '}' : ']');
    else if (token === closers.at(-1)) closers.pop();
    if (closers.length > LIMITS.nesting) return index;
  }
  return undefined;
}
