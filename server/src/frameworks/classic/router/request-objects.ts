/** A request and its route values as the objects that custom constraints and selectors are given. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import {
  NULL,
  isNull,
  stringValue,
  unknown,
  type Native,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { queryOf, type Request } from '../../../routing/request';
import { setOut, truth } from './text-library';

export function httpContext(request: Request | undefined): Value {
  if (!request) return unknown('request');
  const text = (found: string | undefined): Value => (found === undefined ? NULL : stringValue(found));
  const query = new Map([...queryOf(request.url)].map(([name, value]) => [name.toLowerCase(), value]));
  const header = (name: string): Value =>
    text(Object.hasOwn(request.headers, name.toLowerCase()) ? request.headers[name.toLowerCase()] : undefined);
  const members = new Map<string, Value>([
    ['QueryString', dictionary((name) => text(query.get(name.toLowerCase())))],
    ['Headers', headers(header)],
    ['HttpMethod', stringValue(request.method)],
    ['Method', stringValue(request.method)],
  ]);
  const context: Native = {
    kind: 'native',
    types: ['HttpContextBase', 'HttpRequestBase', 'HttpRequestMessage'],
    get: (name) => (name === 'Request' ? context : members.get(name)),
    otherCall: ({ name }) =>
      name === 'IsAjaxRequest' ? truth(request.headers['x-requested-with'] === 'XMLHttpRequest') : undefined,
  };
  return context;
}

export function dictionary(
  lookUp: (key: string) => Value | undefined,
  has?: (key: string) => boolean | undefined,
): Native {
  return {
    kind: 'native',
    types: ['RouteValueDictionary', 'IDictionary', 'NameValueCollection'],
    index: lookUp,
    otherCall(call) {
      const key = call.arguments[0]?.value;
      const name = key?.kind === 'string' ? key.text.value : undefined;
      if (call.name === 'TryGetValue') setOut(call, name === undefined ? undefined : lookUp(name));
      if (name === undefined) return undefined;
      return /^(TryGetValue|ContainsKey)$/.test(call.name)
        ? truth(has?.(name))
        : call.name === 'Get'
          ? lookUp(name)
          : undefined;
    },
  };
}

/** MVC indexes the headers, and Web API asks for a list of values. */
function headers(lookUp: (name: string) => Value): Native {
  return {
    ...dictionary(lookUp),
    call(call) {
      const name = knownString(call.arguments[0]?.value);
      const value = name === undefined ? undefined : lookUp(name);
      const list: Value | undefined = value && !isNull(value) ? { kind: 'list', items: [value] } : undefined;
      if (call.name === 'TryGetValues') setOut(call, list);
      if (call.name === 'GetValues') return list;
      return value && /^(TryGetValues|Contains)$/.test(call.name) ? truth(list !== undefined) : undefined;
    },
  };
}
