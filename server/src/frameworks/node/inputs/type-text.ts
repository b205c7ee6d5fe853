/** Takes a TypeScript type apart as it is written. */

export interface WrittenMember {
  readonly name: string;
  readonly type: string;
  readonly isOptional: boolean;
}

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'[^'\n]*'|"[^"\n]*"|`[^`]*`|=>|[^]/g;
const MEMBER = /^(?:readonly\s+)?['"]?([\w$-]+)['"]?\s*(\?)?\s*:([^]+)/;

/** The parts between those separators that stand outside all brackets and strings. Comments are dropped. */
export function splitType(text: string, separators: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) continue;
    if (token.length === 1) depth += Number('<({['.includes(token)) - Number('>)}]'.includes(token));
    if (depth === 0 && token.length === 1 && separators.includes(token)) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** The properties of `{ a: string; b?: number }`. A line that starts with `|` goes on with the one above. */
export function membersIn(literal: string): WrittenMember[] {
  const body = literal.slice(1, -1).replace(/([:|&])[ \t]*\r?\n|\r?\n(?=[ \t]*[|&])/g, '$1 ');
  return splitType(body, ';,\n').flatMap((line) => {
    const [, name, mark, type] = MEMBER.exec(line) ?? [];
    return name && type ? { name, type: type.trim(), isOptional: mark !== undefined } : [];
  });
}
