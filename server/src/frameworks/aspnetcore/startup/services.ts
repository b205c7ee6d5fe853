/** The service collection, and the options objects that its callbacks get. */
import { codeIn } from '../../../languages/csharp/code-search';
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { callBack, callMethod } from '../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { injectedObject } from '../../../languages/csharp/evaluation/objects';
import { NULL, unknown, type Call, type Native } from '../../../languages/csharp/evaluation/values';
import { isConcreteClass } from '../../../languages/csharp/hierarchy';
import { lastName } from '../../../languages/csharp/syntax';
import { isUsed } from '../../dotnet/unread-calls';
import { libraryCall, libraryTypes } from '../library';
import type { Host } from './host';
import { noteOutsideCall } from './outside-calls';

const TAKES_OPTIONS =
  /^Add(Controllers|ControllersWithViews|Mvc|MvcCore|MvcOptions|Routing|RoutingCore|RazorPages|RazorPagesOptions)$/;

export function serviceCollection(host: Host): Native {
  const services: Native = {
    kind: 'native',
    types: ['IServiceCollection', 'IMvcBuilder', 'IMvcCoreBuilder', ...libraryTypes(host, 'services')],
    get: (name) => (name === 'Services' ? services : undefined),
    otherCall(call) {
      host.serviceCalls.push(call);
      const known = libraryCall(host, { on: 'services', receiver: services }, call);
      if (known) return known;
      noteOutsideCall(host, { on: 'services', call });
      const { machine } = call.frame;
      const configure = call.arguments.at(-1);
      if (takesOptions(call, host) || isOptionsBuilder(call, host))
        callBack(machine, configure, optionsRecorder(machine, host));
      return call.name === 'BuildServiceProvider' ? undefined : services;
    },
  };
  return services;
}

/** Nothing if the contract is also registered by scanning, under a condition, or in code that was not read. */
export function registeredServices({ serviceCalls }: Host, contract: TypeSymbol): TypeSymbol[] | undefined {
  const calls = serviceCalls.filter(
    ({ name, typeArguments: [type] }) => /^Add(Singleton|Scoped|Transient)$/.test(name) && type?.name === contract.name,
  );
  const types = calls.flatMap(
    ({ typeArguments, conditions }) => (conditions.length === 0 && typeArguments[1]?.symbol) || [],
  );
  const naming = new RegExp(
    `typeof\\s*\\(\\s*${contract.name}\\b|(?<!GetServices|IEnumerable)<${contract.name}\\b`,
    'g',
  );
  const files = calls[0]?.frame.machine.compilation.filesMentioning(contract.name) ?? [];
  const isRead = (path: string, index: number): boolean =>
    calls.some(({ at }) => at.file === path && at.start <= index && index < at.end);
  const isAllRead = files.every((file) =>
    [...codeIn(file).matchAll(naming)].every(({ index }) => isRead(file.path, index)),
  );
  return types.length > 0 && types.length === calls.length && isAllRead ? types : undefined;
}

/** Classes that implement `IConfigureOptions<T>`, which the container calls. */
export function runOptionsClasses(machine: Machine, host: Host): void {
  const { compilation } = machine;
  const contracts = ['IConfigureOptions', 'IConfigureNamedOptions', 'IPostConfigureOptions'];
  const paths = contracts
    .flatMap((contract) => compilation.sources.deriving(contract))
    .filter((path) => optionTypesOf(host).some((type) => compilation.sources.mentions(path, type)));
  for (const declaration of [...new Set(paths)].flatMap((path) => compilation.file(path)?.types ?? [])) {
    const type = compilation.symbolOf(declaration);
    if (!type || !declaration.bases.some(({ name }) => contracts.includes(lastName(name)))) continue;
    if (!isConcreteClass(type) || !isUsed(machine, type)) continue;
    const [self, options] = [injectedObject(type), optionsRecorder(machine, host)];
    callMethod(machine, self, 'Configure', options);
    callMethod(machine, self, 'PostConfigure', unknown('name'), options);
  }
}

/** Notes down whatever is done to it, by path. */
export function optionsRecorder(machine: Machine, host: Host, path: readonly string[] = []): Native {
  const pathTo = (name: string): string => [...path, name].join('.');
  const options: Native = {
    kind: 'native',
    types: path.length === 0 ? optionTypesOf(host) : ['IDictionary', 'IList'],
    get: (name) => optionsRecorder(machine, host, [...path, name]),
    set(key, assigned) {
      const isIndexed = path.at(-1) === 'ConstraintMap';
      const given = isIndexed ? [{ value: key, at: assigned.at }, assigned] : [assigned];
      host.settings.push({
        path: isIndexed ? path.join('.') : pathTo(knownString(key) ?? ''),
        arguments: given,
        typeArguments: [],
        at: assigned.at,
        conditions: machine.conditions,
      });
    },
    otherCall(call) {
      const known = path.length === 0 && libraryCall(host, { on: 'options', receiver: options }, call);
      if (known) return known;
      host.settings.push({
        path: pathTo(call.name),
        arguments: call.arguments,
        typeArguments: call.typeArguments,
        at: call.at,
        conditions: call.conditions,
      });
      // The calls on the conventions of pages can be chained.
      if (path.at(-1) === 'Conventions' && /Page|Folder/.test(call.name)) return options;
      return /^(Add|Insert|Set|Remove|Clear)/.test(call.name) ? NULL : undefined;
    },
  };
  return options;
}

function optionTypesOf({ libraries }: Host): string[] {
  return [
    'RouteOptions',
    'MvcOptions',
    'RazorPagesOptions',
    ...libraries.flatMap(({ optionTypes = [] }) => optionTypes),
  ];
}

function takesOptions({ name, typeArguments }: Call, host: Host): boolean {
  return (
    TAKES_OPTIONS.test(name) ||
    name === 'ConfigureApplicationPartManager' ||
    (/^(Post)?Configure$/.test(name) && optionTypesOf(host).includes(typeArguments[0]?.name ?? ''))
  );
}

/** `AddOptions<RouteOptions>().Configure(…)`. */
function isOptionsBuilder({ name, at }: Call, host: Host): boolean {
  if (!/^(Post)?Configure$/.test(name)) return false;
  const opening = host.serviceCalls.findLast((call) => call.name === 'AddOptions');
  const isChained = opening?.at.file === at.file && opening.at.start === at.start;
  return isChained && optionTypesOf(host).includes(opening.typeArguments[0]?.name ?? '');
}
