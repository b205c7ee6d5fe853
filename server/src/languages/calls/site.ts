/** What every reader of calls is given, and how it makes a call of what it has found. */
import type { Client, ClientCall } from '../../routing/calls/call';
import { uniqueBy } from '../../text/keyed';
import { folderOf, foldersUp } from '../../text/paths';
import { spanKey, type Span } from '../../text/span';
import { concat, slice, type StringLiteral, type Traced } from '../../text/traced';
import { UNKNOWN_MARKER, unknownText } from '../../text/unknown';
import type { Sources } from '../sources';

export interface Reading {
  readonly sources: Sources;
  readonly path: string;
  /** The folder of the nearest project file or `package.json`. */
  readonly project: string;
  readonly declared: DeclaredClients;
}

export type DeclaredClients = Readonly<Record<string, DeclaredClient>>;

export interface DeclaredClient {
  readonly base?: string;
  /** The index of an argument, or the name of one's property. */
  readonly url?: number | string;
  readonly method?: string;
  readonly isThirdParty?: boolean;
}

/** A request as its sender gets it. */
export interface Sending {
  readonly method?: string;
  /** One for each way through the code. */
  readonly urls: readonly Traced[];
  readonly client: Omit<Client, 'name'>;
  readonly isCertain: boolean;
  readonly wants?: ClientCall['wants'];
}

/** An expression at the place of the call that may give the URL. */
export interface Spelling {
  readonly at: Span;
  readonly builtAt?: Span;
  readonly texts: readonly Traced[];
}

/** What people call an HTTP client. */
export const CLIENT_NAME = /http|client|axios|api|request|agent|instance|backend|rest$|fetch/i;

/** Links, forms and redirects. */
export const PAGE_CLIENT: Sending['client'] = { key: 'links', origin: 'page', mayHaveBase: false };

const TEST_PATH = /[./_-](tests?|specs?|e2e|cy|stories|mocks?|fixtures?)(__)?[./_-]|(Tests?|Specs?)[./]/;
/** In a test or its title: it sends a request that is meant to fail. */
export const REFUSAL = /\b40[045]\b|not_?\s?found|not_?\s?allowed|bad_?request|Throws|\.rejects\b/i;
/** `{id}`, or `:id` for a whole segment, which the client fills in. */
const PLACEHOLDER = /\{[*+]{0,2}([\w.-]+)[^{}/]*\}|(?<=\/):([A-Za-z_]\w*)(?=[/?]|$)/g;

/** `rest` is the code from the call to the end of its function. A URL with no text of the spellings is not this place's. */
export function callsOf(
  reading: Reading,
  name: string,
  spellings: readonly Spelling[],
  sendings: readonly Sending[],
  rest: () => string,
): ClientCall[] {
  const { project } = reading;
  const declared = declaredClient(reading, name);
  const owners = new Map(spellings.flatMap((each) => each.texts.flatMap(literalsOf).map((one) => [one, each])));
  const test = sendings.length > 0 && isTest(reading) ? { expectsRefusal: REFUSAL.test(rest()) } : undefined;
  const calls = sendings.flatMap(({ method = declared?.method, urls, client, isCertain, wants = 'data' }) =>
    urls.flatMap((sent): ClientCall[] => {
      const own = literalsOf(pathIn(sent)).filter((literal) => owners.has(literal));
      const last = own.at(-1);
      const spelling = last && owners.get(last);
      if (!spelling) return [];
      const url = withPlaceholders(declared?.base === undefined ? sent : withDeclaredBase(declared.base, sent, own));
      return [
        {
          method,
          at: spelling.at,
          builtAt: spelling.builtAt,
          url,
          spelling: own.map(({ at }) => spanKey(at)),
          client: declared ? asDeclared(name, client, declared) : { name, ...client, key: keyOf(project, client, url) },
          wants,
          isCertain: isCertain || declared !== undefined,
          project,
          test,
        },
      ];
    }),
  );
  return uniqueBy(calls, ({ method, at, url }) => `${method} ${at.start} ${pathIn(url).value}`);
}

