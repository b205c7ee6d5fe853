/** Which C# files may hold a call, from their words and their text alone. */
import type { SourceFile } from '../../../text/span';
import type { Sources } from '../../sources';

const SENDERS = [
  ...['', 'String', 'Stream', 'ByteArray', 'FromJson', 'Json'].map((what) => `Get${what}Async`),
  ...['Post', 'Put', 'Patch'].flatMap((verb) => ['', 'AsJson', 'Json'].map((what) => `${verb}${what}Async`)),
  'GetFromJsonAsAsyncEnumerable',
  'DeleteAsync',
  'DeleteFromJsonAsync',
];
/** Other files mention the senders too, for caches and repositories. */
const CLIENT_WORDS = [
  'HttpClient',
  'Client',
  'client',
  '_client',
  'Http',
  'http',
  '_http',
  'httpClient',
  '_httpClient',
  'Flurl',
  'RestSharp',
];
const MESSAGE_WORDS = ['HttpRequestMessage', 'RestRequest'];
const PAGE_WORDS = ['NavigateTo', 'Redirect', 'LocalRedirect', 'RedirectPermanent', 'RedirectResult'];
const INTERFACE_WORDS = ['Refit', 'RestEase'];
const ORIGIN_WORDS = ['origin', 'Scheme', 'BaseUri'];
const OTHER_WORDS = [...MESSAGE_WORDS, ...PAGE_WORDS, ...INTERFACE_WORDS, ...ORIGIN_WORDS];

const PAGE = String.raw`\bNavigateTo\(|Redirect\w*\(\s*\$?"~?/`;
const BUILT = String.raw`\{origin\}|Request\.Host\b[^\n]*/|BaseUri\}`;
const SENDS = String.raw`\.(?:${SENDERS.join('|')})\b|\b(?:${MESSAGE_WORDS.join('|')})\b|\bHttpMethod\.`;
export const SENDING = new RegExp(`${PAGE}|${BUILT}|${SENDS}`);
const DECLARES = /\[(?:Get|Post|Put|Patch|Delete)\(/;
const LEADS_ON = new RegExp(`${PAGE}|${BUILT}`);
const HAS_PATH =
  /"(?!application\/|text\/|image\/|https?:\/\/[\w-]+\.)[^"\s]*\/[^"\s]*"|\b\w*(?:Route|Url|Uri|Path|Endpoint)\w*\.[A-Z]|Async(?:<[^\n(]*>)?\(\$?"/;
const WRAPPER =
  /\b(?:public|protected|private|internal)\b[^\n=;(]*?\b([A-Z]\w*)(?:<[\w, ]*>)?\s*\([^()]{0,200}?\b(?:string|Uri)\??\s+(?:\w*(?:Ur[il]|Path|Endpoint|Route)|ur[il]|path|endpoint|route|resource|address)\s*[,)=]/g;
const MOST_ROUNDS = 2;

export function callingCSharp(sources: Sources, declared: readonly string[]): string[] {
  const paths = mentioning(sources, [...OTHER_WORDS, ...SENDERS, ...wrapperNames(sources), ...declared]);
  return paths.filter((path) => isCallingCSharp(sources, path, declared));
}

export function isCallingCSharp(sources: Sources, path: string, declared: readonly string[]): boolean {
  const mentions = (words: readonly string[]): boolean => words.some((word) => sources.mentions(path, word));
  if ((mentions(OTHER_WORDS) || isSending(sources, path)) && sources.read(path, maySend)) return true;
  return mentions([...wrapperNames(sources), ...declared]) && sources.read(path, hasPath) === true;
}

function maySend(file: SourceFile): boolean {
  const { text } = file;
  return (
    LEADS_ON.test(text) || (DECLARES.test(text) && /\binterface\b/.test(text)) || (SENDING.test(text) && hasPath(file))
  );
}

function hasPath({ text }: SourceFile): boolean {
  return HAS_PATH.test(text);
}

/** The methods that take a URL in the files that send requests, and then in the files that call those. */
export function wrapperNames(sources: Sources): readonly string[] {
  return sources.derive('client-wrappers', (own) => {
    const names = new Set<string>();
    let paths = [...mentioning(own, SENDERS).filter((path) => isSending(own, path)), ...mentioning(own, MESSAGE_WORDS)];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const added = paths.flatMap((path) => own.read(path, takingUrls) ?? []).filter((name) => !names.has(name));
      for (const name of added) names.add(name);
      paths = mentioning(own, added).filter(
        (path) => own.mentions(path, 'HttpMethod') || /Client|Api/.test(path.slice(path.lastIndexOf('/'))),
      );
    }
    return [...names].sort();
  });
}

function takingUrls({ text }: SourceFile): string[] {
  return [...text.matchAll(WRAPPER)].flatMap(({ 0: head, 1: name = '', index }) =>
    /Http|Async\b|Request/.test(text.slice(index + head.length, index + 2000)) ? name : [],
  );
}

function isSending(sources: Sources, path: string): boolean {
  const mentions = (word: string): boolean => sources.mentions(path, word);
  return SENDERS.some((word) => mentions(word) && (word.includes('Json') || CLIENT_WORDS.some(mentions)));
}

function mentioning(sources: Sources, words: readonly string[]): string[] {
  return [...new Set(words.flatMap((word) => sources.mentioning(word)))].filter((path) => path.endsWith('.cs'));
}
