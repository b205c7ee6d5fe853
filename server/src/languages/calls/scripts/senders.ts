/** The request that a call of a library's client sends, and the shapes in which an unknown client is likely to send one. */
import { HTTP_METHODS } from '../../../routing/request';
import { CLIENT_NAME, isAllUnknown, type DeclaredClient, type Sending } from '../site';
import { methodIn, underBase, type Texts } from '../texts';
import { baseIn } from './libraries';
import { isNothing, NOTHING, objectOf, text, textsOf, unknown } from './values';
import type { ClientValue, Follower, Lazy, Style, Value } from './values';

/** With the style of its library, for what a project sets for all of that library's calls. */
export interface ScriptSending extends Sending {
  readonly style?: Style;
}

interface Given {
  readonly method?: string;
  readonly url: Value;
  readonly options?: Value;
}

const VERB = /^\$?(get|post|put|patch|del(?:ete)?|head|options)(?:JSON|Json|Form|Async)?$/i;
const TAKES_OPTIONS = /^(request|ajax)$/;
const TAKES_METHOD_FIRST = /^(request|use\w*(Query|Mutation)|queryOptions)$/;
const SENDER_NAME = /fetch|request|ajax|^(use|call|send)?(api|http)|^\$?(api|http)$|(call|invoke)api/i;
/** They declare routes or mock them, with the same words. */
const SERVER_NAME = /router|route$|mock|nock|^(app|server|fastify)$/i;
const SERVER_PACKAGE = /^(express|koa|@koa|fastify|hono|restify|polka|elysia|msw|nock|fetch-mock|miragejs|axios-mock)/;
const BROWSER_SENDER = /^(EventSource|sendBeacon|open)$/;
const URL_OPTIONS = ['url', 'path', 'uri', 'endpoint'];

export function sentBy(follower: Follower, client: ClientValue, given: readonly Lazy[]): ScriptSending[] {
  const request = requestOf(follower, client, given);
  if (!request) return [];
  const { style, key, origin, mayHaveBase = false } = client;
  const own = request.options && baseIn(request.options);
  const isOwnKnown = own?.some((each) => !isAllUnknown(each)) === true;
  let options: Value = objectOf({ url: request.url, baseURL: text((isOwnKnown ? own : client.base) ?? []) });
  for (const interceptor of client.interceptors ?? []) options = intercepted(follower, interceptor(), options);
  const base = baseIn(options);
  const urls = underBase(base?.length ? base : undefined, textsOf(optionOf(options, 'url') ?? request.url));
  return [{ method: request.method, urls, client: { key, origin, mayHaveBase }, isCertain: true, style }];
}

/** What a `query` of RTK Query returns. */
export function sentAsQuery(client: ClientValue, result: Value): ScriptSending[] {
  const { key, origin, mayHaveBase = false } = client;
  const { method, url } = withOptions(result, undefined);
  return [
    { method, urls: underBase(client.base, textsOf(url)), client: { key, origin, mayHaveBase }, isCertain: true },
  ];
}

/** `names` lead to the callee, as `['this', 'api', 'get']`. */
export function sentByLooks(names: readonly string[], callee: Value, given: readonly Lazy[]): ScriptSending[] {
  const [name = '', owner = ''] = names.toReversed();
  const verb = verbOf(name);
  if (!verb && !SENDER_NAME.test(name) && !CLIENT_NAME.test(owner) && !BROWSER_SENDER.test(name)) return [];
  const first = given[0]?.() ?? NOTHING;
  const leading = first.kind === 'text' ? methodIn(first.texts) : undefined;
  const page = (method: string | undefined, url: Value): ScriptSending[] => [
    { method, urls: textsOf(url), client: { key: 'browser', origin: 'page', mayHaveBase: false }, isCertain: true },
  ];
  if (name === 'EventSource' || name === 'sendBeacon') return page(name === 'EventSource' ? 'GET' : 'POST', first);
  const isMethodFirst = leading !== undefined && HTTP_METHODS.includes(leading) && given.length > 1;
  if (name === 'open' && isMethodFirst) return page(leading, given[1]?.() ?? NOTHING);
  const isServer = SERVER_NAME.test(owner) || (callee.kind === 'unknown' && SERVER_PACKAGE.test(callee.module ?? ''));
  const isClient = CLIENT_NAME.test(owner) || (owner === 'this' && callee.kind === 'unknown');
  const isSender = verb ? isClient || name === verb : SENDER_NAME.test(name) || (isClient && isMethodFirst);
  // `api.get('/orders', (request, response) => …)` declares a route.
  const isPath = first.kind === 'object' || isMethodFirst || textsOf(first).some(({ value }) => value.includes('/'));
  if (isServer || !isSender || !isPath || given.slice(1).some((each) => each().kind === 'function')) return [];
  const request = isMethodFirst ? { method: leading, url: given[1]?.() ?? NOTHING } : withOptions(first, given[1]?.());
  const isNamed = isMethodFirst || [first, given[1]?.()].some((each) => each && optionOf(each, 'method'));
  const urls = textsOf(request.url).filter(({ value }) => value.includes('/') && !/\s|^\.\/|\*/.test(value));
  const client = {
    key: names.slice(0, verb ? -1 : undefined).join('.'),
    origin: 'unknown',
    mayHaveBase: true,
  } as const;
  return [{ method: verb ?? (isNamed ? request.method : undefined), urls, client, isCertain: false }];
}

