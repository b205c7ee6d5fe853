/** A pasted request, made from the URL, the method and the headers that a reader has found. */
import { parseTypedRequest, type TypedRequest } from '../../../routing/request';

export interface PastedRequest extends TypedRequest {
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
}

export type Header = readonly [name: string, value: string];

/** Credentials have no part in routing, and the request is shown and logged. */
const CREDENTIAL = /auth|cookie|token|key|secret|session|password|signature/i;
/** What a browser adds to every request, and HTTP/2's pseudo-headers as its tools copy them. */
const NOISE =
  /^(sec-.*|user-agent|accept-(language|encoding)|connection|priority|cache-control|pragma|referer|origin|dnt|te|content-length|upgrade-insecure-requests|method|path|scheme)$/i;

/** `line` is a URL, and may have a method before it. Also takes `{{host}}/a`, `$HOST/a`, `~/a`, `:5000/a` and `shop.example.com/a`. */
export function requestTo(line: string, method?: string, headers: readonly Header[] = []): PastedRequest {
  const [, written = '', target = ''] = /^([A-Za-z]+\s+)?(.*)$/s.exec(line) ?? [];
  const hasBareHost = /^([a-z][\w-]*\.)+[a-z]{2,}\/|^(\d+\.){3}\d+\//i.test(target);
  const url = hasBareHost
    ? `http://${target}`
    : target.replace(/^(\{\{[^{}]*\}\}|(~|\$\{?[A-Z][A-Z_]+\}?)(?=\/))/, '').replace(/^(?=:\d+\/)/, 'localhost');
  const kept = headers.filter(([name]) => !CREDENTIAL.test(name) && !NOISE.test(name));
  return {
    ...parseTypedRequest(written + url),
    ...(method && { method: method.toUpperCase() }),
    headers: Object.fromEntries(kept.map(([name, value]) => [name.toLowerCase(), value])),
  };
}

/** Nothing unless the text is `Name: value`. */
export function headerIn(text: string): Header[] {
  const [, name, value = ''] = /^([\w-]+):\s*(.*)$/s.exec(text.trim()) ?? [];
  return name ? [[name, value]] : [];
}

export function withQuery(url: string, query: string): string {
  const pairs = query.replace(/^\?/, '');
  return pairs === '' ? url : `${url}${url.includes('?') ? '&' : '?'}${pairs}`;
}
