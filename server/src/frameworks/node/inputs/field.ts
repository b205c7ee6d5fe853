/** A named value of a request, before it is known where in the request it stands. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import type { Scope } from '../../../languages/typescript/evaluation/scope';
import { force, type Held, type Value } from '../../../languages/typescript/evaluation/values';
import type { Example } from '../../../routing/input';
import type { Validation } from '../../../routing/input-values';
import { hasUnknown } from '../../../text/unknown';

export interface Field {
  readonly name: string;
  readonly type: string;
  readonly isRequired: boolean;
  readonly example: Example;
  readonly members?: readonly Field[];
  readonly isFile?: boolean;
  /** Set when validation that cannot be read may refuse the example. */
  readonly isDoubtful?: boolean;
}

/** What validators and pipes say of a value, beyond its type. */
export interface Refinement extends Validation {
  readonly isRequired?: boolean;
  /** Takes the place of the type that is written. */
  readonly type?: 'string' | 'number' | 'boolean';
  /** The one value to use: the first of an enum. */
  readonly example?: Example;
  readonly isList?: boolean;
  readonly leastItems?: number;
  readonly isDoubtful?: boolean;
}

export interface TypeSite {
  readonly machine: Machine;
  /** Where the type is written. */
  readonly scope: Scope;
  readonly depth: number;
  /** How many more fields this parameter may have. */
  readonly budget: { left: number };
}

/** Models within models are followed this deep, which also ends those that hold themselves. */
export const MOST_MODEL_DEPTH = 5;

/** An optional member is left out of the example if it is a model itself, or may not pass. */
export function modelField(name: string, type: string, members: readonly Field[]): Field {
  const shown = members.filter(
    ({ isRequired, isDoubtful, example }) =>
      isRequired || (!isDoubtful && [example].flat().every((one) => typeof one !== 'object')),
  );
  return {
    name,
    type,
    isRequired: true,
    members,
    example: Object.fromEntries(shown.map((member) => [member.name, member.example])),
  };
}

export function listField(item: Field, leastItems: number = 1): Field {
  return {
    ...item,
    members: undefined,
    example: Array.from({ length: Math.min(Math.max(leastItems, 1), 20) }, () => item.example),
  };
}

/** The first member of an enum, a list or an object of constants. */
export function firstConstant(held: Held | undefined): string | number | boolean | undefined {
  const value = force(held);
  if (value.kind === 'string') return hasUnknown(value.text.value) ? undefined : value.text.value;
  if (value.kind === 'primitive') return value.value ?? undefined;
  const [first] =
    value.kind === 'object'
      ? value.properties.values()
      : value.kind === 'array'
        ? value.items.map((item) => item.value)
        : [];
  const inner = force(first);
  return inner.kind === 'string' || inner.kind === 'primitive' ? firstConstant(inner) : undefined;
}

/** `Partial`, `Pick` and `Omit`, as types, as Swagger's mapped classes and as Zod's methods have them. */
export function narrowed(members: readonly Field[], how: string, keys: readonly string[]): Field[] {
  if (how === 'partial' || how === 'required')
    return members.map((member) => ({ ...member, isRequired: how === 'required' }));
  return how === 'pick' || how === 'omit'
    ? members.filter(({ name }) => keys.includes(name) === (how === 'pick'))
    : [...members];
}

/** JavaScript's patterns match anywhere in a text, unless they are anchored. */
export function patternIn(value: Value): Refinement {
  if (value.kind !== 'regex') return { isDoubtful: true };
  const pattern = value.pattern
    .replace(/^\^|^/, (anchor) => (anchor ? '' : '.*'))
    .replace(/\$$|$/, (anchor) => (anchor ? '' : '.*'));
  return { pattern };
}
