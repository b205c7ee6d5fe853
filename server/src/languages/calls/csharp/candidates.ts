/** Which C# files may hold a call, from their words and their text alone. */
import { addNew } from '../../../text/keyed';
import type { SourceFile } from '../../../text/span';
import { textOf, type Sources } from '../../sources';

const SENDERS = [
  ...['', 'String', 'Stream', 'ByteArray', 'FromJson', 'Json'].map((what) => `Get${what}Async`),
  ...['Post', 'Put', 'Patch'].flatMap((verb) => ['', 'AsJson', 'Json'].map((what) => `${verb}${what}Async`)),
  'GetFromJsonAsAsyncEnumerable',
  'DeleteAsync',
  'DeleteFromJsonAsync',
];
const JSON_SENDERS = SENDERS.filter((word) => word.includes('Json'));
/** Other files mention the plain senders too, for caches and repositories. */
const CLIENT_WORDS =
  'HttpClient CreateClient Client client _client Http http _http httpClient _httpClient Flurl RestSharp'.split(' ');
const MESSAGE_WORDS = ['HttpRequestMessage', 'RestRequest'];
const PAGE_WORDS = ['NavigateTo', 'Redirect', 'LocalRedirect', 'RedirectPermanent', 'RedirectResult'];
const INTERFACE_WORDS = ['Refit', 'RestEase'];
const ORIGIN_WORDS = ['origin', 'Scheme', 'BaseUri'];
const OTHER_WORDS = [...MESSAGE_WORDS, ...PAGE_WORDS, ...INTERFACE_WORDS, ...ORIGIN_WORDS];

const PAGE = String.raw`\bNavigateTo\(|Redirect\w*\(\s*\$?"~?/`;
const BUILT = String.raw`\{origin\}|Request\.Host\b[^\n]*/|BaseUri\}`;
/** An argument that may be a URL: a string, or what is named like one. */
const URL = String.raw`(?:\$?"|new (?:Uri)?\(|[\w.]*?(?:[uU]r[il]|[pP]ath|[rR]oute|[eE]ndpoint|[aA]ddress|[bB]ase|[rR]esource|Api|URL))`;
const TYPE_ARGUMENTS = String.raw`(?:<[^\n(]*>)?`;
const SENDS = String.raw`\.(?:${SENDERS.join('|')})${TYPE_ARGUMENTS}\(\s*(?:\w+:\s*)?${URL}|\b(?:${MESSAGE_WORDS.join('|')})\b(?:\s+\w+\s*=\s*new)?\s*[({]|\(\s*HttpMethod\.\w+,|\.(?:AppendPathSegments?|SetQueryParams?|WithHeaders?|With\w+Token|Request)\(`;
export const SENDING = new RegExp(`${PAGE}|${BUILT}|${SENDS}`);
const DECLARES = /\[(?:Get|Post|Put|Patch|Delete)\(/;
const URL_PARAMETER =
  /\b(?:string|Uri)\??\s+(?:\w*(?:Ur[il]|Path|Endpoint|Route)|ur[il]|path|endpoint|route|resource|address)\s*[,)=]/g;
/** Outside an attribute: a word or a path for an argument, or a constant that is named like one. */
const PASSED_PATH =
  /(?<!\[\w+)[(,:]\s*(?:\$?"(?:\/?[\w{][^"\s]*\/|\/\w|[a-z][\w-]*["?])|\$?"?\{?\w*(?:Route|Url|Uri|Path|Endpoint|Api)\w*[.}+])|(?:ur[il]|path) = \$?"/;
const METHOD_HEAD = /\b([A-Z]\w*)(?:<[\w, ]*>)?\s*\([^()]*$/;
const MEMBER_END = /\n\s*(?:public|protected|private|internal)\b/;
const MOST_ROUNDS = 3;

export function callingCSharp(sources: Sources, declared: readonly string[]): string[] {
  const paths = mentioning(sources, [...OTHER_WORDS, ...SENDERS, ...wrapperNames(sources), ...declared]);
  return paths.filter((path) => isCallingCSharp(sources, path, declared));
}

export function isCallingCSharp(sources: Sources, path: string, declared: readonly string[]): boolean {
  const mentions = (word: string): boolean => sources.mentions(path, word);
  if ((OTHER_WORDS.some(mentions) || isSending(sources, path)) && sources.read(path, maySend)) return true;
  if (!declared.some(mentions) && !sources.read(path, passesPath)) return false;
  const names = wrapperNames(sources).filter(mentions);
  return declared.some(mentions) || (names.length > 0 && callOf(names).test(sources.read(path, textOf) ?? ''));
}

/** Matches a call of one of these methods that may be given a URL. */
export function callOf(names: readonly string[]): RegExp {
  return new RegExp(String.raw`\b(?:${names.join('|')})${TYPE_ARGUMENTS}\(\s*(?:[\w.]+(?:,|:)\s*){0,3}${URL}`);
}

/** The methods that take a URL and send a request, and those that take one and call such a method. */
export function wrapperNames(sources: Sources): readonly string[] {
  return sources.derive('client-wrappers', (own) => {
    const names = new Set<string>();
    let paths = [...mentioning(own, SENDERS).filter((path) => isSending(own, path)), ...mentioning(own, MESSAGE_WORDS)];
    let sending = SENDING;
    for (let round = 0; round < MOST_ROUNDS && paths.length > 0; round++) {
      const methods = paths.flatMap((path) =>
        own.derive(`url-methods ${path}`, (one) => one.read(path, takingUrls) ?? []),
      );
      const added = methods.flatMap(({ name, code }) => (sending.test(code) && addNew(names, name) ? name : []));
      // The callers of a `GetAsync` are too many to read, and those that matter are among the senders.
      const telling = added.filter((name) => !SENDERS.includes(name));
      [paths, sending] = [[...new Set([...paths, ...mentioning(own, telling)])], callOf([...names])];
      if (added.length === 0) break;
    }
    return [...names].sort();
  });
}

function maySend({ text }: SourceFile): boolean {
  return SENDING.test(text) || (DECLARES.test(text) && /\binterface\b/.test(text));
}

function passesPath({ text }: SourceFile): boolean {
  return PASSED_PATH.test(text);
}

function takingUrls({ text }: SourceFile): { readonly name: string; readonly code: string }[] {
  return [...text.matchAll(URL_PARAMETER)].flatMap(({ index }) => {
    const name = METHOD_HEAD.exec(text.slice(Math.max(index - 200, 0), index))?.[1];
    const [code = ''] = text.slice(index, index + 4000).split(MEMBER_END, 1);
    return name === undefined ? [] : [{ name, code }];
  });
}

function isSending(sources: Sources, path: string): boolean {
  const mentions = (word: string): boolean => sources.mentions(path, word);
  return JSON_SENDERS.some(mentions) || (CLIENT_WORDS.some(mentions) && SENDERS.some(mentions));
}

function mentioning(sources: Sources, words: readonly string[]): string[] {
  return [...new Set(words.flatMap((word) => sources.mentioning(word)))].filter((path) => path.endsWith('.cs'));
}
