/** The requests of a `.http` or `.rest` file. */
import type { ClientCall } from '../../routing/calls/call';
import { HTTP_METHODS } from '../../routing/request';
import { LIMITS } from '../../text/limits';
import type { Span } from '../../text/span';
import { concat, derivedText, type StringLiteral, type Traced } from '../../text/traced';
import { unknownText } from '../../text/unknown';
import { textOf } from '../sources';
import { REFUSAL, type Reading } from './site';

/** How far variables are followed to their values. */
const MOST_HOPS = 8;
const VARIABLE = /^\s*@([\w.-]+)\s*=\s*(.*?)\s*$/;
const REQUEST = new RegExp(
  String.raw`^\s*(?:(${HTTP_METHODS.join('|')})[ \t]+|(?=https?://|\{\{|/))((?:\{\{[^{}]*\}\}|\S)*)`,
  'di',
);

export function httpFileCalls({ sources, path: file, project }: Reading): ClientCall[] {
  const text = sources.read(file, textOf) ?? '';
  const variables = new Map<string, string>();
  const calls: (() => ClientCall)[] = [];
  // After its request line an entry holds headers and a body, whatever they look like.
  let isPastRequest = false;
  let titleStart = 0;
  for (const { 0: line, index } of text.matchAll(/^.+$/gm)) {
    if (/^\s*###/.test(line)) [isPastRequest, titleStart] = [false, index];
    if (isPastRequest || /^\s*(#|\/\/|$)/.test(line) || line.length > LIMITS.templateLength) continue;
    const [, name, value] = VARIABLE.exec(line) ?? [];
    if (name) variables.set(name, value ?? '');
    const request = REQUEST.exec(line);
    const [start, end] = request?.indices?.[2] ?? [];
    if (start === undefined || end === undefined) continue;
    isPastRequest = true;
    const at = { file, start: index + start, end: index + end };
    const known = new Map(variables);
    const test = REFUSAL.test(text.slice(titleStart, index)) ? { expectsRefusal: true } : undefined;
    calls.push(() => {
      const url = urlAt(text, at, (key) => known.get(key) ?? variables.get(key));
      const origin = /^(\/|https?:\/\/localhost\b)/.test(url.value) ? 'workspace' : 'unknown';
      const client = { key: file, name: '', origin, mayHaveBase: false } as const;
      const method = request?.[1]?.toUpperCase() ?? 'GET';
      return { method, at, url, spelling: [], client, wants: 'data', isCertain: true, project, test };
    });
  }
  // A variable may be set below its use.
  return calls.map((call) => call());
}

function urlAt(text: string, at: Span, lookUp: (name: string) => string | undefined): Traced {
  const literal: StringLiteral = { at, content: at, quote: '', escapes: 'none', doublesBraces: false, isClosed: true };
  let start = at.start;
  const parts = splitAtVariables(text.slice(at.start, at.end)).map((part, index): Traced => {
    const place = { file: at.file, start, end: (start += part.length) };
    if (index % 2 === 1) return derivedText(valueOf(part, lookUp, MOST_HOPS), place);
    return { value: part, pieces: [{ length: part.length, at: place, literal, isVerbatim: true }] };
  });
  return concat(...parts);
}

function valueOf(reference: string, lookUp: (name: string) => string | undefined, hops: number): string {
  const value = hops > 0 ? lookUp(reference.slice(2, -2).trim()) : undefined;
  if (value === undefined) return unknownText(reference).value;
  // Halving the hops bounds the work where each variable names others several times.
  const parts = splitAtVariables(value);
  const left = parts.length > 3 ? hops >> 1 : hops - 1;
  return parts
    .slice(0, 2 * MOST_HOPS)
    .map((part, index) => (index % 2 === 1 ? valueOf(part, lookUp, left) : part))
    .join('');
}

/** The odd parts are references such as `{{host}}`. */
function splitAtVariables(text: string): string[] {
  return text.split(/(\{\{[^{}]*\}\})/);
}
