/** The constraints that ASP.NET Core registers. */
import { regexConstraint } from '../regex/constraint';
import { byArgument, type ConstraintDefinition } from './constraint';
import { isDateTime } from './dates';
import {
  GUID_OUTLINE,
  GUID_PATTERN,
  INT_BOUNDS,
  LONG_BOUNDS,
  isBool,
  isDecimal,
  isFloatingPoint,
  isGuid,
} from './dotnet-values';
import { NUMERIC_CONSTRAINTS, wholeNumbers, type Behaviour } from './numeric';

const NUMBER_PATTERN = '^-?(?:0|[1-9][0-9]{0,18})(?:\\.[0-9]+)?$';
const FILE_NAME = '\\.[^./][^/]*$';

export const BUILT_IN_CONSTRAINTS: readonly ConstraintDefinition[] = [
  plain('int', ['int', 'short', 'byte', 'ushort'], { ...wholeNumbers('an int', INT_BOUNDS), valueType: 'int' }),
  plain('long', ['long', 'uint', 'ulong'], { ...wholeNumbers('a long', LONG_BOUNDS), valueType: 'long' }),
  plain('bool', ['bool'], {
    meaning: 'true or false',
    accepts: isBool,
    samples: ['true', 'false'],
    pattern: '^(?:true|false)$',
    outline: '^\\s*(?:true|false)\\s*$',
    valueType: 'bool',
  }),
  plain('guid', ['guid'], {
    meaning: 'a GUID',
    accepts: isGuid,
    samples: [
      '0f8fad5b-d9cb-469f-a165-70867728950e',
      '0f8fad5bd9cb469fa16570867728950e',
      '12345678-1234-1234-1234-123456789012',
    ],
    pattern: GUID_PATTERN,
    outline: GUID_OUTLINE,
    valueType: 'guid',
  }),
  plain('datetime', ['datetime', 'datetimeoffset', 'dateonly'], {
    meaning: 'a date or time',
    accepts: isDateTime,
    samples: ['2024-05-17', '2024-05-17T09:30:00', '1.5'],
    pattern:
      '^(?:20[0-9]{2}-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|1[0-9]|2[0-8]))?|(?:[1-9]|1[0-2])[-.](?:[1-9]|1[0-9]|2[0-8]))$',
    outline: '^(?=.*[0-9]).*[^0-9]',
    valueType: 'datetime',
  }),
  plain('decimal', ['decimal'], {
    meaning: 'a decimal number',
    accepts: isDecimal,
    samples: ['1.5', '7', '-1,000.01'],
    pattern: NUMBER_PATTERN,
    outline: '^\\s*[+-]?(?:[0-9][0-9,]*\\.?|\\.[0-9])[0-9]*\\s*[+-]?\\s*$',
    valueType: 'decimal',
  }),
  ...['double', 'float'].map((name) =>
    plain(name, [name], {
      meaning: 'a floating-point number',
      accepts: isFloatingPoint,
      samples: ['1.5', '7', '1e3'],
      pattern: NUMBER_PATTERN,
      outline: '^\\s*[+-]?(?:(?:[0-9][0-9,]*\\.?|\\.[0-9])[0-9]*(?:e[+-]?[0-9]+)?|nan|infinity)\\s*$',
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
    pattern: '.',
    isPatternExact: true,
  }),
  plain('file', ['string'], {
    meaning: 'a file name with an extension',
    accepts: isFileName,
    samples: ['report.pdf'],
    pattern: FILE_NAME,
    isPatternExact: true,
  }),
  plain('nonfile', ['string'], {
    meaning: 'a name without a file extension',
    accepts: (value) => !isFileName(value),
    samples: [],
    pattern: `^(?!.*${FILE_NAME})`,
    isPatternExact: true,
  }),
  ...NUMERIC_CONSTRAINTS,
  {
    name: 'regex',
    description: 'Text in which this .NET regular expression finds a match, without regard to case.',
    signatures: [['pattern']],
    suits: ['string'],
    create: byArgument((argument) =>
      argument !== undefined ? regexConstraint(argument) : { problem: "'regex' needs a pattern." },
    ),
  },
];

function plain(name: string, suits: readonly string[], behaviour: Behaviour): ConstraintDefinition {
  const constraint = { label: name, ...behaviour };
  return {
    name,
    description: `The value must be ${behaviour.meaning}.`,
    signatures: [[]],
    suits,
    create: (argument) =>
      argument !== undefined ? { problem: `'${name}' takes no argument.`, replacement: name } : constraint,
  };
}

function isFileName(value: string): boolean {
  return /\.[^.]/.test(value.slice(value.lastIndexOf('/') + 1));
}
