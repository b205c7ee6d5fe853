/** The calls of `fetch`, axios, Angular's `HttpClient` and supertest in a TypeScript or JavaScript file. */
import { once } from '../../text/keyed';
import { concat } from '../../text/traced';
import type { Sources } from '../sources';
import { readScript } from '../typescript/reader';
import { keyName, type Node, type NodeOf } from '../typescript/syntax';
import { walk } from '../typescript/walk';
import { CLIENT_NAME, MOST_HOPS, type ClientCall } from './call';
import { ScriptValues, propertyOf } from './script-values';

const VERB = /^(get|post|put|patch|del(ete)?|head|options)$/;
const CLIENT_MODULE = /^(axios|supertest|superagent)$/;
const CLIENT_TYPE = /^(HttpClient|HttpService|AxiosInstance)$|\b(SuperTest|TestAgent|SuperAgentTest)\b/;

interface Client {
  readonly isCertain: boolean;
  /** The `baseURL` of `axios.create`. */
  readonly base?: Node;
}

interface Site extends Client {
  readonly method?: string;
  readonly url?: Node;
  readonly isFetch?: boolean;
}

export function scriptCalls(sources: Sources, path: string): ClientCall[] {
  const script = readScript(sources, path);
  if (!script) return [];
  const values = new ScriptValues(sources, script);
  const calls: ClientCall[] = [];
  walk(script.statements, (node) => {
    const site = node.kind === 'call' && !node.isNew ? siteOf(values, node) : undefined;
    if (!site?.url) return;
    const { url: given, base, method, isCertain } = site;
    const built = values.localValue(given);
    const url = once(() => {
      const text = values.textOf(given);
      if (!base || /^https?:/i.test(text.value)) return text;
      const before = values.textOf(base).value.replace(/\/$/, '');
      return concat(text.value.startsWith('/') ? before : `${before}/`, text);
    });
    const [at, builtAt] = [values.spanOf(given), built && values.spanOf(built)];
    calls.push({ method, at, builtAt, url, mayHaveBase: !site.isFetch && !base, isCertain });
  });
  return calls;
}

function siteOf(values: ScriptValues, { callee, arguments: given }: NodeOf<'call'>): Site | undefined {
  const [first, second] = given;
  const member = callee.kind === 'member' ? keyName(callee.key) : undefined;
  const name = callee.kind === 'name' ? callee.name : undefined;
  const owner = callee.kind === 'member' ? callee.object : callee;
  if (
    name === 'fetch' ||
    (member === 'fetch' && owner.kind === 'name' && /^(window|self|globalThis)$/.test(owner.name))
  )
    return { url: first, method: methodIn(values, second), isCertain: true, isFetch: true };
  const isVerb = VERB.test(member ?? '');
  const client = isVerb || member === 'request' || name ? clientOf(values, owner, MOST_HOPS) : undefined;
  if (!client) return undefined;
  // `api.get('/orders', (request, response) => …)` declares a route.
  if (isVerb)
    return given.at(-1)?.kind === 'function' && !client.isCertain
      ? undefined
      : { url: first, method: member === 'del' ? 'DELETE' : member?.toUpperCase(), ...client };
  // supertest's `request(app)` and `request('http://…')` only make the client.
  if (!client.isCertain || (name && values.moduleOf(name) === 'supertest')) return undefined;
  if (first?.kind === 'object') return { url: propertyOf(first, 'url'), method: methodIn(values, first), ...client };
  const isMethodFirst = member && first?.kind === 'string' && VERB.test(first.text.value.toLowerCase());
  return isMethodFirst
    ? { url: second, method: first.text.value.toUpperCase(), ...client }
    : { url: first, method: methodIn(values, second), ...client };
}

/** GET, unless the options name another method or cannot be read. */
function methodIn(values: ScriptValues, given: Node | undefined): string | undefined {
  if (!given) return 'GET';
  const options = values.valueOf(given) ?? given;
  if (options.kind !== 'object') return undefined;
  const method = propertyOf(options, 'method');
  if (!method) return options.properties.some(({ key }) => !key) ? undefined : 'GET';
  return /^[a-z]+$/i.exec(values.textOf(method).value)?.[0].toUpperCase();
}

function clientOf(values: ScriptValues, node: Node, hops: number): Client | undefined {
  if (hops <= 0) return undefined;
  if (node.kind === 'call') {
    const [first] = node.arguments;
    const { callee } = node;
    if (callee.kind === 'name' && callee.name === 'inject')
      return first?.kind === 'name' && CLIENT_TYPE.test(first.name) ? { isCertain: true } : undefined;
    const isMaker = callee.kind === 'member' && /^(create|agent)$/.test(keyName(callee.key) ?? '');
    const maker = isMaker ? callee.object : callee.kind === 'name' ? callee : undefined;
    const client = maker && clientOf(values, maker, hops - 1);
    return client && { isCertain: client.isCertain, base: first && propertyOf(first, 'baseURL') };
  }
  const name = node.kind === 'name' ? node.name : node.kind === 'member' ? keyName(node.key) : undefined;
  if (name === undefined) return undefined;
  const module = node.kind === 'name' ? values.moduleOf(name) : undefined;
  if (
    name === 'axios' ||
    name === 'axiosRef' ||
    CLIENT_MODULE.test(module ?? '') ||
    CLIENT_TYPE.test(values.typeOf(node) ?? '')
  )
    return { isCertain: true };
  const value = values.valueOf(node);
  return (value && clientOf(values, value, hops - 1)) ?? (CLIENT_NAME.test(name) ? { isCertain: false } : undefined);
}
