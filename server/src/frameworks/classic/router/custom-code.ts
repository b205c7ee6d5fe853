/**
 * Reads an application's own constraint or selector for one request, as start-up code is read: nothing is run.
 * The verdict is unknown as soon as it rests on something that source does not show.
 */
import type { Compilation } from '../../../languages/csharp/compilation';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { callMethod } from '../../../languages/csharp/evaluation/invocation';
import { Machine } from '../../../languages/csharp/evaluation/machine';
import {
  NULL,
  isNull,
  stringValue,
  truthOf,
  unknown,
  type Native,
  type ObjectValue,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { queryOf, type Request } from '../../../routing/request';
import type { RouteValues } from '../model';
import { TEXT_LIBRARY, setOut, truth } from './text-library';

/** `IRouteConstraint.Match` and `IHttpRouteConstraint.Match`. Without `request`, only the value of `name` is known. */
export function constraintVerdict(
  compilation: Compilation,
  constraint: ObjectValue,
  name: string,
  values: RouteValues,
  request?: Request,
): boolean | undefined {
  const lookUp = (key: string): Value | undefined => {
    const value = values.get(key.toLowerCase());
    if (!value) return request ? NULL : undefined;
    return value.optional ? unknown('Optional') : value.text === null ? NULL : stringValue(value.text);
  };
  const has = (key: string): boolean | undefined => values.has(key.toLowerCase()) || (request ? false : undefined);
  const given = [
    httpContext(request),
    unknown('route'),
    stringValue(name),
    dictionary(lookUp, has),
    stringValue('incoming'),
  ];
  return verdictOf(compilation, constraint, 'Match', given);
}

/** `IsValidForRequest`, or with `actionName` an `ActionNameSelectorAttribute`'s `IsValidName`. */
export function selectorVerdict(
  compilation: Compilation,
  selector: ObjectValue,
  request: Request,
  actionName?: string,
): boolean | undefined {
  const http = httpContext(request);
  const context: Native = {
    kind: 'native',
    types: ['ControllerContext'],
    get: (name) => (name === 'HttpContext' ? http : name === 'RequestContext' ? context : undefined),
  };
  return actionName === undefined
    ? verdictOf(compilation, selector, 'IsValidForRequest', [context, unknown('method')])
    : verdictOf(compilation, selector, 'IsValidName', [context, stringValue(actionName), unknown('method')]);
}

function verdictOf(
  compilation: Compilation,
  self: ObjectValue,
  method: string,
  given: readonly Value[],
): boolean | undefined {
  const symbol = self.type?.symbol;
  const parts = symbol ? lineageOf(compilation, symbol).classes.flatMap((type) => type.parts) : [];
  // The evaluator takes no `catch`, and reads a loop once.
  if (parts.some((part) => /\b(catch|for|while)\s*[({]/.test(compilation.codeOf(part)))) return undefined;
  return truthOf(callMethod(new Machine(compilation, TEXT_LIBRARY), self, method, ...given));
}

function httpContext(request: Request | undefined): Value {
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

function dictionary(lookUp: (key: string) => Value | undefined, has?: (key: string) => boolean | undefined): Native {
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
