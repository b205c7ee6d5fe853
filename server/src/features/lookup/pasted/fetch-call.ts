/** A call of `fetch`, as browsers copy a request. */
import { requestTo, type Header, type PastedRequest } from './target';

const CALL = /^(?:await\s+)?fetch\(\s*(["'`])(.*?)\1(.*)$/s;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/.source;
const MEMBER = new RegExp(String.raw`(${STRING}|\b\w+)\s*:\s*(${STRING})`, 'g');
const HEADERS = new RegExp(String.raw`\bheaders["']?\s*:\s*\{((?:${STRING}|[^}"'])*)\}`);

export function inFetchCall(text: string): PastedRequest | undefined {
  const [, , url, options = ''] = CALL.exec(text) ?? [];
  if (url === undefined) return undefined;
  const method = membersOf(options.replace(HEADERS, '')).find(([name]) => name === 'method')?.[1];
  return requestTo(url, method ?? 'GET', membersOf(HEADERS.exec(options)?.[1] ?? ''));
}

function membersOf(object: string): Header[] {
  const unquoted = (text: string): string => text.replace(/^["']|["']$/g, '');
  return [...object.matchAll(MEMBER)].map(([, name = '', value = '']) => [unquoted(name), unquoted(value)]);
}
