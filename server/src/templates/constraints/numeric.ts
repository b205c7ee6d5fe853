/** The built-in constraints that take numbers: bounds on a value, and bounds on its length. */
import { countOf, listOf } from '../../text/prose';
import { byArgument, labelOf, type Constraint, type ConstraintDefinition, type InvalidConstraint } from './constraint';
import { INT_BOUNDS, LONG_BOUNDS, parseInteger } from './dotnet-values';
import { rangePatterns } from './range-patterns';

export type Behaviour = Omit<Constraint, 'label'>;
type Bounds = NonNullable<Constraint['bounds']>;

const INTEGERS = ['int', 'long', 'short', 'byte', 'uint', 'ulong', 'ushort'];

export const NUMERIC_CONSTRAINTS: readonly ConstraintDefinition[] = [
  numeric('min', 'A whole number of at least this value.', [['minimum']], INTEGERS, ([min = 0n]) =>
    wholeNumbers(`a whole number of at least ${min}`, { ...LONG_BOUNDS, min }),
  ),
  numeric('max', 'A whole number of at most this value.', [['maximum']], INTEGERS, ([max = 0n]) =>
    wholeNumbers(`a whole number of at most ${max}`, { ...LONG_BOUNDS, max }),
  ),
  numeric(
    'range',
    'A whole number within these bounds, both included.',
    [['minimum', 'maximum']],
    INTEGERS,
    ([min = 0n, max = 0n]) =>
      min > max ? backwards('range', min, max) : wholeNumbers(`a whole number from ${min} to ${max}`, { min, max }),
  ),
  numeric('minlength', 'Text of at least this many characters.', [['minimum']], ['string'], ([min = 0n]) =>
    lengths(min, undefined),
  ),
  numeric('maxlength', 'Text of at most this many characters.', [['maximum']], ['string'], ([max = 0n]) =>
    lengths(0n, max),
  ),
  numeric(
    'length',
    'Text of this length, or of a length within these bounds.',
    [['length'], ['minimum', 'maximum']],
    ['string'],
    ([min = 0n, max = min]) => (min > max && max >= 0n ? backwards('length', min, max) : lengths(min, max)),
  ),
];

function numeric(
  name: string,
  description: string,
  signatures: readonly (readonly string[])[],
  suits: readonly string[],
  behave: (numbers: readonly bigint[]) => Behaviour | InvalidConstraint,
): ConstraintDefinition {
  const create = (argument: string | undefined): Constraint | InvalidConstraint => {
    const written = argument ? argument.split(',') : [];
    if (!signatures.some((signature) => signature.length === written.length)) {
      const forms = signatures.map((signature) => `${name}(${signature.join(',')})`);
      const [, low, high] = /^\s*(\d+)\s*(?:-|\.\.|;| )\s*(\d+)\s*$/.exec(argument ?? '') ?? [];
      return {
        replacement: name === 'range' && Number(low) <= Number(high) ? `range(${low},${high})` : undefined,
        problem: `'${name}' is written ${listOf(forms, 'or')}, but has ${countOf(written.length, 'argument')} here.`,
      };
    }
    const numbers: bigint[] = [];
    for (const text of written) {
      const number = parseInteger(text);
      if (!isWithin(number, LONG_BOUNDS))
        return { problem: `'${name}' takes whole numbers of 64 bits, and '${text.trim()}' is not one.` };
      numbers.push(number);
    }
    const behaviour = behave(numbers);
    return 'problem' in behaviour ? behaviour : { label: labelOf(name, numbers.join(',')), ...behaviour };
  };
  return { name, description, signatures, suits, create: byArgument(create) };
}

export function wholeNumbers(meaning: string, bounds: Bounds): Behaviour {
  return {
    meaning,
    accepts: (value) => isWithin(parseInteger(value), bounds),
    samples: [7n, 42n, bounds.min, bounds.max, 0n, -1n].filter((number) => isWithin(number, bounds)).map(String),
    bounds,
    ...rangePatterns(bounds.min, bounds.max),
  };
}

function lengths(min: bigint, max: bigint | undefined): Behaviour | InvalidConstraint {
  if (![min, max ?? 0n].every((length) => isWithin(length, { min: 0n, max: INT_BOUNDS.max }))) {
    return { problem: `A length must lie between 0 and ${INT_BOUNDS.max}.` };
  }
  const extent =
    max === undefined ? `at least ${min}` : min === max ? `${min}` : min === 0n ? `at most ${max}` : `${min} to ${max}`;
  const edges = [min, max ?? min + 40n].map(Number).filter((length) => length > 0 && length <= 2048);
  return {
    meaning: `${extent} character${(max ?? min) === 1n ? '' : 's'} long`,
    accepts: (value) => value.length >= min && (max === undefined || value.length <= max),
    samples: edges.flatMap((length) => [''.padEnd(length, 'abcdefgh'), ''.padEnd(length, '1234567890')]),
    pattern: `^.{${min},${max ?? ''}}$`,
    isPatternExact: true,
  };
}

function backwards(name: string, min: bigint, max: bigint): InvalidConstraint {
  return { problem: `The lower bound ${min} is above the upper bound ${max}.`, replacement: `${name}(${max},${min})` };
}

function isWithin(number: bigint | undefined, { min, max }: Bounds): number is bigint {
  return number !== undefined && min <= number && number <= max;
}
