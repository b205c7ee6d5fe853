/** Whether the type of a parameter can hold the values that constraints let through. */
import { acceptsAll, type Constraint } from '../../templates/constraints/constraint';
import {
  INT_BOUNDS,
  LONG_BOUNDS,
  isBool,
  isDateTime,
  isDecimal,
  isFloatingPoint,
  isGuid,
  parseInteger,
} from '../../templates/constraints/dotnet-values';
import { valuesPassing } from '../../templates/constraints/solver';
import { firstOf } from '../../routing/shapes/slot-values';

export interface Refusal {
  /** The constraint that promises a kind of value. */
  readonly constraint: Constraint;
  readonly value: string;
  readonly isEveryValue: boolean;
}

interface ValueType {
  readonly names: RegExp;
  /** The constraint that accepts just its values. */
  readonly constraint?: string;
  readonly parses: (value: string) => boolean | undefined;
}

const MOST_VALUES = 12;
/** Values that tell one type from another. */
const EDGES = ['1.5', '3000000000', 'true'];

const VALUE_TYPES: readonly ValueType[] = [
  { names: /^(int|Int32)$/, constraint: 'int', parses: within(INT_BOUNDS) },
  { names: /^(long|Int64)$/, constraint: 'long', parses: within(LONG_BOUNDS) },
  { names: /^(byte|Byte)$/, parses: within({ min: 0n, max: 255n }) },
  { names: /^(short|Int16)$/, parses: within({ min: -32768n, max: 32767n }) },
  { names: /^(u(short|int|long)|UInt\d+)$/, parses: within({ min: 0n, max: 2n ** 64n - 1n }) },
  { names: /^Guid$/, constraint: 'guid', parses: isGuid },
  { names: /^(bool|Boolean)$/, constraint: 'bool', parses: isBool },
  { names: /^[dD]ecimal$/, constraint: 'decimal', parses: isDecimal },
  { names: /^([dD]ouble|float|Single)$/, constraint: 'double', parses: isFloatingPoint },
  { names: /^(DateTime(Offset)?|DateOnly)$/, constraint: 'datetime', parses: isDateTime },
];

export function constraintFor(type: string | undefined): string | undefined {
  return valueTypeOf(type)?.constraint;
}

/** Whether it is certain that the type cannot hold the value. */
export function refuses(type: string | undefined, value: string): boolean {
  const valueType = valueTypeOf(type);
  return valueType?.parses(value) === false;
}

/** A value that the constraints pass and the type refuses, where the two plainly disagree. */
export function refusedValue(constraints: readonly Constraint[], type: string | undefined): Refusal | undefined {
  const constraint =
    constraints.find(({ valueType }) => valueType) ??
    constraints.find(({ bounds, label }) => bounds ?? label === 'alpha');
  const valueType = constraint && valueTypeOf(type);
  if (!constraint || !valueType || (constraint.valueType === valueType.constraint && constraint.valueType))
    return undefined;
  const values = firstOf(valuesPassing(constraints), MOST_VALUES);
  const [first] = values;
  const edges = EDGES.filter((edge) => acceptsAll(constraints, edge));
  // `1.5` is a date and 32 digits are a GUID, but nobody means them so.
  const typical = /datetime|guid/.test(constraint.valueType ?? '') ? values.slice(0, 1) : [...values, ...edges];
  if (first !== undefined && typical.every((value) => valueType.parses(value) === false))
    return { constraint, value: first, isEveryValue: true };
  if (!constraint.valueType || !/^(int|long)$/.test(valueType.constraint ?? '')) return undefined;
  const value = edges.find((edge) => !valueType.parses(edge));
  return value === undefined ? undefined : { constraint, value, isEveryValue: false };
}

function valueTypeOf(type: string | undefined): ValueType | undefined {
  return VALUE_TYPES.find(({ names }) => names.test(type ?? ''));
}

function within({ min, max }: NonNullable<Constraint['bounds']>): ValueType['parses'] {
  return (value) => {
    const number = parseInteger(value);
    return number !== undefined && min <= number && number <= max;
  };
}
