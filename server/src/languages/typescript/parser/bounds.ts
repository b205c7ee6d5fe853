/** Blanks what would cost Babel too much time or memory, so that the rest of the file is parsed. */
import { blank } from '../../../text/blanking';
import { LIMITS } from '../../../text/limits';
import type { Range } from '../../../text/span';

export const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|`(?:[^`\\]|\\[^])*`/.source;
export const BRACKET_OR_SKIPPED = new RegExp(`${STRING}|//.*|/\\*[^]*?\\*/|[()[\\]{}]`, 'g');
export const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const TOKEN = new RegExp(`${STRING}|//.*|/\\*[^]*?\\*/|[\\w$]+|\\S`, 'g');
const MAY_MATTER = /^\s*(?:import\b|export\b|@)/;

interface Part extends Range {
  readonly tokens: number;
}

/** Babel tries several readings of each bracket, so what lies past the nesting limit is blanked. */
export function withoutDeepNesting(text: string): { text: string; tooDeep?: number } {
  let depth = 0;
  const ranges: Range[] = [];
  for (const { 0: found, index } of text.matchAll(BRACKET_OR_SKIPPED)) {
    if (found.length > 1) continue;
    if (CLOSERS[found] && ++depth === LIMITS.nesting) ranges.push({ start: index + 1, end: text.length });
    const last = CLOSERS[found] || depth-- !== LIMITS.nesting ? undefined : ranges.pop();
    if (last) ranges.push({ start: last.start, end: index });
  }
  const tooDeep = ranges[0]?.start;
  return tooDeep === undefined ? { text } : { text: blank(text, ranges), tooDeep };
}

/**
 * Babel takes some 300 bytes for a token. In a file with too many, the largest brackets are emptied, and then
 * statements go from the end, those that import, export or decorate last.
 */
export function withoutBulk(text: string): { text: string; tooLarge?: number } {
  if (text.length <= LIMITS.scriptTokens) return { text };
  const { groups, statements, total } = partsOf(text);
  if (total <= LIMITS.scriptTokens) return { text };
  let left = statements.reduce((sum, { tokens }) => sum + tokens, 0);
  const dropped: Range[] = [];
  for (const matters of [false, true]) {
    for (const statement of statements.toReversed()) {
      if (left <= LIMITS.scriptTokens || MAY_MATTER.test(text.slice(statement.start, statement.end)) !== matters)
        continue;
      const last = dropped.at(-1);
      if (last?.start === statement.end) dropped[dropped.length - 1] = { start: statement.start, end: last.end };
      else dropped.push(statement);
      left -= statement.tokens;
    }
  }
  const ranges = [...groups, ...dropped];
  const parts: string[] = [];
  let copied = 0;
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    if (range.start < copied) continue;
    // An emptied array is not an empty one.
    const filler = groups.includes(range) && text[range.start - 1] === '[' ? '..._' : '';
    parts.push(text.slice(copied, range.start), filler.padEnd(range.end - range.start));
    copied = range.end;
  }
  const tooLarge = ranges.reduce((first, { start }) => Math.min(first, start), text.length);
  return { text: parts.join('') + text.slice(copied), tooLarge };
}

/** The tokens of a statement leave out those of its large groups. */
function partsOf(text: string): { groups: Range[]; statements: Part[]; total: number } {
  const groups: Range[] = [];
  const statements: Part[] = [];
  const open: { start: number; before: number }[] = [];
  let [total, tokens, start] = [0, 0, 0];
  let previous = '';
  const endStatement = (end: number): void => {
    statements.push({ start, end, tokens });
    [start, tokens] = [end, 0];
  };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const opensStatement = previous === '}' && /^(?:function|class|const|let|var|export|import|@)$/.test(token);
    if (open.length === 0 && (previous === ';' || opensStatement)) endStatement(index);
    [total, tokens, previous] = [total + 1, tokens + 1, token];
    if (token.length > 1) continue;
    if (CLOSERS[token]) open.push({ start: index + 1, before: tokens });
    const group = ')]}'.includes(token) ? open.pop() : undefined;
    if (!group || tokens - group.before <= LIMITS.scriptTokens / 2) continue;
    groups.push({ start: group.start, end: index });
    tokens = group.before;
  }
  endStatement(text.length);
  return { groups, statements, total };
}
