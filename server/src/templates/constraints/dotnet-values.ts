/** What .NET's TryParse methods accept under the invariant culture. */

export const INT_BOUNDS = { min: -(2n ** 31n), max: 2n ** 31n - 1n } as const;
export const LONG_BOUNDS = { min: -(2n ** 63n), max: 2n ** 63n - 1n } as const;

const HEX_GROUPS = '[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}';
export const GUID_PATTERN = `^(?:${HEX_GROUPS}|[0-9a-f]{32}|\\{${HEX_GROUPS}\\}|\\(${HEX_GROUPS}\\))$`;
const GUID = new RegExp(GUID_PATTERN, 'i');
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

/** DateTime.TryParse accepts many loose forms. This decides the common ones and leaves the rest undecided. */
export function isDateTime(value: string): boolean | undefined {
  const text = value.trim();
  const iso =
    /^(\d{4})[-./](\d\d?)[-./](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?$/i.exec(text);
  if (iso) {
    const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = iso
      .slice(1)
      .map((part) => Number(part ?? 0));
    return isDate(year, month, day) && hour < 24 && minute < 60 && second < 60;
  }
  const monthFirst = /^(\d\d?)[-./](\d\d?)(?:[-./](\d{4}))?$/.exec(text);
  if (monthFirst && isDate(Number(monthFirst[3] ?? 2001), Number(monthFirst[1]), Number(monthFirst[2]))) return true;
  if (/^[+-]?\d*$|^\D*$|\d{9}/.test(text) || isGuid(text)) return false;
  const words = text.match(/[a-z]+/gi) ?? [];
  return words.every((word) => DATE_WORD.test(word)) ? undefined : false;
}

const DATE_WORD =
  /^(t|z|gmt|[ap]m?|a|d|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]*)$/i;

function isDate(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return year > 0 && day > 0 && day <= days;
}
