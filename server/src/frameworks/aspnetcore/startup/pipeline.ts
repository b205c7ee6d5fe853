/** The application object, on which middleware is added and endpoints are mapped. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { callBack } from '../../../languages/csharp/evaluation/invocation';
import { NULL, type Call, type Native } from '../../../languages/csharp/evaluation/values';
import { lastName } from '../../../languages/csharp/syntax';
import { routeBuilder } from './endpoints';
import type { Group, Host } from './host';

export function applicationBuilder(host: Host, root: Group = { conventions: [] }): Native {
  const routes = routeBuilder(host, root);
  const application: Native = {
    kind: 'native',
    types: ['WebApplication', 'IApplicationBuilder', 'IEndpointRouteBuilder', 'IHost'],
    call(call) {
      const { machine } = call.frame;
      if (/^(Run|Start)(Async)?$/.test(call.name) && call.arguments[0]?.value.kind !== 'function') {
        host.hasStartUp = true;
        for (const condition of call.conditions) host.givens.add(condition);
        return NULL;
      }
      if (call.name === 'UseEndpoints') callBack(machine, call.arguments[0], routes);
      else if (call.name === 'UsePathBase') host.pathBase = knownString(call.arguments[0]?.value)?.replace(/\/$/, '');
      else if (isBranch(call)) callBack(machine, call.arguments.at(-1), application);
      else return routes.call?.(call);
      return application;
    },
    otherCall: (call) => (call.name.startsWith('Use') ? application : routes.otherCall?.(call)),
  };
  return application;
}

/** `app.Map("/x", branch => branch.Use…)` branches the pipeline, while `app.Map("/x", () => …)` maps an endpoint. */
function isBranch({ name, arguments: given, frame }: Call): boolean {
  const callback = given.at(-1)?.value;
  if (name === 'MapWhen' || name === 'UseWhen') return true;
  const [parameter, ...others] = name === 'Map' && callback?.kind === 'function' ? callback.code.parameters : [];
  if (!parameter || others.length > 0 || callback?.kind !== 'function') return false;
  if (parameter.type) return lastName(parameter.type.name) === 'IApplicationBuilder';
  const calls = frame.machine.compilation.codeOf(callback.code).matchAll(/(\w+)\s*\.\s*(?:Use|Run|Map)/g);
  return [...calls].some((found) => found[1] === parameter.name);
}
