/** What code does to a controller with plain calls, mostly to give it a path from a module's options. */
import { evaluate } from '../../../languages/typescript/evaluation/expressions';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import {
  force,
  type Call,
  type ClassValue,
  type Held,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Applied } from '../../node/decorators';
import { COMMON } from '../model';

export interface ByHand {
  /** Of `Controller('x')(Type)`. */
  readonly decorator?: Applied;
  /** Of `Reflect.defineMetadata(PATH_METADATA, 'x', Type)`. */
  readonly path?: Held;
}

/** Sees the calls at the top of the class's file, and those that its application's modules have made. */
export function appliedByHand(machine: Machine, type: ClassValue): ByHand {
  for (const node of type.scope.parent ? [] : type.scope.file.statements) {
    if (node.kind !== 'call' || !node.arguments.some((one) => one.kind === 'name' && one.name === type.name)) continue;
    const { callee } = node;
    if (callee.kind === 'call' || type.scope.file.text.startsWith('Reflect.', callee.start))
      machine.onlyUnder([], () => evaluate(machine, type.scope, node));
  }
  const last = machine.calls.findLast((call) => targetOf(call) === type);
  const call = last?.callee.call;
  if (!call) return { path: last?.arguments[1] };
  return { decorator: { name: 'Controller', call, at: call.at, conditions: [] } };
}

/** The classes that the code evaluated so far has given a path with a plain call. */
export function changedByHand({ calls }: Machine): ClassValue[] {
  return calls.flatMap((call) => {
    const target = targetOf(call);
    return target?.kind === 'class' ? target : [];
  });
}

function targetOf(call: Call): Value | undefined {
  if (call.callee.name === 'Controller()' && call.callee.module === COMMON) return force(call.arguments[0]);
  return setsPath(call) ? force(call.arguments[2]) : undefined;
}

function setsPath({ callee, arguments: [first] }: Call): boolean {
  if (callee.name !== 'Reflect.defineMetadata') return false;
  const key = force(first);
  return key.kind === 'string' ? key.text.value === 'path' : key.kind === 'external' && key.name === 'PATH_METADATA';
}
