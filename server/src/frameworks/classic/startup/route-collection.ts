/** `RouteCollection`, `HttpRouteCollection` and `AreaRegistrationContext`: the objects that routes are registered on. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import {
  NULL,
  argumentAt,
  isNull,
  truthOf,
  type ArgumentValue,
  type Call,
  type Native,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import type { Flavor } from '../model';
import { register, type Details, type Registration, type StartUp, type Table } from './registrations';
import { addObject, routeObject } from './route-objects';

const PARAMETERS = /^(name|url|routeTemplate|defaults|constraints|namespaces|handler)$/;
const HTTP_ROUTE = { kind: 'type', name: 'HttpRoute', written: 'HttpRoute', typeArguments: [] } as const;

export function routeCollection(startUp: StartUp, table: Table, flavor: Flavor): Native {
  return {
    kind: 'native',
    types: flavor === 'mvc5' ? ['RouteCollection', 'ICollection', 'IList'] : ['HttpRouteCollection'],
    set(key, { value }) {
      if (knownString(key) === 'LowercaseUrls') startUp.hasLowercaseUrls = truthOf(value);
    },
    call: (call) => (isOverloaded(call) ? undefined : collectionCall(startUp, table, flavor, call)),
    otherCall: (call) => collectionCall(startUp, table, flavor, call) ?? escape(startUp, call),
  };
}

export function areaContext(startUp: StartUp, area: Value, namespaces: Value): Native {
  const routes = routeCollection(startUp, startUp.hosted, 'mvc5');
  const members = new Map([
    ['AreaName', area],
    ['Namespaces', namespaces],
    ['Routes', routes],
  ]);
  return {
    kind: 'native',
    types: ['AreaRegistrationContext'],
    get: (name) => members.get(name),
    call(call) {
      if (call.name !== 'MapRoute' || isOverloaded(call)) return undefined;
      const registration = mapRoute(startUp, startUp.hosted, call);
      const { dataTokens } = registration;
      const given = dataTokens.get('namespaces') ?? namespaces;
      const items = given.kind === 'list' ? [...given.items] : [given];
      dataTokens.set('namespaces', { kind: 'list', items }).set('area', area);
      dataTokens.set('usenamespacefallback', { kind: 'primitive', value: items.length === 0 });
      return routeObject(registration);
    },
    otherCall: (call) => escape(startUp, call),
  };
}

export function mapAttributes(startUp: StartUp, table: Table, framework: Flavor, call: Call): Value {
  const given = call.arguments.map(({ value }) => value);
  const { compilation } = call.frame.machine;
  const isResolver = (value: Value): boolean => {
    const type = value.kind === 'object' || value.kind === 'unknown' ? value.type : undefined;
    const names = type?.symbol ? [...lineageOf(compilation, type.symbol).names] : [type?.name ?? ''];
    return value.kind === 'native' || /Resolver/i.test(names.join() || (value.kind === 'unknown' ? value.path : ''));
  };
  const resolver = given.find(isResolver);
  const provider = given.find((value) => value !== resolver);
  // What cannot be seen may be either.
  const unseen = given.find(({ kind }) => kind === 'unknown');
  register(startUp, table, call, { kind: 'attributes', framework, resolver: resolver ?? unseen, provider });
  return NULL;
}

export function escape(startUp: StartUp, call: Call): undefined {
  startUp.escapes.push(call);
  return undefined;
}

/** Whether the call fits none of the framework's overloads, and so is to one of the application's own. */
function isOverloaded({ name, arguments: given, frame }: Call): boolean {
  const isOwnObject = (value: Value): boolean => value.kind === 'object' && value.type?.symbol !== undefined;
  const isForeign = ({ name: label, value }: ArgumentValue, index: number): boolean =>
    (label !== undefined && !PARAMETERS.test(label)) ||
    (value.kind === 'primitive' && !isNull(value)) ||
    value.kind === 'function' ||
    (value.kind === 'object' && !value.type && index < 2 && !label) ||
    (value.kind === 'string' && index > 1 && !label) ||
    (name === 'MapRoute' && (index > 4 || (value.kind === 'list' ? value.items : [value]).some(isOwnObject)));
  return (
    /^Map(Http)?Route$/.test(name) &&
    frame.machine.compilation.sources.declaring(name).length > 0 &&
    given.some(isForeign)
  );
}

