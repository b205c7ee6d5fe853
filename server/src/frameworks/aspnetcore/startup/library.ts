/** The static entry points of ASP.NET Core, and the builders that lead to an application. */
import { methodsOf } from '../../../languages/csharp/hierarchy';
import { callBack, invoke } from '../../../languages/csharp/evaluation/invocation';
import type { Library, Machine } from '../../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../../languages/csharp/evaluation/objects';
import {
  stringValue,
  unknown,
  type Call,
  type FunctionValue,
  type Native,
  type ObjectValue,
  type Value,
} from '../../../languages/csharp/evaluation/values';
import { lastName } from '../../../languages/csharp/syntax';
import { combineCall, createModelObject } from '../application-model/model-objects';
import { typedRoutingOptions } from '../libraries/typed-routing';
import { combinedReaders } from '../libraries/versioning/options';
import type { Host } from './host';
import { notePackage } from './packages';
import { applicationBuilder } from './pipeline';
import { optionsRecorder, registeredServices, serviceCollection } from './services';

/** Start-up code mentions one of these. */
export const HOST_WORDS: readonly string[] = [
  'WebApplication',
  'ConfigureWebHostDefaults',
  'ConfigureWebHost',
  'UseStartup',
  'WebHost',
  'WebHostBuilder',
];

/** What endpoints are mapped on. */
export const BUILDER_TYPES: readonly string[] = ['IEndpointRouteBuilder', 'RouteGroupBuilder', 'WebApplication'];

export function coreLibrary(host: Host): Library {
  return {
    words: HOST_WORDS,
    moduleWords: [...BUILDER_TYPES, 'IApplicationBuilder'],
    create: (object, { machine }) =>
      object.type?.name === 'TypedRoutingOptions' ? typedRoutingOptions(host) : createModelObject(machine, object),
    registered: (contract) => registeredServices(host, contract),
    constant(path) {
      const method = /(?:^|\.)HttpMethods?\.([A-Z][a-z]+)(?:\.Method)?$/.exec(path)?.[1];
      if (method) return stringValue(method.toUpperCase());
      const media = /MediaTypeNames\.(Application|Text)\.(Json|Xml|Plain|Html|Csv|Pdf|Zip)$/.exec(path);
      return media ? stringValue(`${media[1]}/${media[2]}`.toLowerCase()) : undefined;
    },
    call(call) {
      const { receiver, name } = call;
      if (receiver?.kind === 'unknown' && lastName(receiver.path) === 'WebApplication' && name.startsWith('Create')) {
        host.isSlim = name === 'CreateSlimBuilder' || name === 'CreateEmptyBuilder';
        return name === 'Create' ? started(host, call) : hostBuilder(host);
      }
      if (receiver?.kind === 'unknown' && lastName(receiver.path) === 'AttributeRouteModel') return combineCall(call);
      if (receiver?.kind === 'unknown' && lastName(receiver.path) === 'RoutePatternFactory' && name === 'Parse')
        return call.arguments.length === 1 ? call.arguments[0]?.value : undefined;
      const isHostBuilder =
        receiver?.kind === 'object'
          ? /^(Web)?HostBuilder$/.test(receiver.type?.name ?? '')
          : name === 'CreateDefaultBuilder';
      if (!isHostBuilder && !HOST_WORDS.includes(name)) return combinedReaders(call);
      const builder = hostBuilder(host);
      return builder.call?.(call) ?? builder;
    },
    escapes(call) {
      const types = call.arguments.flatMap(({ value }) => (value.kind === 'native' ? value.types : []));
      if (types.includes('IEndpointRouteBuilder')) host.isComplete = false;
      if (types.includes('IApplicationBuilder') || types.includes('IEndpointRouteBuilder'))
        host.mayMapControllers = true;
      if (types.includes('IServiceCollection') || types.includes('IHostBuilder')) host.mayAddServices = true;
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
    otherCall({ name }) {
      notePackage(host, name);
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
