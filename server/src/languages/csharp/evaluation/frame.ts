/** The variables and the surroundings of the code being evaluated. */
import type { Scope, TypeSymbol } from '../compilation';
import { lastName, type TypeRef } from '../syntax';
import type { Machine } from './machine';
import { oneOf } from './options';
import type { ObjectValue, Option, TypeValue, Value } from './values';

export interface Frame {
  readonly machine: Machine;
  readonly scope: Scope;
  /** Type parameters stand here too, as types. */
  readonly variables: Map<string, Value>;
  readonly outer?: Frame;
  readonly self?: ObjectValue;
  /** What the function being read may return, and what it yields. */
  readonly results: { readonly returned: Option[]; readonly yielded: Value[] };
}

export function newFrame(machine: Machine, scope: Scope, self?: ObjectValue, outer?: Frame): Frame {
  return { machine, scope, variables: new Map(), outer, self, results: { returned: [], yielded: [] } };
}

export function innerFrame(outer: Frame): Frame {
  const { machine, scope, self, results } = outer;
  return { machine, scope, variables: new Map(), outer, self, results };
}

export function frameHolding(frame: Frame, name: string): Frame | undefined {
  let current: Frame | undefined = frame;
  while (current && !current.variables.has(name)) current = current.outer;
  return current;
}

export function variableOf(frame: Frame, name: string): Value | undefined {
  return frameHolding(frame, name)?.variables.get(name);
}

export function typeValueOf(frame: Frame, { name, typeArguments }: Pick<TypeRef, 'name' | 'typeArguments'>): TypeValue {
  const bound = variableOf(frame, name);
  if (bound?.kind === 'type') return bound;
  return new WrittenType(
    frame,
    name,
    typeArguments.map((argument) => typeValueOf(frame, argument)),
  );
}

/** A workspace type is looked up only when `symbol` is read, since most type arguments never matter. */
class WrittenType implements TypeValue {
  readonly kind = 'type';
  readonly name: string;
  readonly written: string;

  constructor(
    private readonly frame: Frame,
    private readonly spelling: string,
    readonly typeArguments: readonly TypeValue[],
  ) {
    this.written = frame.machine.compilation.withoutAlias(spelling, frame.scope);
    this.name = lastName(this.written);
  }

  get symbol(): TypeSymbol | undefined {
    const { machine, scope } = this.frame;
    return machine.compilation.resolveType(this.spelling, this.typeArguments.length, scope);
  }
}

/** What a function that has been read returns. `held` is the number of conditions at its start. */
export function resultOf({ machine, results }: Frame, held: number, path: string): Value {
  const options = results.returned.map(({ value, conditions }) => ({ value, conditions: conditions.slice(held) }));
  return oneOf(machine, options, path);
}