function collectionCall(startUp: StartUp, table: Table, flavor: Flavor, call: Call): Value | undefined {
  const given = call.arguments;
  const add = (details: Details): Value => routeObject(register(startUp, table, call, details));
  switch (call.name) {
    case 'MapRoute':
      return routeObject(mapRoute(startUp, table, call));
    case 'MapHttpRoute':
      table.isConfigured = true;
      return add({ kind: 'pattern', framework: 'webapi', ...commonArguments(given) });
    case 'MapMvcAttributeRoutes':
      return mapAttributes(startUp, table, 'mvc5', call);
    case 'Ignore':
    case 'IgnoreRoute': {
      // Web API's takes a name first.
      const shift = Number(flavor === 'webapi');
      const template = argumentAt(given, shift, 'url', 'routeTemplate');
      return add({
        kind: 'ignore',
        framework: flavor,
        template,
        constraints: argumentAt(given, shift + 1, 'constraints'),
      });
    }
    case 'MapPageRoute': {
      const [name, template] = [argumentAt(given, 0, 'routeName'), argumentAt(given, 1, 'routeUrl')];
      const [defaults, constraints] = [argumentAt(given, 4, 'defaults'), argumentAt(given, 5, 'constraints')];
      return add({ kind: 'handler', framework: 'mvc5', name, template, defaults, constraints });
    }
    case 'CreateRoute':
      return { kind: 'object', at: call.at, type: HTTP_ROUTE, arguments: given, initial: new Map(), items: [] };
    case 'Add':
    case 'Insert':
      return addObject(startUp, table, flavor, call);
    case 'Clear':
      if (call.conditions.length === 0 && !startUp.batch) table.registrations.length = 0;
      return NULL;
    case 'Remove':
    case 'RemoveAt':
      remove(startUp, table, call);
      return NULL;
    default:
      return undefined;
  }
}

/** Web API removes a route by its name. Any other removal may hit any route. */
function remove({ batch }: StartUp, { registrations }: Table, { name, arguments: given, conditions }: Call): void {
  const removed = knownString(given[0]?.value)?.toLowerCase();
  const place = removed
    ? registrations.findIndex((each) => knownString(each.name?.value)?.toLowerCase() === removed)
    : -1;
  if (place >= 0 && conditions.length === 0 && !batch) registrations.splice(place, 1);
  else for (const registration of registrations) registration.guard ??= `the call to ${name}`;
}

function commonArguments(given: readonly ArgumentValue[]): Partial<Details> {
  return {
    name: argumentAt(given, 0, 'name'),
    template: argumentAt(given, 1, 'url', 'routeTemplate'),
    defaults: argumentAt(given, 2, 'defaults'),
    constraints: argumentAt(given, 3, 'constraints'),
  };
}

/** The namespaces may stand third, fourth or fifth. */
function mapRoute(startUp: StartUp, table: Table, call: Call): Registration {
  const namespaces =
    argumentAt(call.arguments, 4, 'namespaces') ??
    call.arguments.find(({ name, value }) => !name && value.kind === 'list');
  const others = call.arguments.map((argument) => (argument === namespaces ? { ...argument, value: NULL } : argument));
  const registration = register(startUp, table, call, {
    kind: 'pattern',
    framework: 'mvc5',
    ...commonArguments(others),
  });
  if (namespaces && !isNull(namespaces.value)) registration.dataTokens.set('namespaces', namespaces.value);
  return registration;
}
