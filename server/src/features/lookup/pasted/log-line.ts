/** A request among other words: a line of an access log, of an application's log, or of a browser's console. */
import { HTTP_METHODS } from '../../../routing/request';
import { unescaped } from './log-fields';
import { requestTo, withQuery, type PastedRequest } from './target';

/** Firefox copies its columns with nothing between them: `XHRGEThttp://…`. */
const METHOD = new RegExp(String.raw`(?:(?<![\w/.-])|(?<=\bXHR))(?:${HTTP_METHODS.join('|')})(?=\b|https?:)`, 'g');
const URL = /(?:https?:\/\/|(?<=^|[\s"'`([{<=|,]|\b[A-Z]{3,7}:)\/(?![/*]))[^\s"`<>|]*/g;

/** IIS writes the query as a field of its own: `2026-12-21 08:00:00 ::1 GET /a id=7 443 …`. */
const W3C_LINE = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d (?:\S+ ){1,3}([A-Z]+) (\/\S*) (?:-|(\S+=\S*)) \d+ /;

/** Messages that may give a URL without its leading slash. Chrome writes a line number after it: `api/a:1`. */
const WORDED_URLS = [
  /Http failure (?:response|during parsing) for (\S+)/,
  /(?<!\S)(\S+):\d+\s+Failed to load resource/,
  /Failed to load resource: .*\s(\S*\/\S+):\d+$/m,
];

const MOST_METHODS = 20;

export function inLogLine(pasted: string): PastedRequest | undefined {
  const text = unescaped(pasted);
  const [, verb, stem, query = ''] = W3C_LINE.exec(text) ?? [];
  if (stem !== undefined) return requestTo(withQuery(stem, query), verb);
  const methods = [...text.matchAll(METHOD)];
  const urls = [...text.matchAll(URL)];
  const [method] = methods;
  // The URL right after a method is surely the request's, whatever file or referrer stands before it.
  for (const { 0: name, index } of methods.slice(0, MOST_METHODS)) {
    const url = urls.find((each) => each.index >= index + name.length);
    if (url && /^[\s"'\]:,|>-]*(\d{3}\s+)?$/.test(text.slice(index + name.length, url.index)))
      return requestTo(withoutPunctuation(url[0]), name);
  }
  const distance = ({ index }: RegExpExecArray): number => Math.abs(index - (method?.index ?? 0));
  const worded = WORDED_URLS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  const url = worded ?? urls.filter(([each]) => each !== '/').sort((a, b) => distance(a) - distance(b))[0]?.[0];
  return url === undefined ? undefined : requestTo(withoutPunctuation(url), method?.[0]);
}

/** What closes the sentence around a URL is no part of it, but the bracket of `/Products(7)` is. */
export function withoutPunctuation(url: string): string {
  let end = url.length;
  const count = (letter: string): number => url.split(letter).length - 1;
  const spare = new Map(['()', '[]', '{}'].map(([open = '', close = '']) => [close, count(close) - count(open)]));
  for (let last = url.at(-1) ?? ''; end > 1; last = url.charAt(--end - 1)) {
    const unopened = spare.get(last) ?? 0;
    if (unopened > 0) spare.set(last, unopened - 1);
    else if (!/[.,:;!']/.test(last)) break;
  }
  return url.slice(0, end);
}
