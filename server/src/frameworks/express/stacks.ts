/** Sorts the calls into Express by the application or router that they are made on. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import type { Call, External, Value } from '../../languages/typescript/evaluation/values';
import { remember } from '../../text/keyed';
import { lastName } from '../node/entry-points';

export const VERB =
  /^(all|get|post|put|patch|delete|del|head|options|trace|connect|search|query|purge|copy|move|lock|unlock|mkcol|propfind|proppatch|report)$/;
/** These give back what they are called on. */
const CHAINED = /^(use|set|enable|disable|param|engine|on|once)$/;
/** Packages whose export makes a router like Express's own. */
const ROUTER_PACKAGES = ['express-promise-router', 'router'];

export function makesApplication({ callee }: Call): boolean {
  return callee.module === 'express' && callee.name === '';
}

export function makesRouter({ callee: { module, name } }: Call): boolean {
  return module === 'express' ? name === 'Router' : ROUTER_PACKAGES.includes(module) && name === '';
}

/** The call that made this application or router, or the `route()` that gave this value. */
export function originOf(value: Value | undefined): Call | undefined {
  let step: External | undefined = value?.kind === 'external' ? value : undefined;
  for (; step; step = step.call ? step.call.callee.parent : step.parent) {
    const { call, name } = step;
    if (!call && !/\._?router$/.test(name)) return undefined;
    if (!call) continue;
    if (makesApplication(call) || makesRouter(call)) return call;
    if (lastName(call) === 'route') return originOf(call.callee.parent) && call;
    if (!CHAINED.test(lastName(call)) && !VERB.test(lastName(call))) return undefined;
  }
  return undefined;
}

export class Stacks {
  private readonly byOrigin = new Map<Call, Call[]>();
  private sorted = 0;

  constructor(private readonly machine: Machine) {}

  /** In order. Looking into an import may run more code, so the machine's calls are taken in as they come. */
  callsOn(origin: Call): readonly Call[] {
    const { calls } = this.machine;
    for (; this.sorted < calls.length; this.sorted++) {
      const call = calls[this.sorted] as Call;
      const owner = originOf(call.callee.parent);
      if (owner) remember(this.byOrigin, owner, () => []).push(call);
    }
    return [...(this.byOrigin.get(origin) ?? [])];
  }
}
