/** A record with named fields: JSON, `key=value`, an object that a console prints, or `Request URL: …` in a browser's tools. */
import { HTTP_METHODS } from '../../../routing/request';
import { requestTo, withQuery, type PastedRequest } from './target';

interface Field {
  /** In lower case, with letters alone: `http.request_method` is `httprequestmethod`. */
  readonly key: string;
  readonly value: string;
  readonly offset: number;
}

/** It needs no whole document, since people copy a part of a line, or a line with a time before it. */
const FIELD =
  /(?<![\w./?&-])(Request (?:URL|Method)(?=\s)|[A-Za-z][\w.-]{0,60}(?=["']?\s?[:=]))["']?\s?[:=]?\s*(?=(?:"([^"]*)"|'([^']*)'|([^\s"',;{}[\]]{1,2000})))/g;

const OWNER = '(?:http|req|request|httprequest|cs|url)?';
const METHOD_KEY = new RegExp(`^${OWNER}(?:method|verb)$`);
const QUERY_KEY = new RegExp(`^${OWNER}(?:query|querystring|uriquery|args|search)$`);
/** The second are often a template, or something else altogether. */
const URL_KEYS = [
  new RegExp(`^${OWNER}(?:original|raw|full|display)?(?:url|uri|path|pathname|uristem|target|original|full)$`),
  new RegExp(`^${OWNER}(?:route|endpoint|resource|instance)$`),
];

const METHOD_AND_URL = new RegExp(String.raw`\b(?:${HTTP_METHODS.join('|')})\s+(?:https?:/)?/`);

export function inLogFields(text: string): PastedRequest | undefined {
  const plain = unescaped(text);
  const fields = [...plain.matchAll(FIELD)].map(({ 1: key = '', 2: double, 3: single, 4: bare, index }): Field => ({
    key: key.toLowerCase().replace(/[^a-z]/g, ''),
    value: double ?? single ?? bare ?? '',
    offset: index,
  }));
  const method = fields.find(({ key, value }) => METHOD_KEY.test(key) && HTTP_METHODS.includes(value.toUpperCase()));
  // A `path` with no method beside it may be a file's, so `GET /a` in a message says more.
  if (!method && METHOD_AND_URL.test(plain)) return undefined;
  const distance = ({ offset }: Field): number => Math.abs(offset - (method?.offset ?? 0));
  const near = fields.sort((a, b) => distance(a) - distance(b));
  const [url] = URL_KEYS.flatMap((keys) => near.filter(({ key, value }) => keys.test(key) && isUrl(value)));
  if (!url) return undefined;
  const query = near.find(({ key, value }) => QUERY_KEY.test(key) && /^\??[^\s=]+=/.test(value))?.value ?? '';
  return requestTo(url.value.includes('?') ? url.value : withQuery(url.value, query), method?.value);
}

function isUrl(value: string): boolean {
  return /^(https?:\/\/|\/|[\w.-]+\/)\S*$/i.test(value);
}

/** JSON may write `\/` and `\u0026`, and a collector wraps a line of JSON in a string of its own. */
export function unescaped(text: string): string {
  return text.replace(
    /\\+(?:u([\da-f]{4})|(["/])|([nrt])|)/gi,
    (whole, code?: string, mark?: string, space?: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (mark ?? (space ? ' ' : whole)),
  );
}
