/** Express's own routers and routes on a server that a decorator framework puts its controllers on. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import type { Call, Value } from '../../languages/typescript/evaluation/values';
import type { Gap } from '../../routing/gap';
import type { Route } from '../../routing/route';
import { lastName } from '../node/entry-points';
import { mayCover } from '../node/server/reach';
import { handlersOf } from './arguments';
import { pathOfSteps } from './middleware';
import type { Registration } from './model';
import { RouterReading } from './reading';
import { originOf, VERB } from './stacks';

/** Middleware that may turn a request away. */
export interface PathBarrier {
  readonly name: string;
  covers(route: Pick<Route, 'path'>): boolean;
}

export class HostedRouters {
  /** Those before the controllers, and those after. */
  readonly early: Registration[] = [];
  readonly late: Registration[] = [];
  /** The routers' middleware that runs before the controllers. */
  barriers: readonly PathBarrier[] = [];
  private readonly reading: RouterReading;
  private readonly own: readonly Call[];

  /** `own` are the routers that hold the controllers. `outer` gives the server's own middleware so far. */
  constructor(
    machine: Machine,
    own: readonly Value[],
    private readonly outer: () => readonly PathBarrier[],
  ) {
    this.own = own.flatMap((value) => originOf(value) ?? []);
    this.reading = new RouterReading(machine, this.own);
  }

  get gaps(): Gap[] {
    return this.reading.gaps;
  }

  /** Reads a call on the server if it mounts a router or declares a route, and tells whether it does. */
  take(call: Call, isEarly: boolean): boolean {
    const { reading } = this;
    const name = lastName(call);
    const owner = originOf(call.callee.parent);
    // What is chained to `route()` is read with it.
    if (owner && lastName(owner) === 'route') return true;
    const isRoute =
      name === 'route'
        ? owner !== undefined
        : VERB.test(name) && call.callee.module === 'express' && !call.callee.name.includes('route()');
    if (name === 'use' ? !this.mountsRouter(call) : !isRoute) return false;
    const { length } = reading.registrations;
    reading.readCall(call, { at: call.at, mergesParams: false });
    for (const registration of reading.registrations.slice(length)) {
      const path = pathOfSteps(registration.steps);
      const outer = this.outer().flatMap((barrier) => (barrier.covers({ path }) ? [barrier.name] : []));
      (isEarly ? this.early : this.late).push({ ...registration, barriers: [...outer, ...registration.barriers] });
    }
    if (isEarly)
      this.barriers = reading.pipeline.layers.flatMap(({ name, path, isPrefix }) =>
        name === undefined
          ? []
          : { name, covers: (route: Pick<Route, 'path'>) => mayCover(path, route.path, isPrefix) },
      );
    return true;
  }

  private mountsRouter(call: Call): boolean {
    return handlersOf(call, 0).some(({ value }) => {
      const origin = originOf(value);
      return origin !== undefined && !this.own.includes(origin);
    });
  }
}
