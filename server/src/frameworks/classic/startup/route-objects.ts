/** `Route` objects: those that start-up code makes and adds, and those that `MapRoute` gives back. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { stateOf } from '../../../languages/csharp/evaluation/objects';
import {
  NULL,
  argumentAt,
  numberOf,
  type ArgumentValue,
  type Call,
  type Native,
  type ObjectValue,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { lineageOf, methodsOf } from '../../../languages/csharp/hierarchy';
import type { Flavor } from '../model';
import { register, type Details, type Registration, type StartUp, type Table } from './registrations';
import { entriesOf } from '../../dotnet/route-values';

const ROUTE_CHANGES = /^(Defaults|Constraints|RouteHandler|Url)$/;

/** `routes.Add("name", new Route(url, defaults, constraints, dataTokens, handler))`, and classes derived from `Route`. */
export function addObject(startUp: StartUp, table: Table, flavor: Flavor, call: Call): Value {
  const { machine } = call.frame;
  const route = call.arguments.at(-1)?.value;
  const name = call.arguments.length > (call.name === 'Insert' ? 2 : 1) ? call.arguments.at(-2) : undefined;
  const place = call.name === 'Insert' ? (numberOf(call.arguments[0]?.value) ?? 0) : undefined;
  const object = route?.kind === 'object' ? route : undefined;
  const symbol = object?.type?.symbol;
  const base = symbol ? lineageOf(machine.compilation, symbol).externalBase : object?.type?.name;
  if (!object || (base !== 'Route' && base !== 'HttpRoute')) {
    register(startUp, table, call, { kind: 'opaque', framework: flavor, name }, place);
    return NULL;
  }
  const given = stateOf(machine, object).baseArguments;
  const passed = base === 'Route' ? given.slice(0, -1) : given;
  const part = (index: number, key: string): ArgumentValue | undefined =>
    assigned(call, object, key) ??
    argumentAt(
      passed,
      index,
      key.replace(/^./, (letter) => letter.toLowerCase()),
    );
  const handler = (assigned(call, object, 'RouteHandler') ?? given.at(-1))?.value;
  const [generator] = symbol ? methodsOf(machine.compilation, symbol, 'GetVirtualPath') : [];
  const details: Details = {
    kind: base === 'Route' ? kindOf(call, handler) : 'pattern',
    framework: base === 'Route' ? 'mvc5' : 'webapi',
    name,
    template: part(0, 'Url'),
    defaults: part(1, 'Defaults'),
    constraints: part(2, 'Constraints'),
    addsValues: generator !== undefined,
    makesOwnUrls: generator && !machine.compilation.codeOf(generator.declaration).includes('base.GetVirtualPath'),
    guard:
      symbol && methodsOf(machine.compilation, symbol, 'GetRouteData').length > 0
        ? `${symbol.name}.GetRouteData`
        : undefined,
  };
  const registration = register(startUp, table, call, details, place);
  const tokens = entriesOf(part(3, 'DataTokens'));
  for (const [key, { value }] of tokens ?? []) registration.dataTokens.set(key.toLowerCase(), value);
  if (!tokens) registration.dataTokens.set('namespaces', { kind: 'unknown', path: 'DataTokens' });
  return NULL;
}

function assigned({ frame }: Call, object: ObjectValue, key: string): ArgumentValue | undefined {
  const value = stateOf(frame.machine, object).fields.get(key);
  return value && { value, at: object.initial.get(key)?.at ?? object.at };
}

function kindOf({ frame }: Call, handler: Value | undefined): Details['kind'] {
  const type = handler?.kind === 'object' ? handler.type : undefined;
  if (type?.name === 'StopRoutingHandler') return 'ignore';
  const base = type?.symbol ? lineageOf(frame.machine.compilation, type.symbol).externalBase : type?.name;
  return base === 'MvcRouteHandler' && !type?.symbol ? 'pattern' : 'handler';
}

/** What `MapRoute` returns. */
export function routeObject(registration: Registration): Native {
  const setToken = (key: Value | undefined, value: Value | undefined): void => {
    const name = knownString(key)?.toLowerCase();
    if (name && value) registration.dataTokens.set(name, value);
  };
  const dataTokens: Native = {
    kind: 'native',
    types: ['RouteValueDictionary'],
    set: (key, { value }) => setToken(key, value),
    call: ({ name, arguments: given }) =>
      name === 'Add' ? (setToken(given[0]?.value, given[1]?.value), NULL) : undefined,
  };
  const change = (name: string | undefined): void => {
    if (name && ROUTE_CHANGES.test(name)) registration.guard ??= `what start-up code does to the route's ${name}`;
  };
  return {
    kind: 'native',
    types: ['Route', 'RouteBase', 'IHttpRoute'],
    get: (name) => (name === 'DataTokens' ? dataTokens : void change(name)),
    set(key, given) {
      change(knownString(key));
      for (const [name, { value }] of knownString(key) === 'DataTokens' ? (entriesOf(given) ?? []) : [])
        registration.dataTokens.set(name.toLowerCase(), value);
    },
  };
}
