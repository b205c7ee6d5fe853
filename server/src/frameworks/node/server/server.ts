/** Reads what start-up code puts on an Express, Koa or Fastify server beside the controllers. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import {
  elementsOf,
  force,
  type Call,
  type External,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Gap } from '../../../routing/gap';
import type { Route } from '../../../routing/route';
import type { MatchOptions } from '../../../templates/express/matcher';
import type { Span } from '../../../text/span';
import { HostedRouters, type PathBarrier } from '../../express/hosted';
import type { Registration } from '../../express/model';
import type { ClassRef } from '../driver/class-refs';
import { callsOn, lastName, localUrl } from '../entry-points';
import { matchOptionsOf } from '../express-settings';
import { pathParts, withoutLastSlash, type PathPart } from '../paths';
import { middlewareGaps, subjectOf, textsOf } from './gaps';
import { conductOf } from './middleware';
import { hasPath, pluginGaps, routeGaps, VERB } from './own-routes';
import { mayCover } from './reach';

export interface Server {
  readonly gaps: readonly Gap[];
  /** The middleware that runs before the controllers and may turn a request away. */
  readonly barriers: readonly Barrier[];
  readonly baseUrl?: string;
  /** The routes of Express's own that are registered before the controllers, and after. */
  readonly early?: readonly Registration[];
  readonly late?: readonly Registration[];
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

export function readServer(machine: Machine, { before, after, own = [] }: ServerCalls): Server {
  const gaps: Gap[] = [];
  const barriers: PathBarrier[] = [];
  const routers = new HostedRouters(machine, own, () => barriers);
  const read = (call: Call, isEarly: boolean): void => {
    if (routers.take(call, isEarly)) return;
    const name = lastName(call);
    if (name === 'register') return void gaps.push(...pluginGaps(machine, call, '', 0));
    if (VERB.test(name)) return void gaps.push(...routeGaps(machine, call, ''));
    if (name !== 'use') return;
    const { paths, handlers } = mountOf(machine, call);
    for (const path of paths.map((one) => `/${one}`)) {
      for (const { value, at } of handlers.filter((handler) => !own.includes(handler.value))) {
        const subject = subjectOf(machine, value, at);
        const conduct = conductOf(machine, value);
        gaps.push(...middlewareGaps(value, conduct, at, subject, path));
        if (isEarly && conduct.refuses)
          barriers.push({ name: subject, covers: (route) => mayCover(path, route.path, true) });
      }
    }
  };
  for (const call of before) read(call, true);
  for (const call of after) read(call, false);
  const baseUrl = localUrl([...before, ...after].find((call) => lastName(call) === 'listen'));
  const { early, late } = routers;
  return { gaps: [...gaps, ...routers.gaps], barriers: [...barriers, ...routers.barriers], baseUrl, early, late };
}

/** Where controllers that `start` puts on this application or router are served, and what else is served there. */
export function serverAround(
  machine: Machine,
  target: Value,
  start: Call,
  siblings: readonly Value[] = [],
): { server: Server; express: MatchOptions; prefixes: PathPart[] } {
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

function mountOf(machine: Machine, call: Call): { paths: string[]; handlers: { value: Value; at: Span }[] } {
  const skipped = Number(hasPath(call));
  const handlers = call.arguments
    .slice(skipped)
    .flatMap((argument, index) =>
      elementsOf(argument).map(({ value }) => ({ value, at: call.argumentSpans[index + skipped] ?? call.at })),
    );
  return { paths: skipped > 0 ? textsOf(machine, call.arguments[0]) : [''], handlers };
}
