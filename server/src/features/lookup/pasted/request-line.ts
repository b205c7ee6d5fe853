/** A text that starts with its request: a URL as it is typed, an entry of a `.http` file, or `POST /a 201 4ms`. */
import { HTTP_METHODS } from '../../../routing/request';
import { withoutPunctuation } from './log-line';
import { headerIn, requestTo, type PastedRequest } from './target';

const START = /^(?:([A-Za-z]+)\s+)?(\S+)(.*)$/s;
/** Any other word may be a method, as `PURGE` is. */
const NOT_A_METHOD = /^(INFO|WARN(ING)?|ERROR|DEBUG|FATAL|LOG|HTTP|XHR|URL|URI|PATH|CURL|WGET|IWR|IRM|PS|AT)$/i;
const LOOKS_LIKE_URL = /^["'`<]?(https?:\/\/|\/|~\/|\{\{)/i;

/** A path may hold a space, as in `/users/Ada Lovelace`, but these words after it are those of a log. */
const LOG_FIELD =
  /^([^\p{L}\p{N}]|[\d.,:]+([mµun]?s|[kKM]?B)?[,;:]?$|.*[=:]|HTTP\/|(responded|returned|failed|completed|finished|took|status|error|not|in|from|with|for|by|ok)$)/iu;
const MOST_WORDS_OF_PATH = 3;

export function inRequestLine(text: string): PastedRequest | undefined {
  const [line = '', ...below] = withoutComments(text.split(/\r\n?|\n/));
  const request = line.trim().replace(/\sHTTP\/[\d.]+$/, '');
  const [, method, url = '', tail = ''] = START.exec(request) ?? [];
  if (method !== undefined && NOT_A_METHOD.test(method)) return undefined;
  const words = tail.split(/\s+/).filter(Boolean);
  const isMethod = method !== undefined && HTTP_METHODS.includes(method.toUpperCase());
  // Alone on its line, `orders/7` is a URL, but `{"url":"/a"}` and `path=/a` are fields.
  const isBare = words.length === 0 && (isMethod || below.length === 0) && !/^[^/?]*[={("]/.test(url);
  if (!LOOKS_LIKE_URL.test(url) && !isBare && !(isMethod && /^\w[\w.:-]*\//.test(url))) return undefined;
  if (words.length > MOST_WORDS_OF_PATH || words.some((word) => LOG_FIELD.test(word)))
    return isMethod ? requestTo(withoutPunctuation(url), method) : undefined;
  const end = below.findIndex((each) => each.trim() === '');
  return requestTo(request, method, below.slice(0, end < 0 ? undefined : end).flatMap(headerIn));
}

/** An entry of a `.http` file starts with `### Title`, and may have comments and variables above its request. */
function withoutComments(lines: readonly string[]): readonly string[] {
  const first = lines.findIndex((line) => !/^\s*(#|\/\/\s|@[\w-]+\s*=|$)/.test(line));
  return first < 0 ? lines : lines.slice(first);
}
