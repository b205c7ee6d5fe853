/** The application object, on which middleware is added and endpoints are mapped. */
import { knownString } from '../../../languages/csharp/evaluation/built-ins';
import { callBack } from '../../../languages/csharp/evaluation/invocation';
import { NULL, type Call, type Native } from '../../../languages/csharp/evaluation/values';
import { lastName } from '../../../languages/csharp/syntax';
import { concat, trim } from '../../../text/traced';
import { routeBuilder } from './endpoints';
import type { Branch, Group, Host } from './host';
import { isPlainMiddleware } from './packages';

/** Endpoints that a branch maps belong to `root` until the branch calls `UseRouting` itself. */
export function applicationBuilder(host: Host, root: Group = { conventions: [] }, branch?: Branch): Native {
  const own: Group = branch ? { ...root, branch, conventions: [] } : root;
  const routes = routeBuilder(host, root);
  let routed = root;
  const application: Native = {
    kind: 'native',
    types: branch
      ? ['IApplicationBuilder']
      : ['WebApplication', 'IApplicationBuilder', 'IEndpointRouteBuilder', 'IHost'],
    call(call) {
      const { machine } = call.frame;
      const [first] = call.arguments;
      if (/^(Run|Start)(Async)?$/.test(call.name) && first?.value.kind !== 'function') {
        host.hasStartUp = true;
        host.runs.push(call);
        host.endpointsAtRun = host.endpoints.length;
        return NULL;
      }
      if (call.name === 'UseRouting' || call.name === 'UseEndpoints') host.routingCalls.push(call);
      if (call.name === 'UseRouting') routed = own;
      else if (call.name === 'UseEndpoints') callBack(machine, first, routeBuilder(host, routed));
      else if (/^UseMvc(WithDefaultRoute)?$/.test(call.name)) useMvc(host, own, call);
      else if (call.name === 'UsePathBase') host.pathBase = knownString(first?.value)?.replace(/\/$/, '');
      else if (isBranch(call))
        callBack(machine, call.arguments.at(-1), applicationBuilder(host, routed, branchOf(call, branch)));
      else return routes.call?.(call);
      return application;
    },
    otherCall(call) {
      if (call.name.startsWith('Map')) return routes.otherCall?.(call);
      if (!isPlainMiddleware(call.name)) host.mayMapControllers = true;
      if (/^Use(FastEndpoints|Nancy|Ocelot|Umbraco|OrchardCore|ConfiguredEndpoints)$/.test(call.name))
        host.isComplete = false;
      return call.name.startsWith('Use') ? application : undefined;
    },
  };
  return application;
}

/** The router that came before endpoint routing. */
function useMvc(host: Host, group: Group, call: Call): void {
  const record = (made: Call): void => {
    host.mappings.push({ call: made, group, conventions: [], conditions: made.conditions });
  };
  const routes: Native = {
    kind: 'native',
    types: ['IRouteBuilder'],
    call(made) {
      if (made.name !== 'MapRoute' && made.name !== 'MapAreaRoute') return undefined;
      if (made.arguments.some(({ value }) => value.kind === 'function')) host.isComplete = false;
      else record(made);
      return routes;
    },
    get() {
      host.isComplete = false;
      host.mayMapControllers = true;
      return undefined;
    },
    otherCall() {
      host.isComplete = false;
      host.mayMapControllers = true;
      return routes;
    },
  };
  record(call);
  callBack(call.frame.machine, call.arguments[0], routes);
}

/** `app.Map("/x", branch => branch.Use…)` branches the pipeline, while `app.Map("/x", () => …)` maps an endpoint. */
function isBranch({ name, arguments: given, frame }: Call): boolean {
  const callback = given.at(-1)?.value;
  if (name === 'MapWhen' || name === 'UseWhen') return true;
  const [parameter, ...others] = name === 'Map' && callback?.kind === 'function' ? callback.code.parameters : [];
  if (!parameter || others.length > 0 || callback?.kind !== 'function') return false;
  if (parameter.type) return lastName(parameter.type.name) === 'IApplicationBuilder';
  // An `HttpContext` has no such members, and is never given to a method that starts like them.
  const uses = frame.machine.compilation
    .codeOf(callback.code)
    .matchAll(/(\w+)\s*\.\s*(?:Use|Run|Map)|\b(?:Configure|Use)\w*\(\s*(\w+)/g);
  return [...uses].some((found) => found.includes(parameter.name));
}

/** A path that is not known is left out, like a path base: the routes under it are the same whatever it is. */
function branchOf({ name, arguments: [first], frame: { machine } }: Call, outer: Branch = {}): Branch {
  if (name !== 'Map')
    return { ...outer, predicate: first && machine.compilation.codeOf(first.at).replace(/\s+/g, ' ') };
  if (first?.value.kind !== 'string' || !knownString(first.value)) return outer;
  return { ...outer, base: concat(outer.base ?? '', trim(first.value.text, /\/$/)) };
}
