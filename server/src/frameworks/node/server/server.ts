/** Reads what start-up code puts on an Express, Koa or Fastify server beside the controllers. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  elementsOf,
  force,
  type Call,
  type External,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { ANY_PATH, type Gap } from '../../../routing/gap';
import type { Route } from '../../../routing/route';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import type { ClassRef } from '../driver/class-refs';
import { withoutLastSlash } from '../driver/joining';
import type { Host } from '../driver/model';
import { lastName, localUrl } from '../entry-points';
import { matchOptionsOf } from '../express-settings';
import { pathParts, type PathPart } from '../paths';
import { middlewareGaps, subjectOf, textsOf } from './gaps';
import { conductOf } from './middleware';
import { mayCover, reachTemplate } from './reach';

export interface Server {
  readonly gaps: readonly Gap[];
  /** The middleware that runs before the controllers and may turn a request away. */
  readonly barriers: readonly Barrier[];
  readonly baseUrl?: string;
}

export interface Barrier {
  readonly name: string;
  /** Whether it may run for this route of this controller. */
  covers(route: Route, controller: ClassRef): boolean;
}

export interface ServerCalls {
  /** Those that are made before the controllers are registered, and after. */
  readonly before: readonly Call[];
  readonly after: readonly Call[];
  /** The routers that hold the controllers, which are no gaps. */
  readonly own?: readonly Value[];
}

const VERB = /^(get|post|put|patch|delete|head|options|all)$/;

export function readServer(machine: Machine, { before, after, own = [] }: ServerCalls): Server {
  const gaps: Gap[] = [];
  const barriers: Barrier[] = [];
  const read = (call: Call, prefix: string, isEarly: boolean, above: readonly Value[]): void => {
    const depth = above.length;
    const name = lastName(call);
    if (name === 'register') return void gaps.push(...pluginGaps(machine, call, prefix, depth));
    if (VERB.test(name)) return void gaps.push(...routeGaps(machine, call, prefix));
    if (name !== 'use' || (depth > LIMITS.callDepth && !machine.stop(call.at, 'depth', true))) return;
    const { paths, handlers } = mountOf(machine, call);
    for (const path of paths.map((one) => `${prefix}/${one}`)) {
      for (const { value, at } of handlers.filter((handler) => !own.includes(handler.value))) {
        if (isRouter(value)) {
          const inners = above.includes(value) ? [] : callsOn(machine, value);
          for (const inner of inners) read(inner, path, isEarly, [...above, value]);
          continue;
        }
        const subject = subjectOf(machine, value, at);
        const conduct = conductOf(machine, value);
        gaps.push(...middlewareGaps(value, conduct, at, subject, path));
        if (isEarly && conduct.refuses)
          barriers.push({ name: subject, covers: (route) => mayCover(path, route.path, true) });
      }
    }
  };
  for (const call of before) read(call, '', true, []);
  for (const call of after) read(call, '', false, []);
  return { gaps, barriers, baseUrl: localUrl([...before, ...after].find((call) => lastName(call) === 'listen')) };
}

/** Where controllers that `start` puts on this application or router are served, and what else is served there. */
export function serverAround(
  machine: Machine,
  target: Value,
  start: Call,
  siblings: readonly Value[] = [],
): Pick<Host, 'server' | 'express'> & { prefixes: PathPart[] } {
  const own = [target];
  const prefixes: PathPart[] = [];
  let top = target;
  for (
    let mount = mountCall(machine, top);
    mount && !own.includes(ownerOf(mount.callee));
    mount = mountCall(machine, top)
  ) {
    const [first] = mount.arguments;
    const [path] = force(first) === top || !hasPath(mount) ? [] : pathParts(machine, first, { at: mount.at }, true);
    if (path) prefixes.unshift({ ...path, text: withoutLastSlash(path.text) });
    own.push((top = ownerOf(mount.callee)));
    start = mount;
  }
  const calls = callsOn(machine, top);
  const order = machine.calls.indexOf(start);
  const before = calls.filter((call) => machine.calls.indexOf(call) < order);
  const server = readServer(machine, { before, after: calls.slice(before.length), own: [...own, ...siblings] });
  const inner = own
    .slice(0, -1)
    .flatMap((router) => readServer(machine, { before: callsOn(machine, router), after: [], own }).barriers);
  const barriers = [...server.barriers, ...inner.map(({ name }) => ({ name, covers: () => true }))];
  return { prefixes, server: { ...server, barriers }, express: matchOptionsOf(before) };
}

