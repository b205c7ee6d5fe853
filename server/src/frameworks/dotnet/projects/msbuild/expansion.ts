/** Replaces `$(Name)` and the common property functions with their values. */
import { LIMITS } from '../../../../text/limits';
import { fileNameOf, folderOf, resolvePath } from '../../../../text/paths';
import { matchAt } from '../../../../text/patterns';

/** Stands in a text for a part that depends on how the project is built, or that cannot be worked out. */
export const UNSETTLED = '\uffff';

export interface Scope {
  /** What relative paths start from. */
  readonly folder: string;
  /** The folder of the file that holds the text. */
  readonly fileFolder: string;
  /** By name in lower case. */
  valueOf(name: string): string;
  /** The path of the nearest file of this name at or above a folder. */
  fileAbove(folder: string, name: string): string | undefined;
  exists(path: string): boolean;
}

type Method = (text: string, ...given: string[]) => string | boolean;
type StaticMethod = (scope: Scope, ...given: string[]) => string | boolean;

const METHODS = new Map<string, Method>([
  ['startswith', (text, part = '', how) => asCompared(text, how).startsWith(asCompared(part, how))],
  ['endswith', (text, part = '', how) => asCompared(text, how).endsWith(asCompared(part, how))],
  ['contains', (text, part = '', how) => asCompared(text, how).includes(asCompared(part, how))],
  ['equals', (text, other = '', how) => asCompared(text, how) === asCompared(other, how)],
  [
    'replace',
    (text, old = '', now = '') =>
      text.length * now.length > LIMITS.stringLength ? UNSETTLED : text.split(old).join(now),
  ],
  ['tolower', (text) => text.toLowerCase()],
  ['tolowerinvariant', (text) => text.toLowerCase()],
  ['toupper', (text) => text.toUpperCase()],
  ['toupperinvariant', (text) => text.toUpperCase()],
  ['trim', (text, letters) => (letters === undefined ? text.trim() : UNSETTLED)],
]);

const fullPath = ({ folder }: Scope, ...parts: string[]): string =>
  parts.reduce((from, part) => resolvePath(from, part), folder);

const STATIC_METHODS = new Map<string, StaticMethod>([
  [
    'getpathoffileabove',
    (scope, name = '', from = scope.fileFolder) => scope.fileAbove(fullPath(scope, from), name) ?? '',
  ],
  [
    'getdirectorynameoffileabove',
    (scope, from = '', name = '') => folderOf(scope.fileAbove(fullPath(scope, from), name) ?? ''),
  ],
  ['normalizepath', fullPath],
  ['getfullpath', (scope, path = '') => fullPath(scope, path) + (/[/\\]$/.test(path) ? '/' : '')],
  ['normalizedirectory', (scope, ...parts) => `${fullPath(scope, ...parts)}/`],
  ['combine', (_, ...parts) => parts.filter(Boolean).join('/')],
  ['getdirectoryname', (_, path = '') => folderOf(path.replaceAll('\\', '/'))],
  ['getfilename', (_, path = '') => fileNameOf(path.replaceAll('\\', '/'))],
  ['ensuretrailingslash', (_, path = '') => path.replace(/(?<=[^/\\])$/, '/')],
  ['valueordefault', (_, value = '', otherwise = '') => value || otherwise],
  ['isnullorempty', (_, text = '') => text === ''],
  ['isnullorwhitespace', (_, text = '') => text.trim() === ''],
  ['copy', (_, text = '') => text],
  ['exists', (scope, path = '') => scope.exists(fullPath(scope, path))],
]);

const HEAD = /\s*(?:\[[\w.]+\]::(\w+)|([\w-]+))\s*/y;
const MEMBER = /\s*\.(\w+)\s*/y;
const QUOTES = '\'"`';

export function expand(text: string, scope: Scope, depth = 0): string {
  let expanded = '';
  let at = 0;
  for (let start = text.indexOf('$('); start >= 0; start = text.indexOf('$(', at)) {
    const end = bracketEnd(text, start + 1);
    if (end === undefined) break;
    expanded += text.slice(at, start) + valueOf(text.slice(start + 2, end - 1), scope, depth + 1);
    at = end;
    if (expanded.length > LIMITS.stringLength) return UNSETTLED;
  }
  return expanded + text.slice(at);
}

/** Just past the bracket that closes the one at `start`. */
export function bracketEnd(text: string, start: number): number | undefined {
  return argumentsAt(text, start)?.end;
}

/** `Name`, `Name.Replace('a', 'b').Trim()` or `[MSBuild]::NormalizePath(…)`. */
function valueOf(body: string, scope: Scope, depth: number): string {
  const [head = '', staticName, name] = matchAt(HEAD, body, 0) ?? [];
  if (head === '' || depth > LIMITS.callDepth) return UNSETTLED;
  let at = head.length;
  const call = <Subject>(
    method: ((subject: Subject, ...given: string[]) => string | boolean) | undefined,
    subject: Subject,
  ): string => {
    const list = body[at] === '(' ? argumentsAt(body, at) : undefined;
    const given = (list?.written ?? []).map((text) => expand(text.replace(/^(['"`])(.*)\1$/s, '$2'), scope, depth));
    at = list?.end ?? at;
    const result =
      method && list && !given.some((text) => text.includes(UNSETTLED)) ? method(subject, ...given) : UNSETTLED;
    return typeof result === 'string' ? result : result ? 'True' : 'False';
  };
  let value = name
    ? scope.valueOf(name.toLowerCase())
    : call(STATIC_METHODS.get(staticName?.toLowerCase() ?? ''), scope);
  while (at < body.length) {
    const [member, method = ''] = matchAt(MEMBER, body, at) ?? [];
    if (!member || value.includes(UNSETTLED)) return body.slice(at).trim() === '' ? value : UNSETTLED;
    at += member.length;
    value = call(METHODS.get(method.toLowerCase()), value);
  }
  return value;
}

function argumentsAt(text: string, start: number): { written: string[]; end: number } | undefined {
  const written: string[] = [];
  let from = start + 1;
  for (let at = start, depth = 0; at < text.length; at++) {
    const letter = text.charAt(at);
    if (QUOTES.includes(letter)) at = Math.max(text.indexOf(letter, at + 1), at);
    else if (letter === '(') depth++;
    else if (letter === ')') depth--;
    if (depth > 0 && (letter !== ',' || depth > 1)) continue;
    written.push(text.slice(from, at).trim());
    from = at + 1;
    if (depth === 0) return { written: written.join() === '' ? [] : written, end: from };
  }
  return undefined;
}

function asCompared(text: string, comparison = ''): string {
  return /IgnoreCase/i.test(comparison) ? text.toLowerCase() : text;
}
