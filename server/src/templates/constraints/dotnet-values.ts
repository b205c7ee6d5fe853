/** What .NET's TryParse methods accept under the invariant culture. */

export const INT_BOUNDS = { min: -(2n ** 31n), max: 2n ** 31n - 1n } as const;
export const LONG_BOUNDS = { min: -(2n ** 63n), max: 2n ** 63n - 1n } as const;

const HEX_GROUPS = '[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}';
export const GUID_PATTERN = `^${HEX_GROUPS}$`;
/** Every value that parses as a GUID has this form. */
export const GUID_OUTLINE =
  '^\\s*(?:[0-9a-f]{32}|[{(]?[0-9a-fx+]{8}(?:-[0-9a-fx+]{4}){3}-[0-9a-fx+]{12}[})]?|\\{\\s*0(?:[^,]{2,},){10}.+\\})\\s*$';
/** For the sake of old code, each group may give up its first digits to a '+' or a '0x'. */
const LOOSE_GROUPS = '(?=.{8}-.{4}-.{4}-.{4}-.{12}[})]?$)(?:\\+?(?:0x)?[0-9a-f]+-){4}\\+?(?:0x)?[0-9a-f]*[0-9a-f]{9}';
const GUID = new RegExp(`^(?:${LOOSE_GROUPS}|[0-9a-f]{32}|\\{${LOOSE_GROUPS}\\}|\\(${LOOSE_GROUPS}\\))$`, 'i');
const GUID_AS_STRUCT = /^\{0x[0-9a-f]{1,8}(,0x[0-9a-f]{1,4}){2},\{0x[0-9a-f]{1,2}(,0x[0-9a-f]{1,2}){7}\}\}$/i;

export function parseInteger(value: string): bigint | undefined {
  const digits = /^[\t-\r ]*([+-]?\d+)[\t-\r ]*$/.exec(value)?.[1];
  return digits === undefined ? undefined : BigInt(digits.replace('+', ''));
}

export function isBool(value: string): boolean {
  return /^(true|false)$/i.test(value.trim());
}

export function isGuid(value: string): boolean {
  return GUID.test(value.trim()) || GUID_AS_STRUCT.test(value.replace(/\s/g, ''));
}

/** The sign may also trail, and commas may stand anywhere after the first digit of the whole part. */
export function isDecimal(value: string): boolean {
  const found = /^([+-]?)(\d[\d,]*(?:\.\d*)?|\.\d+) *([+-]?)$/.exec(value.trim());
  if (!found || (found[1] && found[3])) return false;
  return BigInt(found[2]?.replace(/,|\..*/g, '') || '0') < 2n ** 96n;
}

/** A number too large for the type still parses, as infinity. */
export function isFloatingPoint(value: string): boolean {
  return /^[+-]?((\d[\d,]*(\.\d*)?|\.\d+)(e[+-]?\d+)?|nan|infinity)$/i.test(value.trim());
}

export { isDateTime } from './dates';
