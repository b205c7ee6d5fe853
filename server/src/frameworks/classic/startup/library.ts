/** The static entry points of System.Web, Web API and OWIN, and the objects that they lead to. */
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { callBack, callMethod } from '../../../languages/csharp/evaluation/invocation';
import type { Library, Machine } from '../../../languages/csharp/evaluation/machine';
import { objectMember } from '../../../languages/csharp/evaluation/names';
import { injectedObject } from '../../../languages/csharp/evaluation/objects';
import {
  flatValues,
  NULL,
  stringValue,
  unknown,
  type Call,
  type Native,
  type ObjectValue,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { isConcreteClass, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import { lastName, placeOf } from '../../../languages/csharp/syntax';
import { pathsUnder } from '../../../routing/gap';
import type { WrittenTemplate } from '../../../routing/route';
import { once } from '../../../text/keyed';
import { writtenTemplate } from '../../dotnet/methods';
import type { ClassicGap, Flavor } from '../model';
import { CONSTANTS } from './constants';
import { newTable, type StartUp, type Table } from './registrations';
import { constraintResolver, markEscapedResolver } from './resolver';
import { areaContext, escape, mapAttributes, routeCollection } from './route-collection';

const START_UP_WORDS = [
  'RouteTable',
  'GlobalFilters',
  'GlobalConfiguration',
  'HttpConfiguration',
  'HttpSelfHostConfiguration',
  'RegisterAllAreas',
  'DefaultInlineConstraintResolver',
  'DefaultNamespaces',
];

const tables = new WeakMap<Value, Table>();

export function classicLibrary(startUp: StartUp, isOwn: (path: string) => boolean): Library {
  const routes = routeCollection(startUp, startUp.hosted, 'mvc5');
  const global = once(() => configuration(startUp, startUp.hosted));
  return {
    words: START_UP_WORDS,
    expands: ({ name }) => /^Map(Http)?Route$/.test(name),
    constant(path) {
      if (/(^|\.)RouteTable\.Routes$/.test(path)) return routes;
      if (/(^|\.)GlobalConfiguration\.Configuration$/.test(path)) return global();
      if (/(^|\.)GlobalFilters\.Filters$/.test(path)) return filterCollection(startUp, startUp.hosted, 'mvc5');
      if (path.endsWith('ControllerBuilder.Current.DefaultNamespaces'))
        return { kind: 'list', items: startUp.defaultNamespaces };
      return CONSTANTS.constant(path);
    },
    create(object, frame) {
      const name = object.type?.symbol ? undefined : object.type?.name;
      if (name === 'DefaultInlineConstraintResolver') return constraintResolver(object, frame);
      return name === 'HttpConfiguration' || name === 'HttpSelfHostConfiguration'
        ? ownConfiguration(startUp)
        : CONSTANTS.create(object);
    },
    call(call) {
      const { machine } = call.frame;
      const owner = call.receiver?.kind === 'unknown' ? lastName(call.receiver.path) : undefined;
      if (owner === 'GlobalConfiguration' && call.name === 'Configure') {
        startUp.hosted.isConfigured = true;
        const [callback] = call.arguments;
        if (callback?.value.kind === 'function') callBack(machine, callback, global());
        else escape(startUp, call);
        startUp.hosted.isInitialized = true;
      } else if (call.name === 'RegisterAllAreas') registerAreas(machine, startUp, isOwn);
      else return owner?.endsWith('Extensions') ? asExtension(call) : addToDictionary(call);
      return NULL;
    },
    escapes(call) {
      for (const { value } of call.arguments) markEscapedResolver(value);
      escape(startUp, call);
    },
  };
}

function ownConfiguration(startUp: StartUp): Native {
  const table = { ...newTable(), isInitialized: true, isConfigured: true };
  startUp.own.push(table);
  return configuration(startUp, table);
}

export function configuration(startUp: StartUp, table: Table): Native {
  const routes = routeCollection(startUp, table, 'webapi');
  const native: Native = {
    kind: 'native',
    types: ['HttpConfiguration', 'HttpSelfHostConfiguration'],
    get: (name) =>
      name === 'Routes'
        ? routes
        : /^(Filters|MessageHandlers)$/.test(name)
          ? filterCollection(startUp, table, 'webapi')
          : undefined,
    call(call) {
      if (call.name === 'MapHttpAttributeRoutes') return mapAttributes(startUp, table, 'webapi', call);
      if (call.name !== 'EnsureInitialized') return undefined;
      table.isInitialized = true;
      return NULL;
    },
    otherCall: (call) => escape(startUp, call),
  };
  tables.set(native, table);
  return native;
}

function filterCollection(startUp: StartUp, table: Table, framework: Flavor): Native {
  return {
    kind: 'native',
    types: ['GlobalFilterCollection', 'HttpFilterCollection'],
    call(call) {
      if (!/^(Add(Range)?|Insert)$/.test(call.name)) return undefined;
      const added = call.name === 'Insert' ? { ...call, arguments: call.arguments.slice(1) } : call;
      startUp.filters.push({ framework, call: added, isOwnTable: table !== startUp.hosted });
      return NULL;
    },
  };
}

export function appBuilder(startUp: StartUp, base: readonly WrittenTemplate[] = []): Native {
  const app: Native = {
    kind: 'native',
    types: ['IAppBuilder'],
    call(call) {
      const [first, second] = call.arguments;
      if (call.name === 'Map' && first)
        callBack(call.frame.machine, second, appBuilder(startUp, [...base, writtenTemplate(call, first, true)]));
      else if (call.name === 'MapWhen') callBack(call.frame.machine, second, app);
      else return undefined;
      return app;
    },
    otherCall(call) {
      if (/^Use(Ninject)?WebApi$/.test(call.name)) for (const table of tablesPassed(call)) mount(startUp, table, base);
      else if (/^(Use|MapSignalR)/.test(call.name)) escape(startUp, call);
      return app;
    },
  };
  return app;
}

/** Each area's routes keep their order, but the areas come in that of the assemblies' types. */
export function registerAreas(machine: Machine, startUp: StartUp, isOwn: (path: string) => boolean): void {
  const outer = startUp.batch;
  startUp.hasAreas = true;
  for (const type of typesDerivedFrom(machine.compilation, ['AreaRegistration']).filter(isConcreteClass)) {
    if (!isOwn(type.parts[0].file)) continue;
    const self: ObjectValue = injectedObject(type);
    const { name } = type.parts[0].namespace;
    const namespaces: Value = { kind: 'list', items: name ? [stringValue(`${name}.*`)] : [] };
    const area = objectMember(machine, self, 'AreaName') ?? unknown('AreaName');
    startUp.batch = { ...outer, name: type.fullName };
    if (!callMethod(machine, self, 'RegisterArea', areaContext(startUp, area, namespaces)))
      startUp.gaps.push(unreadArea(type, area));
  }
  startUp.batch = outer;
}

/** Its `RegisterArea` is in a base class from a package. */
function unreadArea({ name, parts }: TypeSymbol, area: Value): ClassicGap {
  const known = knownString(area);
  return {
    kind: 'unread-code',
    at: placeOf(parts[0].nameAt),
    subject: name,
    message: `${name}.RegisterArea is outside the workspace, so the routes of its area are not known.`,
    reach: {
      paths: [pathsUnder(known ?? '')],
      names: { area: known ? [known] : 'any', controller: 'any', action: 'any', route: 'any' },
      faults: ['unreached-action'],
    },
  };
}

/** `app.UseWebApi(config)` or `app.UseWebApi(new HttpServer(config))`. */
function tablesPassed({ arguments: given }: Call): Table[] {
  const values = flatValues(given).flatMap((value) =>
    value.kind === 'object' ? flatValues(value.arguments) : [value],
  );
  return values.flatMap((value) => tables.get(value) ?? []);
}

function mount(startUp: StartUp, table: Table, base: readonly WrittenTemplate[]): void {
  table.isInitialized = true;
  if (table !== startUp.hosted) table.base ??= base;
}

/** `constraints.Add("version", …)` on a dictionary that is filled after it is made. */
function addToDictionary({ receiver, name, arguments: [key, given], conditions }: Call): Value | undefined {
  if (name !== 'Add' || receiver?.kind !== 'object' || !receiver.type?.name.endsWith('Dictionary')) return undefined;
  const text = knownString(key?.value);
  if (text === undefined || !given || conditions.length > 0) receiver.hasEscaped = true;
  else Object.assign(receiver, { initial: new Map([...receiver.initial, [text, { ...given, name: text }]]) });
  return NULL;
}

/** `RouteCollectionExtensions.MapRoute(routes, …)`, which people write where the two frameworks' names clash. */
function asExtension(call: Call): Value | undefined {
  const [first, ...rest] = call.arguments;
  return first?.value.kind === 'native'
    ? first.value.call?.({ ...call, receiver: first.value, arguments: rest })
    : undefined;
}
