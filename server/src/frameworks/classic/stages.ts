/** The stages of a classic application. Each reads code with an interpreter of its own, so that it depends on just that. */
import type { Compilation, TypeSymbol } from '../../languages/csharp/compilation';
import { Machine } from '../../languages/csharp/evaluation/machine';
import type { Declarations } from '../framework';
import { CONSTANTS } from './startup/constants';

/** Kept until what it reads or an input changes. */
export function stageOfClass<T>(
  compilation: Compilation,
  kind: string,
  type: TypeSymbol,
  inputs: readonly [declarations: Declarations, ...others: unknown[]],
  build: (machine: Machine) => T,
): T {
  return compilation.stage(`${kind} ${type.fullName} ${type.assembly.path}`, [type, ...inputs], (own) =>
    build(laterMachine(own, inputs[0], type.fullName)),
  );
}

/** It cannot register a route. */
export function laterMachine(compilation: Compilation, { values }: Declarations, owner: string): Machine {
  return new Machine(compilation, CONSTANTS, values, owner);
}
