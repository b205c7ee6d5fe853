/** The libraries that send requests: how code gets hold of their clients, and makes others from them. */
import { spanKey, type Span } from '../../../text/span';
import type { Texts } from '../texts';
import { isNothing, textsOf, type ClientValue, type Lazy, type Style, type Value } from './values';

/** By package and exported name; `*` for the whole or its default. */
const EXPORTS: Readonly<Record<string, Style>> = {
  'axios *': 'axios',
  'axios AxiosInstance': 'axios',
  'redaxios *': 'axios',
  'superagent *': 'axios',
  '@nestjs/axios HttpService': 'axios',
  'ky *': 'ky',
  'ky KyInstance': 'ky',
  'got *': 'ky',
  'ofetch ofetch': 'ky',
  'ofetch $fetch': 'ky',
  '@vueuse/core useFetch': 'ky',
  'node-fetch *': 'fetch',
  'cross-fetch *': 'fetch',
  'isomorphic-fetch *': 'fetch',
  'isomorphic-unfetch *': 'fetch',
  'undici fetch': 'fetch',
  'jquery *': 'jquery',
  '@angular/common/http HttpClient': 'angular',
  '@angular/common/http httpResource': 'angular',
  'supertest *': 'supertest',
  'openapi-fetch *': 'openapi',
  'openapi-react-query *': 'openapi',
  'swr *': 'swr',
  'swr/immutable *': 'swr',
  'swr/infinite *': 'swr',
  'swrv *': 'swr',
  '@reduxjs/toolkit/query createApi': 'rtk',
  '@reduxjs/toolkit/query/react createApi': 'rtk',
  '@reduxjs/toolkit/query fetchBaseQuery': 'rtk',
  '@reduxjs/toolkit/query/react fetchBaseQuery': 'rtk',
};

/** Globals, auto-imports, what is injected by name, and types. */
const NAMES: Readonly<Record<string, Style>> = {
  fetch: 'fetch',
  axios: 'axios',
  $axios: 'axios',
  $http: 'axios',
  AxiosInstance: 'axios',
  HttpService: 'axios',
  HttpClient: 'angular',
  $: 'jquery',
  jQuery: 'jquery',
  $fetch: 'ky',
  useFetch: 'ky',
  useLazyFetch: 'ky',
};

/** Instances that are made out of sight, with any base. */
const MADE_ELSEWHERE = /^(\$axios|HttpService|\w+Instance)$/;
const SAME_CLIENT = /^(default|axiosRef|raw|agent)$/;
const BASE_OPTIONS = ['baseURL', 'baseUrl', 'prefixUrl'];

export function exportedClient(module: string, name: string): ClientValue | undefined {
  const style = EXPORTS[`${module} ${name === 'default' ? '*' : name}`];
  return style && newClient(style, name === 'default' || name === '*' ? module : name);
}

export function namedClient(name: string): ClientValue | undefined {
  const style = Object.hasOwn(NAMES, name) ? NAMES[name] : undefined;
  return style && newClient(style, name);
}

export function memberOfClient(client: ClientValue, name: string): ClientValue {
  if (SAME_CLIENT.test(name)) return client;
  return { ...client, member: client.member === undefined ? name : `${client.member}.${name}` };
}

/** What a call of the client gives, if that is another client. */
export function madeClient(client: ClientValue, given: readonly Lazy[], at: Span): ClientValue | undefined {
  const { style, member } = client;
  const isMaker = member === undefined ? /^(supertest|openapi|rtk)$/.test(style) : /^(create|extend)$/.test(member);
  if (style === 'rtk' && /^(inject|enhance)Endpoints$/.test(member ?? '')) return { ...client, member: undefined };
  if (!isMaker || style === 'jquery') return undefined;
  const options = given[0]?.();
  const made = { ...client, member: undefined, key: spanKey(at) };
  if (options?.kind === 'client') return options;
  if (style === 'supertest') return { ...client, base: options?.kind === 'text' ? options.texts : undefined };
  const query = style === 'rtk' && options?.kind === 'object' ? options.get('baseQuery') : undefined;
  if (query) return query.kind === 'client' ? query : { ...made, origin: 'unknown', mayHaveBase: true };
  if (options && options.kind !== 'object') return { ...made, origin: 'unknown', mayHaveBase: true };
  const base = options && baseIn(options);
  return base ? { ...made, base, mayHaveBase: false } : { ...made, mayHaveBase: !made.base };
}

export function baseIn(options: Value): Texts | undefined {
  const bases = options.kind === 'object' ? BASE_OPTIONS.flatMap((name) => options.get(name) ?? []) : [];
  const base = bases.find(({ kind }) => kind === 'text') ?? bases[0];
  return base && !isNothing(base) ? textsOf(base) : undefined;
}

function newClient(style: Style, name: string): ClientValue {
  if (style === 'supertest') return { kind: 'client', style, key: style, origin: 'workspace' };
  // What a browser sends as it is written goes to one server, whatever sends it.
  const key = style === 'fetch' || style === 'jquery' ? 'browser' : name;
  return MADE_ELSEWHERE.test(name) || style === 'swr'
    ? { kind: 'client', style, key, origin: 'unknown', mayHaveBase: true }
    : { kind: 'client', style, key, origin: 'page' };
}
