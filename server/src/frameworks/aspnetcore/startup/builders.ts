/** The static entry points of ASP.NET Core, and the builders that lead to an application. */
import { callBack, invoke } from '../../../languages/csharp/evaluation/invocation';
import type { Library, Machine } from '../../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../../languages/csharp/evaluation/objects';
import {
  unknown,
  type Call,
  type FunctionValue,
  type Native,
  type ObjectValue,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { methodsOf } from '../../../languages/csharp/hierarchy';
import { lastName } from '../../../languages/csharp/syntax';
import { HOST_WORDS, MODEL_LIBRARY } from '../application-model/library';
import { libraryCall } from '../library';
import { groupOf } from './endpoints';
import type { Host } from './host';
import { noteOutsideCall } from './outside-calls';
import { applicationBuilder } from './pipeline';
import { optionsRecorder, registeredServices, serviceCollection } from './services';

/** What endpoints are mapped on. */
export const BUILDER_TYPES: readonly string[] = ['IEndpointRouteBuilder', 'RouteGroupBuilder', 'WebApplication'];

export function coreLibrary(host: Host, stored: Library['stored']): Library {
  return {
    ...MODEL_LIBRARY,
    moduleWords: [...BUILDER_TYPES, 'IApplicationBuilder'],
    create: (object, frame) =>
      host.libraries.map((library) => library.create?.(object)).find(Boolean) ?? MODEL_LIBRARY.create(object, frame),
    expands: ({ name }) => name.startsWith('Map'),
    stored,
    registered: (contract) => registeredServices(host, contract),
    call(call) {
      const { receiver, name } = call;
      if (receiver?.kind === 'unknown' && lastName(receiver.path) === 'WebApplication' && name.startsWith('Create')) {
        host.isWebApplication = true;
        host.isSlim = name === 'CreateSlimBuilder' || name === 'CreateEmptyBuilder';
        return name === 'Create' ? started(host, call) : hostBuilder(host);
      }
      if (receiver?.kind === 'unknown' && lastName(receiver.path) === 'RoutePatternFactory' && name === 'Parse')
        return call.arguments.length === 1 ? call.arguments[0]?.value : undefined;
      const isHostBuilder =
        receiver?.kind === 'object'
          ? /^(Web)?HostBuilder$/.test(receiver.type?.name ?? '')
          : name === 'CreateDefaultBuilder';
      if (!isHostBuilder && !HOST_WORDS.includes(name))
        return MODEL_LIBRARY.call(call) ?? libraryCall(host, { on: 'static' }, call);
      const builder = hostBuilder(host);
      return builder.call?.(call) ?? builder;
    },
    escapes(call) {
      const types = call.arguments.flatMap(({ value }) => (value.kind === 'native' ? value.types : []));
      const [group] = call.arguments.flatMap(({ value }) => groupOf(value) ?? []);
      // A builder is handed to guards, loggers and seeders too, so the call must sound as if it mapped something.
      const maps =
        types.includes('IEndpointRouteBuilder') &&
        /Map|Endpoint|Route|Api|Regist|Invoke|Configure|Add|Use/.test(call.name);
      if (maps) noteOutsideCall(host, { on: 'routes', call, group });
      else if (types.includes('IApplicationBuilder')) noteOutsideCall(host, { on: 'app', call });
      if (types.includes('IServiceCollection') || types.includes('IHostBuilder'))
        noteOutsideCall(host, { on: 'services', call });
    },
  };
}

/** Calls a method as the framework or the container would, with the framework's object for each parameter that takes one. */
export function invokeInjected(machine: Machine, host: Host, target: FunctionValue, application?: Native): void {
  const offered = [
    application ?? applicationBuilder(host),
    serviceCollection(host),
    hostBuilder(host),
    optionsRecorder(machine, host),
  ];
  const given = target.code.parameters.flatMap(({ name, type, nameAt }) => {
    const value = offered.find(({ types }) => types.includes(lastName(type?.name ?? '')));
    return value ? [{ name, value, at: nameAt }] : [];
  });
  invoke(machine, target, given);
}

export function runStartupClass(machine: Machine, host: Host, self: ObjectValue): void {
  const symbol = self.type?.symbol;
  const [services, pipeline] = ['ConfigureServices', 'Configure'].map(
    (name) => symbol && methodsOf(machine.compilation, symbol, name)[0],
  );
  for (const method of [services, pipeline])
    if (method)
      invokeInjected(machine, host, { kind: 'function', code: method.declaration, scope: method.scope, self });
  if (pipeline) host.hasStartUp = true;
}

function hostBuilder(host: Host): Native {
  const builder: Native = {
    kind: 'native',
    types: ['WebApplicationBuilder', 'IHostApplicationBuilder', 'IHostBuilder', 'IWebHostBuilder'],
    get: (name) =>
      name === 'Services' ? serviceCollection(host) : name === 'WebHost' || name === 'Host' ? builder : undefined,
    call(call) {
      const { machine } = call.frame;
      const [first] = call.arguments;
      // Callbacks take either the object alone, or a context and then the object.
      const passing = (value: Value): Value[] =>
        first?.value.kind === 'function' && first.value.code.parameters.length > 1
          ? [unknown('context'), value]
          : [value];
      if (call.name === 'Build' && !host.hasStartUp) host.build = call;
      if (call.name === 'Build') return host.hasStartUp ? unknown('host') : started(host, call);
      if (/^ConfigureWebHost(Defaults)?$/.test(call.name)) callBack(machine, first, builder);
      else if (call.name === 'ConfigureServices') callBack(machine, first, ...passing(serviceCollection(host)));
      else if (call.name === 'Configure' && first?.value.kind === 'function')
        callBack(machine, first, ...passing(started(host, call)));
      else if (call.name === 'UseStartup') useStartup(machine, host, call);
      else return undefined;
      return builder;
    },
    otherCall(call) {
      noteOutsideCall(host, { on: 'services', call });
      return builder;
    },
  };
  return builder;
}

function useStartup(machine: Machine, host: Host, call: Call): void {
  const given =
    call.typeArguments[0] ?? callBack(machine, call.arguments[0], unknown('context')) ?? call.arguments[0]?.value;
  const self = given?.kind === 'type' && given.symbol ? injectedObject(given.symbol) : given;
  for (const condition of call.conditions) host.preconditions.add(condition);
  if (self?.kind === 'object') runStartupClass(machine, host, self);
}

function started(host: Host, { conditions }: Call): Native {
  for (const condition of conditions) host.preconditions.add(condition);
  return applicationBuilder(host);
}
