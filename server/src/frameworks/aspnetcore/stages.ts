/** The stages that follow start-up. Each reads code with an interpreter of its own, so that it depends on just that. */
import type { Compilation, TypeSymbol } from '../../languages/csharp/compilation';
import { Machine } from '../../languages/csharp/evaluation/machine';
import type { Declarations } from '../framework';
import { MODEL_LIBRARY } from './application-model/library';
import type { CoreContext } from './model';

/** Kept until what it reads, an input or start-up's result changes. `name` tells it from others of its kind. */
export function inStage<T>(
  context: CoreContext,
  [kind, name = '']: readonly [kind: string, name?: string],
  inputs: readonly unknown[],
  build: (context: CoreContext) => T,
): T {
  const { machine, host, declarations } = context;
  return machine.compilation.stage(`${kind} ${host.id} ${name}`, [host, ...inputs], (compilation) =>
    build({ ...context, machine: laterMachine(compilation, declarations, name || kind) }),
  );
}

/** It knows the framework's constants and the application model, and cannot write to the host. */
export function laterMachine(compilation: Compilation, { values }: Declarations, owner: string): Machine {
  return new Machine(compilation, MODEL_LIBRARY, values, owner);
}

/** The same for a class across edits, and different for any two. */
export function keyOfType({ assembly, fullName, parts }: TypeSymbol): string {
  return `${fullName}\`${parts[0].typeParameters.length} ${assembly.path}`;
}
