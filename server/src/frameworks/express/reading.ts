/** Walks an application's routers in the order in which a request would, and notes the routes, middleware and gaps. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { joined, type Call } from '../../languages/typescript/evaluation/values';
import { pathsUnder, type Gap } from '../../routing/gap';
import { ANY_METHOD, type Listing } from '../../routing/route';
import { LIMITS } from '../../text/limits';
import { derivedText } from '../../text/traced';
import { lastName } from '../node/entry-points';
import { middlewareGaps, subjectOf } from '../node/server/gaps';
import { conductOf } from '../node/server/middleware';
import { roleOf } from '../node/server/packages';
import { reachTemplate } from '../node/server/reach';
import { handlersOf, hasMountPath, stepsOf, type Given } from './arguments';
import { handlerOf, unwrapped } from './handlers';
import { barrierOf, mayGuard, pathOfSteps, Pipeline } from './middleware';
import type { Registration, RouterOptions, Step } from './model';
import { nextUseOf } from './next';
import { wholeUseIn } from './request-values';
import { routerOptionsOf } from './router-options';
import { originOf, Stacks, VERB } from './stacks';
import { listingOf } from './statements';

/** Where in the tree of routers a call is made. */
interface Place {
  readonly steps: readonly Step[];
  readonly conditions: readonly string[];
  /** The calls that made the routers above. */
  readonly above: readonly Call[];
}

const TOP: Place = { steps: [], conditions: [], above: [] };
/** Routers that each mount the next one twice give twice as many routes at each level. */
const MOST_LAYERS = 50_000;

export class RouterReading {
  readonly registrations: Registration[] = [];
  readonly pipeline = new Pipeline();
  /** The calls that made the applications and routers that have been reached. */
  readonly reached = new Set<Call>();
  private readonly stacks: Stacks;
  private readonly found: Gap[] = [];
  /** Middleware under a path is taken to serve it only if no route comes after it there. */
  private readonly unlessFollowed: { gaps: readonly Gap[]; path: string; from: number }[] = [];
  private layers = 0;

  /** The routers that `skipped` made are passed over. */
  constructor(
    private readonly machine: Machine,
    private readonly skipped: readonly Call[] = [],
  ) {
    this.stacks = new Stacks(machine);
  }

  get gaps(): Gap[] {
    const paths = this.registrations.map(({ steps }) => `${pathOfSteps(steps)}/`);
    const isFollowed = (path: string, from: number): boolean =>
      paths.some((other, at) => at >= from && other.startsWith(`${path}/`));
    return [
      ...this.found,
      ...this.unlessFollowed.flatMap(({ gaps, path, from }) => (isFollowed(path, from) ? [] : gaps)),
    ];
  }

  readRouter(origin: Call, place: Place = TOP): void {
    if (place.above.includes(origin) || this.skipped.includes(origin)) return;
    if (place.above.length > LIMITS.callDepth) return void this.machine.stop(origin.at, 'depth', true);
    this.reached.add(origin);
    // An import gives a router without running the statements that add its routes.
    this.machine.modules.run(origin.at.file);
    const calls = this.stacks.callsOn(origin);
    const router = routerOptionsOf(this.machine, origin, calls);
    const inner = { ...place, above: [...place.above, origin] };
    for (const call of calls) this.readCall(call, router, inner, calls);
  }

  /** One call on an application or a router. `siblings` are all of those. */
  readCall(call: Call, router: RouterOptions, outer: Place = TOP, siblings: readonly Call[] = []): void {
    if (++this.layers > MOST_LAYERS) return void this.machine.stop(call.at, 'size', true);
    const name = lastName(call);
    const place = { ...outer, conditions: joined(outer.conditions, call.conditions) };
    if (name === 'use') return this.readUse(call, router, place);
    // `app.get('port')` reads a setting.
    if (name !== 'route' && !(VERB.test(name) && call.arguments.length > 1)) return;
    const hooks = siblings.filter((other) => lastName(other) === 'param');
    for (const step of stepsOf(this.machine, call, router, false)) {
      const own = { ...place, steps: [...place.steps, step] };
      const before = hooks.flatMap((hook) => this.parameterHooks(hook, step));
      if (name !== 'route') this.readRoute(call, handlersOf(call, 1), before, own, listingOf(this.machine, call.at));
      else this.readChain(call, before, own);
    }
  }

  /** `route('/a').all(check).get(read).put(write)`. */
  private readChain(route: Call, hooks: readonly Given[], place: Place): void {
    for (const call of this.stacks.callsOn(route).filter((each) => VERB.test(lastName(each)))) {
      const conditions = joined(place.conditions, call.conditions);
      this.readRoute(call, handlersOf(call, 0), hooks, { ...place, conditions }, listingOf(this.machine, route.at));
    }
  }