/** Where a wrapper sends a URL that could not be followed, a path among its arguments is likely the end of that URL. */
export function withLostPaths<T extends Sending>(spellings: readonly Spelling[], sendings: readonly T[]): readonly T[] {
  const given = spellings.flatMap(({ texts }) => texts);
  const own = new Set(given.flatMap(literalsOf));
  const carrying = sendings.filter(({ urls }) => urls.some((url) => literalsOf(url).some((each) => own.has(each))));
  if (carrying.length > 0)
    return carrying.some(({ isCertain }) => isCertain) ? carrying.filter(({ isCertain }) => isCertain) : carrying;
  const urls = given.filter(({ value }) => /^\/?[\w⟨][^\s:]*\/|^\/\w/.test(value));
  return sendings
    .filter((each) => each.isCertain && each.wants !== 'page' && each.urls.some((url) => isAllUnknown(pathIn(url))))
    .map((each) => ({
      ...each,
      urls,
      client: { ...each.client, origin: 'unknown', mayHaveBase: true },
      isCertain: false,
    }));
}

export function declaredClient({ declared }: Reading, name: string): DeclaredClient | undefined {
  return Object.hasOwn(declared, name) ? declared[name] : undefined;
}

export function projectOf(sources: Sources, path: string): string {
  const projects = sources.derive(
    'project-folders',
    (own) => new Set(['.csproj', '/package.json'].flatMap((ending) => own.pathsEnding(ending)).map(folderOf)),
  );
  const folders = [...foldersUp(folderOf(path))];
  return folders.find((folder) => projects.has(folder) || sources.roots.includes(folder)) ?? folderOf(path);
}

/** Only such a setting may show in a message, since files of settings hold secrets too. */
export function isAddress(value: string): boolean {
  return /^([a-z+]+:\/\/[\w.:/-]*|\/[\w/.-]{0,40}|v\d+|\d{2,5}|localhost[:\d]*)$/.test(value);
}

export function isTest({ sources, path }: Pick<Reading, 'sources' | 'path'>): boolean {
  const root = sources.roots.find((each) => path.startsWith(`${each}/`)) ?? '';
  return TEST_PATH.test(path.slice(root.length));
}

/** With one slash between them, as axios, ky and RestSharp join them. A whole URL takes no base. */
export function joined(base: Traced, url: Traced): Traced {
  if (isAbsolute(url)) return url;
  const head = slice(base, 0, base.value.replace(/\/+$/, '').length);
  return url.value.startsWith('/') ? concat(head, url) : concat(head, '/', url);
}

export function isAbsolute({ value }: Traced): boolean {
  return /^([a-z+]+:)?\/\//i.test(value);
}

/** Without the query. */
export function pathIn(url: Traced): Traced {
  const end = url.value.search(/[?#]/);
  return end < 0 ? url : slice(url, 0, end);
}

export function literalsOf({ pieces }: Traced): StringLiteral[] {
  return [...new Set(pieces.flatMap(({ literal }) => literal ?? []))];
}

export function isAllUnknown({ value }: Traced): boolean {
  return value.replace(UNKNOWN_MARKER, '') === '';
}

/** An unknown base is the same only where it comes from the same declaration. */
function keyOf(project: string, { key }: Sending['client'], { value, pieces }: Traced): string {
  const base = /^(⟨[^⟩]*⟩)+/.exec(value)?.[0] ?? '';
  const from = base ? pieces.find(({ length }) => length > 0)?.at : undefined;
  return `${project} ${key} ${base} ${from ? spanKey(from) : ''}`;
}

function asDeclared(name: string, client: Sending['client'], { base, isThirdParty }: DeclaredClient): Client {
  const origin = isThirdParty ? 'third-party' : 'workspace';
  return { name, key: `declared ${name}`, origin, mayHaveBase: client.mayHaveBase && base === undefined };
}

/** It takes the place of all that stands before the text of the call. */
function withDeclaredBase(base: string, url: Traced, own: readonly StringLiteral[]): Traced {
  const first = url.pieces.findIndex(({ literal }) => literal !== undefined && own.includes(literal));
  const start = url.pieces.slice(0, first).reduce((sum, { length }) => sum + length, 0);
  return joined(concat(base), slice(url, start));
}

function withPlaceholders(url: Traced): Traced {
  const parts: Traced[] = [];
  let copied = 0;
  for (const { 0: whole, 1: braced, 2: bare, index } of url.value.matchAll(PLACEHOLDER)) {
    parts.push(slice(url, copied, index), unknownText(braced ?? bare ?? ''));
    copied = index + whole.length;
  }
  return parts.length === 0 ? url : concat(...parts, slice(url, copied));
}
