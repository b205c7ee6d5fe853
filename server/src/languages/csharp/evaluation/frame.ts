/** The variables and the surroundings of the code being evaluated. */
import type { Scope, TypeSymbol } from '../compilation';
import { lastName, type TypeRef } from '../syntax';
import type { Machine } from './machine';
import { unknown, type ObjectValue, type TypeValue, type Value } from './values';

export interface Frame {
  readonly machine: Machine;
  readonly scope: Scope;
  /** Type parameters stand here too, as types. */
  readonly variables: Map<string, Value>;
  readonly outer?: Frame;
  readonly self?: ObjectValue;
  /** What the function being read may return, and what it yields. */
  readonly results: { readonly returned: Value[]; readonly yielded: Value[] };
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

/** The value of something that is one of these, depending on what is not known. */
export function eitherOf(values: readonly Value[], path: string): Value {
  const [first] = values;
  if (first && values.every((value) => isSame(value, first))) return first;
  // Losing a framework's object would lose every route that is mapped on it afterwards.
  return values.findLast(({ kind }) => kind === 'native') ?? unknown(path);
}

function isSame(a: Value, b: Value): boolean {
  if (a.kind === 'string' && b.kind === 'string') return a.text.value === b.text.value;
  return a.kind === 'primitive' && b.kind === 'primitive' ? a.value === b.value : a === b;
}
