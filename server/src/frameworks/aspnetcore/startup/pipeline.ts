/** The application object, on which middleware is added and endpoints are mapped. */
import { callBack } from '../../../languages/csharp/evaluation/invocation';
import { NULL, type Call, type Native } from '../../../languages/csharp/evaluation/values';
import { lastName } from '../../../languages/csharp/syntax';
import { concat, trim } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import { libraryCall } from '../library';
import { routeBuilder } from './endpoints';
import type { Branch, Group, Host } from './host';
import { noteOutsideCall, pathText } from './outside-calls';

/** Endpoints that a branch maps belong to `root` until the branch calls `UseRouting` itself. */
export function applicationBuilder(host: Host, root: Group = { conventions: [] }, branch?: Branch): Native {
  const own: Group = branch ? { ...root, branch, conventions: [] } : root;
  const routes = routeBuilder(host, root);
  let routed = root;
  const add = (call: Call): void =>
    void host.pipeline.push({ call, group: root, isInBranch: branch !== undefined, ...branch });
  const application: Native = {
    kind: 'native',
    types: branch
      ? ['IApplicationBuilder']
      : ['WebApplication', 'IApplicationBuilder', 'IEndpointRouteBuilder', 'IHost'],
    get: routes.get,
    call(call) {
      const { machine } = call.frame;
      const [first] = call.arguments;
      if (/^(Run|Start)(Async)?$/.test(call.name) && first?.value.kind !== 'function') {
        host.hasStartUp = true;
        host.runs.push(call);
        host.endpointsAtRun = host.endpoints.length;
        return NULL;
      }
      if (/^Use(Routing|Endpoints|Mvc|MvcWithDefaultRoute|PathBase)$/.test(call.name)) add(call);
      if (call.name === 'UseRouting') routed = own;
      else if (call.name === 'UseEndpoints') callBack(machine, first, routeBuilder(host, routed));
      else if (/^UseMvc(WithDefaultRoute)?$/.test(call.name)) useMvc(host, own, call);
      else if (isBranch(call))
        callBack(machine, call.arguments.at(-1), applicationBuilder(host, routed, branchOf(call, branch)));
      else if (call.name !== 'UsePathBase') return routes.call?.(call);
      return application;
    },
    otherCall(call) {
      if (call.name.startsWith('Map')) return routes.otherCall?.(call);
      const known =
        libraryCall(host, { on: 'app', receiver: application, group: root }, call) ?? routes.otherCall?.(call);
      if (known) return known;
      add(call);
      noteOutsideCall(host, { on: 'app', call, group: root, base: branch?.base });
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
      if (made.arguments.some(({ value }) => value.kind === 'function'))
        noteOutsideCall(host, { on: 'routes', call: made, group });
      else record(made);
      return routes;
    },
    get(name) {
      if (name === 'Routes') noteOutsideCall(host, { on: 'routes', call, group });
      return undefined;
    },
    otherCall(made) {
      noteOutsideCall(host, { on: 'routes', call: made, group });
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
  const path = pathText(first?.value);
  if (!path?.value || hasUnknown(path.value)) return outer;
  return { ...outer, base: concat(outer.base ?? '', trim(path, /\/$/)) };
}