/** Also those that are chained, and those on what is taken from it. */
export function callsOn(machine: Machine, owner: Value): Call[] {
  return machine.calls.filter(({ callee }) => {
    for (let step = callee.parent; step; step = step.parent) if (step === owner) return true;
    return false;
  });
}

function mountCall(machine: Machine, router: Value): Call | undefined {
  return machine.calls.find(
    (call) => lastName(call) === 'use' && call.arguments.some((argument) => force(argument) === router),
  );
}

/** `app` in `app.use(a).use`. */
function ownerOf(callee: External): External {
  const owner = callee.parent ?? callee;
  return owner.call && /^(use|set|enable|disable)$/.test(lastName(owner.call)) ? ownerOf(owner.call.callee) : owner;
}

function isRouter(value: Value): boolean {
  return value.kind === 'external' && value.module === 'express' && /^(Router)?\(\)$/.test(value.name);
}

function hasPath({ arguments: given }: Call): boolean {
  const values = elementsOf(given[0]).map(({ value }) => value);
  return given.length > 1 && values.length > 0 && values.every(({ kind }) => kind === 'string' || kind === 'regex');
}

function mountOf(machine: Machine, call: Call): { paths: string[]; handlers: { value: Value; at: Span }[] } {
  const skipped = Number(hasPath(call));
  const handlers = call.arguments
    .slice(skipped)
    .flatMap((argument, index) =>
      elementsOf(argument).map(({ value }) => ({ value, at: call.argumentSpans[index + skipped] ?? call.at })),
    );
  return { paths: skipped > 0 ? textsOf(machine, call.arguments[0]) : [''], handlers };
}

function routeGaps(machine: Machine, call: Call, prefix: string): Gap[] {
  let chained = call.callee.parent?.call;
  while (chained && VERB.test(lastName(chained))) chained = chained.callee.parent?.call;
  const declaring = chained && lastName(chained) === 'route' ? chained : hasPath(call) ? call : undefined;
  if (!declaring) return [];
  const method = lastName(call).toUpperCase();
  const handler = force(call.arguments.at(-1));
  const conduct = conductOf(machine, handler);
  if (!conduct.answers && !conduct.delegates && (conduct.callsNext || conduct.refuses)) return [];
  const paths = textsOf(machine, declaring.arguments[0]).map((path) => reachTemplate(`${prefix}/${path}`));
  const subject = `${method} ${paths.join(', ')}`;
  const methods = method === 'ALL' ? undefined : method === 'GET' ? ['GET', 'HEAD'] : [method];
  const message = `${subject} is registered on the server itself, and is not in the table.`;
  const isFallback = method === 'GET' && paths.includes(ANY_PATH);
  return [{ kind: 'unread-code', at: call.at, subject, message, reach: { paths, methods }, isFallback }];
}

/** Fastify's `register(plugin, { prefix })`. A plug-in of the workspace is run on a server of its own. */
function pluginGaps(machine: Machine, call: Call, outer: string, depth: number): Gap[] {
  const plugin = force(call.arguments[0]);
  const given = ['prefix', 'routePrefix'].flatMap((name) =>
    textsOf(machine, propertyOf(machine, call.arguments[1], name)),
  );
  const prefix = `${outer}/${given[0] ?? ''}`;
  if (plugin.kind !== 'function' || (depth > LIMITS.callDepth && !machine.stop(call.at, 'depth', true)))
    return middlewareGaps(plugin, conductOf(machine, plugin), call.at, subjectOf(machine, plugin, call.at), prefix);
  const instance: External = { kind: 'external', module: 'fastify', name: '()' };
  invoke(machine, plugin, [instance, force(call.arguments[1])]);
  return callsOn(machine, instance).flatMap((inner) => {
    if (lastName(inner) === 'register') return pluginGaps(machine, inner, prefix, depth + 1);
    return VERB.test(lastName(inner)) ? routeGaps(machine, inner, prefix) : [];
  });
}
