/** An HTTP request, as far as routers look at it. */

export interface Request {
  /** In upper case. */
  readonly method: string;
  /** The path and query as sent, from the leading slash. */
  readonly url: string;
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
}

export interface TypedRequest {
  readonly method?: string;
  readonly url: string;
  /** With its port, where a whole URL was given. */
  readonly host?: string;
}

export const HTTP_METHODS: readonly string[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** Reads what people paste: `orders/7`, `POST /orders`, `https://shop.test/orders?page=2#top`, `GET /a HTTP/1.1`. */
export function parseTypedRequest(input: string): TypedRequest {
  const [, method, target = ''] = /^(?:([A-Za-z]+)\s+)?(.*?)(?:\s+HTTP\/[\d.]+)?$/s.exec(input.trim()) ?? [];
  const bare = target.replace(/^(["'`<])(.*)["'`>]$/s, '$2').replace(/#.*/s, '');
  const origin = /^https?:\/\/(?:[^/?@]*@)?([^/?]*)|^(localhost(?::\d+)?|[\w.-]+:\d+)(?=[/?]|$)/i.exec(bare);
  const rest = bare.slice(origin?.[0].length ?? 0);
  return {
    method: method?.toUpperCase(),
    url: rest.startsWith('/') ? rest : `/${rest}`,
    host: origin?.[1] ?? origin?.[2],
  };
}

export function pathOf(url: string): string {
  const query = url.indexOf('?');
  return query < 0 ? url : url.slice(0, query);
}

export function queryOf(url: string): URLSearchParams {
  return new URLSearchParams(url.slice(pathOf(url).length));
}

/** Decodes as Kestrel does: `%2F` and malformed sequences stay as they are. */
export function decodePath(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(/(?:%(?!2f)[0-9a-f]{2})+/gi, (encoded) => {
    try {
      return decodeURIComponent(encoded);
    } catch {
      return encoded;
    }
  });
}

/** Encodes only what a path cannot hold, so that examples stay readable. */
export function encodePath(text: string): string {
  return text.replace(/[^\w\-.~!$&'()*+,;=:@/⟨⟩]+/g, (run) => encodeURIComponent(Buffer.from(run).toString()));
}

/** The decoded segments of a URL's path. One closing slash makes no segment. */
export function segmentsOf(url: string): string[] {
  const segments = decodePath(pathOf(url)).slice(1).split('/');
  if (segments.at(-1) === '') segments.pop();
  return segments;
}

export function describeRequest({ method, url, headers }: Request): string {
  const extras = Object.entries(headers).map(([name, value]) => `${headerTitle(name)}: ${value}`);
  return `${method} ${url}${extras.length > 0 ? ` (${extras.join(', ')})` : ''}`;
}

export function headerTitle(name: string): string {
  return name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}