export function sentAsDeclared(name: string, { url = 0 }: DeclaredClient, given: readonly Lazy[]): ScriptSending[] {
  const values = given.map((each) => each());
  const found = typeof url === 'number' ? values[url] : values.flatMap((each) => optionOf(each, url) ?? [])[0];
  const named = values.flatMap((each) => (each.kind === 'object' ? (optionOf(each, 'method') ?? []) : each));
  const methods = named.flatMap((each) => (each.kind === 'text' ? (methodIn(each.texts) ?? []) : []));
  const method = verbOf(name) ?? methods.find((each) => HTTP_METHODS.includes(each));
  const urls: Texts = found ? textsOf(withOptions(found, undefined).url) : [];
  return [{ method, urls, client: { key: name, origin: 'workspace', mayHaveBase: true }, isCertain: true }];
}

export function verbOf(name: string): string | undefined {
  return VERB.exec(name)?.[1]?.toUpperCase().replace(/^DEL$/, 'DELETE');
}

function requestOf(follower: Follower, { style, member }: ClientValue, given: readonly Lazy[]): Given | undefined {
  const verb = verbOf(member ?? '');
  const isMethodFirst = /^(angular|openapi)$/.test(style) && TAKES_METHOD_FIRST.test(member ?? '') && given.length > 1;
  const isCalled = member === undefined ? !/^(jquery|supertest|openapi|rtk)$/.test(style) : TAKES_OPTIONS.test(member);
  if (!verb && !isMethodFirst && !isCalled) return undefined;
  const [first = NOTHING, second] = given.slice(0, verb && style !== 'ky' ? 1 : 2).map((each) => each());
  if (isMethodFirst) return { method: methodIn(textsOf(first)), url: second ?? NOTHING };
  const url = first.kind === 'function' ? follower.invoke(first, undefined) : first;
  if (style === 'swr') return { method: 'GET', url: url.kind === 'array' ? (url.items[0]?.() ?? NOTHING) : url };
  const request = withOptions(url, second, style === 'jquery');
  return verb ? { ...request, method: verb } : request;
}

/** A URL and its options, or options alone. The method is GET unless they name another, or cannot be read. */
function withOptions(first: Value, second: Value | undefined, hasType: boolean = false): Given {
  const isWhole = first.kind === 'object';
  const url = isWhole
    ? (URL_OPTIONS.flatMap((name) => optionOf(first, name) ?? []).sort(textsFirst)[0] ?? NOTHING)
    : first;
  const all = [second, isWhole ? first : undefined].flatMap((each) => (each && !isNothing(each) ? [each] : []));
  const names = hasType ? ['method', 'type'] : ['method'];
  const [method] = all.flatMap((each) =>
    names.flatMap((name) => (each.kind === 'unknown' ? each : (optionOf(each, name) ?? []))),
  );
  return { url, method: method ? methodIn(textsOf(method)) : 'GET', options: all.at(-1) };
}

function intercepted(follower: Follower, interceptor: Value, options: Value): Value {
  const open: Value = { kind: 'object', get: (name) => optionOf(options, name) ?? unknown(name) };
  const result = interceptor.kind === 'function' ? follower.invoke(interceptor, [() => open]) : NOTHING;
  const url = optionOf(result, 'url');
  return url?.kind === 'text' ? objectOf({ url, baseURL: optionOf(result, 'baseURL') }) : options;
}

function optionOf(options: Value, name: string): Value | undefined {
  const value = options.kind === 'object' ? options.get(name) : undefined;
  return value && !isNothing(value) ? value : undefined;
}

function textsFirst(a: Value, b: Value): number {
  return Number(b.kind === 'text') - Number(a.kind === 'text');
}
