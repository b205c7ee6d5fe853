/** The constraints that ASP.NET Core registers. */
import { countOf, listOf } from '../../text/prose';
import { regexConstraint } from '../regex/constraint';
import { labelOf, type Constraint, type ConstraintDefinition, type InvalidConstraint } from './constraint';
import {
  GUID_PATTERN,
  INT_BOUNDS,
  LONG_BOUNDS,
  isBool,
  isDateTime,
  isDecimal,
  isFloatingPoint,
  isGuid,
  parseInteger,
} from './dotnet-values';

type Behaviour = Omit<Constraint, 'label'>;
type Bounds = NonNullable<Constraint['bounds']>;

const INTEGERS = ['int', 'long', 'short', 'byte', 'uint', 'ulong', 'ushort'];
const NUMBER_PATTERN = '^[+-]?\\d+(?:\\.\\d+)?$';
const FILE_NAME = /\.[^/]*[^./][^/]*$/;

export const BUILT_IN_CONSTRAINTS: readonly ConstraintDefinition[] = [
  plain('int', ['int', 'short', 'byte', 'ushort'], { ...wholeNumbers('an int', INT_BOUNDS), valueType: 'int' }),
  plain('long', ['long', 'uint', 'ulong'], { ...wholeNumbers('a long', LONG_BOUNDS), valueType: 'long' }),
  plain('bool', ['bool'], {
    meaning: 'true or false',
    accepts: isBool,
    samples: ['true', 'false'],
    pattern: '^(?:true|false)$',
    valueType: 'bool',
  }),
  plain('guid', ['guid'], {
    meaning: 'a GUID',
    accepts: isGuid,
    samples: ['0f8fad5b-d9cb-469f-a165-70867728950e', '0f8fad5bd9cb469fa16570867728950e'],
    pattern: GUID_PATTERN,
    valueType: 'guid',
  }),
  plain('datetime', ['datetime', 'datetimeoffset', 'dateonly'], {
    meaning: 'a date or time',
    accepts: isDateTime,
    samples: ['2024-05-17', '2024-05-17T09:30:00', '1.5'],
    pattern: '^20\\d\\d-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])$',
    valueType: 'datetime',
  }),
  plain('decimal', ['decimal'], {
    meaning: 'a decimal number',
    accepts: isDecimal,
    samples: ['1.5', '7', '-1,000.01'],
    pattern: NUMBER_PATTERN,
    valueType: 'decimal',
  }),
  ...['double', 'float'].map((name) =>
    plain(name, [name], {
      meaning: 'a floating-point number',
      accepts: isFloatingPoint,
      samples: ['1.5', '7', '1e3'],
      pattern: NUMBER_PATTERN,
      valueType: name,
    }),
  ),
  plain('alpha', ['string'], {
    meaning: 'made of the letters A to Z',
    accepts: (value) => /^[a-z]*$/i.test(value),
    samples: ['abc'],
    pattern: '^[a-z]*$',
    isPatternExact: true,
  }),
  plain('required', ['string'], {
    meaning: 'present',
    accepts: (value) => value !== '',
    samples: [],
    pattern: '[^]',
    isPatternExact: true,
  }),
  plain('file', ['string'], {
    meaning: 'a file name with an extension',
    accepts: (value) => FILE_NAME.test(value),
    samples: ['report.pdf'],
    pattern: FILE_NAME.source,
    isPatternExact: true,
  }),
  plain('nonfile', ['string'], {
    meaning: 'a name without a file extension',
    accepts: (value) => !FILE_NAME.test(value),
    samples: [],
    pattern: '^[^.]*$',
  }),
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
  {
    name: 'regex',
    description: 'Text in which this .NET regular expression finds a match, without regard to case.',
    signatures: [['pattern']],
    suits: ['string'],
    create: (argument) => (argument ? regexConstraint(argument) : { problem: "'regex' needs a pattern." }),
  },
];

function plain(name: string, suits: readonly string[], behaviour: Behaviour): ConstraintDefinition {
  const constraint = { label: name, ...behaviour };
  return {
    name,
    description: `The value must be ${behaviour.meaning}.`,
    signatures: [[]],
    suits,
    create: (argument) => (argument ? { problem: `'${name}' takes no argument.`, replacement: name } : constraint),
  };
}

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
      return {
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
  return { name, description, signatures, suits, create };
}

function wholeNumbers(meaning: string, bounds: Bounds): Behaviour {
  return {
    meaning,
    accepts: (value) => isWithin(parseInteger(value), bounds),
    samples: [7n, 42n, bounds.min, bounds.max, 0n, -1n].filter((number) => isWithin(number, bounds)).map(String),
    pattern: '^[+-]?\\d+$',
    bounds,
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
    pattern: `^[^]{${min},${max ?? ''}}$`,
    isPatternExact: true,
  };
}

function backwards(name: string, min: bigint, max: bigint): InvalidConstraint {
  return { problem: `The lower bound ${min} is above the upper bound ${max}.`, replacement: `${name}(${max},${min})` };
}

function isWithin(number: bigint | undefined, { min, max }: Bounds): number is bigint {
  return number !== undefined && min <= number && number <= max;
}
