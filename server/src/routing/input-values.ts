/** Texts and numbers that read naturally and pass the validation that is declared for an input, in any framework. */
import { valuesPassing } from '../templates/constraints/solver';
import { regexConstraint } from '../templates/regex/constraint';

export interface Validation {
  readonly min?: number;
  readonly max?: number;
  /** Of a text, or of a list. */
  readonly minLength?: number;
  readonly maxLength?: number;
  /** In .NET's syntax, which most of JavaScript's patterns also have. It must match the whole text, with its case. */
  readonly pattern?: string;
  readonly format?: TextFormat;
}

export type TextFormat = keyof typeof BY_FORMAT;

const BY_FORMAT = {
  email: 'ann@example.com',
  url: 'https://example.com/',
  phone: '+15555550100',
  card: '4111111111111111',
  base64: 'YWJj',
  uuid: '0f8fad5b-d9cb-469f-a165-70867728950e',
  date: '2024-05-17',
  time: '09:30:00',
  'date-time': '2024-05-17T09:30:00Z',
  password: 'Passw0rd!x',
} as const;

const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/e-?mail(address)?$/i, BY_FORMAT.email],
  [/(url|uri)$/i, BY_FORMAT.url],
  [/password$/i, BY_FORMAT.password],
  [/phone(number)?$/i, BY_FORMAT.phone],
  [/^(lang|language|culture|locale)$/i, 'en'],
  [/^user(name)?$/i, 'ann'],
  [/^id$|[a-z_]I[dD]$|_id$/, '7'],
];

/** A declared length is met up to this, so that no attribute can make an example huge. */
export const LONGEST_EXAMPLE = 1000;

export function textExample(name: string, validation: Validation = {}): string {
  const { minLength = 0, maxLength = Infinity, pattern, format } = validation;
  const natural = format ? BY_FORMAT[format] : (BY_NAME.find(([named]) => named.test(name))?.[1] ?? 'abc');
  const [least, most] = [Math.min(minLength, LONGEST_EXAMPLE), Math.max(maxLength, 0)];
  const short = format === 'email' && natural.length > most ? 'a@b.co' : natural;
  const fitted = (format === 'email' ? short.padStart(least, 'a') : short.padEnd(least, 'x')).slice(0, most);
  if (pattern === undefined) return fitted;
  const length = `^.{${least},${most <= LONGEST_EXAMPLE ? most : ''}}$`;
  const [passing] = valuesPassing([`^(?-i:${pattern})$`, length].map(regexConstraint), [fitted]);
  return passing ?? fitted;
}

export function numberExample({ min = -Infinity, max = Infinity }: Validation, isWhole: boolean): number {
  if (min < 1 && 1 < max) return 1;
  // The middle of a narrow range is right whether or not its ends belong to it.
  const inside = max - min <= 2 ? (min + max) / 2 : min >= 1 ? min + 1 : max - 1;
  if (!isWhole) return inside;
  return min <= 1 && 1 <= max ? 1 : Math.min(Math.ceil(inside), Math.floor(max));
}