  private readRoute(
    call: Call,
    given: readonly Given[],
    hooks: readonly Given[],
    place: Place,
    listing: Listing | undefined,
  ): void {
    const { machine } = this;
    const chain = given.filter(({ value }) => value.kind !== 'function' || value.node.parameters.length !== 4);
    const last = chain.at(-1);
    if (!last) return;
    const verb = lastName(call).replace(/^del$/, 'delete');
    const method = verb === 'all' ? ANY_METHOD : verb.toUpperCase();
    const value = unwrapped(last.value);
    const next = value.kind === 'function' ? nextUseOf(value.node) : undefined;
    const { answers, delegates } = conductOf(machine, value);
    const isPassing = next
      ? next.goesOn && !answers && !delegates
      : value.kind === 'external' && roleOf(value).kind === 'passing';
    // With `app.all('/admin/*', check)` nothing is answered. A preflight is, by `app.options('*', cors())`.
    if (isPassing && method !== 'OPTIONS') {
      for (const each of chain)
        this.pipeline.add({ name: barrierOf(machine, each), method, steps: place.steps, isPrefix: false });
      return;
    }
    const before = [...hooks, ...chain.slice(0, -1)];
    const skips = before.some((each) => {
      const code = unwrapped(each.value);
      return code.kind === 'function' && nextUseOf(code.node).skips;
    });
    const own = [...before, ...(mayGuard(last, value) ? [last] : [])].flatMap((each) => barrierOf(machine, each) ?? []);
    this.registrations.push({
      method,
      steps: place.steps,
      handler: handlerOf(machine, value, last.at),
      conditions: place.conditions,
      passesOn: skips || !next || next.goesOn || next.skips,
      barriers: [...new Set([...this.pipeline.barriersOf(method, place.steps), ...own])],
      endedBy: this.pipeline.endOf(place.steps, place.conditions),
      namesUsedAt:
        hooks[0]?.at ??
        chain
          .map((each) => unwrapped(each.value))
          .map((code) => (code.kind === 'function' ? wholeUseIn(code.scope, code.node) : undefined))
          .find(Boolean),
      listings: listing ? [listing] : [],
    });
  }

  private readUse(call: Call, router: RouterOptions, place: Place): void {
    const hasPath = hasMountPath(this.machine, call);
    const steps: Step[] = hasPath
      ? stepsOf(this.machine, call, router, true)
      : [{ text: derivedText(''), at: call.at, isPrefix: true, isImplied: true, conditions: [], router }];
    const given = handlersOf(call, Number(hasPath));
    for (const step of steps) {
      for (const each of given) {
        const inner = {
          ...place,
          steps: [...place.steps, step],
          conditions: joined(place.conditions, each.conditions),
        };
        const origin = originOf(each.value);
        if (origin) this.readRouter(origin, inner);
        else this.readMiddleware(each, inner, each === given.at(-1));
      }
    }
  }

  private readMiddleware(given: Given, { steps, conditions }: Place, isLast: boolean): void {
    const { machine } = this;
    const { at } = given;
    const value = unwrapped(given.value);
    const path = steps.some(({ regex }) => regex) ? '/*' : pathOfSteps(steps);
    const subject = subjectOf(machine, given.value, at);
    const conduct = conductOf(machine, value);
    const takes = value.kind === 'function' ? value.node.parameters.length : 0;
    const ends =
      value.kind === 'function' && (takes === 2 || takes === 3) && nextUseOf(value.node).ends && !conduct.delegates;
    const end = ends ? { at, conditions } : undefined;
    this.pipeline.add({ name: barrierOf(machine, given), method: ANY_METHOD, steps, isPrefix: true, end });
    if (value.kind === 'unknown' && isLast) {
      const message = `${subject} cannot be followed, and may be a router.`;
      this.found.push({
        kind: 'unread-code',
        at,
        subject,
        message,
        reach: { paths: [pathsUnder(reachTemplate(path))] },
      });
      return;
    }
    const gaps = middlewareGaps(value, conduct, at, subject, path);
    const isPlain =
      value.kind === 'external'
        ? roleOf(value).kind === 'unknown'
        : conduct.callsNext && !conduct.rewrites && conduct.paths.length === 0;
    if (!isPlain) this.found.push(...gaps);
    else if (isLast) this.unlessFollowed.push({ gaps, path, from: this.registrations.length });
  }

  /** What `router.param('id', load)` runs before a route with `:id`. */
  private parameterHooks(hook: Call, { text }: Step): Given[] {
    const names = handlersOf(hook, 0).flatMap(({ value }) =>
      value.kind === 'string' ? [value.text.value.replace(/^:/, '')] : [],
    );
    const own = Array.from(text.value.matchAll(/[:*](\w+)/g), ([, name]) => name);
    return names.some((name) => own.includes(name))
      ? handlersOf(hook, 1).map((each) => ({ ...each, isHook: true }))
      : [];
  }
}
