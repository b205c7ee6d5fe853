/** What a constraint is, once its name and arguments are resolved, and the table that resolves them. */
import { boundedCache } from '../bounded-cache';
import type { ConstraintUse } from '../tree';

export interface Constraint {
  /** As written: `range(1,5)`. Two constraints with one label accept the same values. */
  readonly label: string;
  /** Completes "the value must be …". */
  readonly meaning: string;
  /** Undefined when source does not tell, as for an application's own constraint. */
  accepts(value: string): boolean | undefined;
  /** Values that it probably accepts: the most natural first, then those at its edges. */
  readonly samples: readonly string[];
  /** A regex in .NET's syntax, read without regard to case, that finds its usual values. Solvers propose values from it. */
  readonly pattern?: string;
  /** Whether `pattern` finds every value that it accepts and no other. */
  readonly isPatternExact?: boolean;
  /** Where `pattern` is not exact: one that finds at least all of its values, even odd ones such as `007` and `NaN`. */
  readonly outline?: string;
  /** Present when it accepts just the whole numbers within these bounds. */
  readonly bounds?: { readonly min: bigint; readonly max: bigint };
  /** The kind of value that it stands for: `int`, `long`, `guid`, `bool`, `datetime`, `decimal`, `double`, `float`. */
  readonly valueType?: string;
  /** Present when testing a value throws, as a regex that does not compile does. */
  readonly throws?: string;
  /** Present when it is beyond analysis, and so taken as unknown. Completes "because …". */
  readonly unread?: string;
  /** Present for an application's own constraint whose code can be seen. */
  readonly trial?: Trial;
}

/** Following code is slow, so it is done only to prove a fault. */
export interface Trial {
  /** Values worth trying. */
  values(): readonly string[];
  /** Whether the code is sure to accept this value for the parameter of this name. */
  passes(key: string, value: string): boolean;
}

export interface ConstraintDefinition {
  readonly name: string;
  readonly description: string;
  /** The names of the arguments, for each way to call it. */
  readonly signatures: readonly (readonly string[])[];
  /** Handler parameter types that it suits, in lower case. */
  readonly suits: readonly string[];
  create(argument: string | undefined): Constraint | InvalidConstraint;
}

/** The framework cannot construct it. */
export interface InvalidConstraint {
  readonly problem: string;
  /** The whole constraint as it should be written, where that is clear. */
  readonly replacement?: string;
}

export interface ConstraintTable {
  /** By name in lower case. */
  readonly definitions: ReadonlyMap<string, ConstraintDefinition>;
  /** False when code that cannot be read may register more names. */
  readonly isComplete: boolean;
  /** Set where the framework is not known, and so neither is what a faulty constraint leads to. */
  readonly isAssumed?: boolean;
}

export function constraintTable(
  definitions: Iterable<ConstraintDefinition>,
  isComplete: boolean = true,
): ConstraintTable {
  return {
    definitions: new Map([...definitions].map((definition) => [definition.name.toLowerCase(), definition])),
    isComplete,
  };
}

/** Undefined for a name that the application is known not to register. */
export function resolveConstraint(
  table: ConstraintTable,
  use: ConstraintUse,
): Constraint | InvalidConstraint | undefined {
  const definition = table.definitions.get(use.name.toLowerCase());
  if (definition) return definition.create(use.argument?.text);
  return table.isComplete ? undefined : opaqueConstraint(labelOf(use.name, use.argument?.text));
}

export function isUsable(resolved: Constraint | InvalidConstraint | undefined): resolved is Constraint {
  return resolved !== undefined && 'accepts' in resolved;
}

/** A constraint whose test cannot be read. */
export function opaqueConstraint(
  label: string,
  meaning: string = `accepted by the application's '${label}'`,
): Constraint {
  return { label, meaning, accepts: () => undefined, samples: [] };
}

export function opaqueDefinition(name: string, description: string): ConstraintDefinition {
  return {
    name,
    description,
    signatures: [[]],
    suits: [],
    create: (argument) => opaqueConstraint(labelOf(name, argument)),
  };
}

/** One constraint for each argument, so that what is worked out about it survives an edit. */
export function byArgument(create: ConstraintDefinition['create']): ConstraintDefinition['create'] {
  const made = boundedCache<Constraint | InvalidConstraint>(1000);
  return (argument) => made(labelOf('', argument), () => create(argument));
}

export function labelOf(name: string, argument: string | undefined): string {
  return argument === undefined ? name : `${name}(${argument})`;
}

/** False if one constraint refuses the value; else undefined if one cannot tell. */
export function acceptsAll(constraints: readonly Constraint[], value: string): boolean | undefined {
  let verdict: boolean | undefined = true;
  for (const constraint of constraints) {
    const accepted = constraint.accepts(value);
    if (accepted === false) return false;
    if (accepted === undefined) verdict = undefined;
  }
  return verdict;
}
