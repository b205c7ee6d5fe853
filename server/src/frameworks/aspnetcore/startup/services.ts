/** The service collection, and the options objects that its callbacks get. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { callBack } from '../../../languages/csharp/evaluation/invocation';
import { NULL, type Call, type Native } from '../../../languages/csharp/evaluation/values';
import type { Host } from './host';
import { notePackage } from './packages';

const OPTION_TYPES = ['RouteOptions', 'MvcOptions', 'ApiVersioningOptions', 'RazorPagesOptions'];
const TAKES_OPTIONS =
  /^Add(Controllers|ControllersWithViews|Mvc|MvcCore|MvcOptions|Routing|RoutingCore|ApiVersioning|RazorPages|RazorPagesOptions)$/;

export function serviceCollection(host: Host): Native {
  const services: Native = {
    kind: 'native',
    types: ['IServiceCollection', 'IMvcBuilder', 'IMvcCoreBuilder', 'IApiVersioningBuilder'],
    get: (name) => (name === 'Services' ? services : undefined),
    otherCall(call) {
      host.serviceCalls.push(call);
      notePackage(host, call.name);
      if (takesOptions(call)) callBack(call.frame.machine, call.arguments.at(-1), optionsRecorder(host));
      return call.name === 'BuildServiceProvider' ? undefined : services;
    },
  };
  return services;
}

/** Notes down whatever is done to it, by path. */
export function optionsRecorder(host: Host, path: readonly string[] = []): Native {
  const pathTo = (name: string): string => [...path, name].join('.');
  return {
    kind: 'native',
    types: path.length === 0 ? OPTION_TYPES : ['IDictionary', 'IList'],
    get: (name) => optionsRecorder(host, [...path, name]),
    set(key, assigned) {
      const isIndexed = path.at(-1) === 'ConstraintMap';
      const given = isIndexed ? [{ value: key, at: assigned.at }, assigned] : [assigned];
      host.settings.push({
        path: isIndexed ? path.join('.') : pathTo(knownString(key) ?? ''),
        arguments: given,
        typeArguments: [],
        at: assigned.at,
      });
    },
    otherCall(call) {
      host.settings.push({
        path: pathTo(call.name),
        arguments: call.arguments,
        typeArguments: call.typeArguments,
        at: call.at,
      });
      return /^(Add|Insert|Set|Remove|Clear)/.test(call.name) ? NULL : undefined;
    },
  };
}

function takesOptions({ name, typeArguments }: Call): boolean {
  return (
    TAKES_OPTIONS.test(name) || (/^(Post)?Configure$/.test(name) && OPTION_TYPES.includes(typeArguments[0]?.name ?? ''))
  );
}
