/** The middleware that has been registered so far, and what it means for the routes that come after it. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import type { Value } from '../../languages/typescript/evaluation/values';
import { walk } from '../../languages/typescript/walk';
import { ANY_METHOD } from '../../routing/route';
import type { Span } from '../../text/span';
import { subjectOf } from '../node/server/gaps';
import { roleOf } from '../node/server/packages';
import { mayCover } from '../node/server/reach';
import type { Given } from './arguments';
import type { Step } from './model';

interface Layer {
  /** Absent if it turns no request away. */
  readonly name: string | undefined;
  readonly method: string;
  readonly steps: readonly Step[];
  /** Whether it takes all below its path too. */
  readonly isPrefix: boolean;
  /** Present if it hands on no request. */
  readonly end?: { readonly at: Span; readonly conditions: readonly string[] };
}

const ASYNC_WRAPPER = /async/;

export class Pipeline {
  readonly layers: (Layer & { readonly path: string })[] = [];

  add(layer: Layer): void {
    if (layer.name !== undefined || layer.end) this.layers.push({ ...layer, path: patternOf(layer.steps) });
  }

  /** A router's middleware also runs for the routes of later routers under its path. */
  barriersOf(method: string, steps: readonly Step[]): string[] {
    const path = patternOf(steps);
    return this.layers.flatMap((layer) => {
      const takesMethod = [layer.method, method].includes(ANY_METHOD) || layer.method === method;
      return layer.name !== undefined && takesMethod && mayCover(layer.path, path, layer.isPrefix) ? [layer.name] : [];
    });
  }

  /** The middleware that is sure to end each request for this route. */
  endOf(steps: readonly Step[], conditions: readonly string[]): Span | undefined {
    const path = `${patternOf(steps)}/`;
    return this.layers.find(
      (layer) =>
        layer.end?.conditions.every((condition) => conditions.includes(condition)) &&
        layer.steps.every(({ regex, conditions: own }) => !regex && own.length === 0) &&
        path.startsWith(`${layer.path.replace(/\/?(\*\w*|\{\*\w+\})$/, '')}/`),
    )?.end?.at;
  }
}

/** Roughly joined, to compare with others. */
export function pathOfSteps(steps: readonly Step[]): string {
  return steps.map(({ text }) => text.value.replace(/\/$/, '').replace(/^(?=[^/])/, '/')).join('');
}

/** Its name, unless it is known to hand on every request or to handle only errors. */
export function barrierOf(machine: Machine, { value, at, isHook }: Given): string | undefined {
  if (value.kind === 'external' && roleOf(value).kind !== 'unknown') return undefined;
  if (value.kind === 'function' && value.node.parameters.length === 4 && !isHook) return undefined;
  return subjectOf(machine, value, at);
}

/** Whether the wrapper around a handler may do more than catch its errors. */
export function mayGuard({ value }: Given, handler: Value): boolean {
  if (value === handler) return false;
  if (value.kind !== 'function') return value.kind !== 'external' || !ASYNC_WRAPPER.test(value.module);
  let calls = 0;
  walk(value.node.body, (node) => {
    if (
      node.kind === 'if' ||
      node.kind === 'throw' ||
      (node.kind === 'operation' && /^(\?:|&&|\|\|)$/.test(node.operator))
    )
      calls = Infinity;
    if (node.kind === 'call' && node.callee.kind === 'name') calls++;
  });
  // The handler, and `next` with its error.
  return calls > 2;
}

function patternOf(steps: readonly Step[]): string {
  const first = steps.findIndex(({ regex }) => regex);
  return first < 0 ? pathOfSteps(steps) : `${pathOfSteps(steps.slice(0, first))}/*`;
}
