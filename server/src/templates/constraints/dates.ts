/** What DateTime.TryParse accepts under the invariant culture. It takes many loose forms, and the rare ones stay undecided. */

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const OTHER_WORDS = /^(t|z|gmt|[ap]m|ad?|d|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?)$/;
const TIME =
  /(?:^|(?<=\d)t| )(\d\d?):(\d\d?)(?::(\d\d?)(?:\.\d+)?)?(?: ?([ap])m)?(?:z|[+-](0\d|1[0-3])(?::?[0-5]\d)?)?$/;
/** Every number but one such as `1.5`. */
const NUMBER = /^(?:[+-]?(?:\d+\.?|\.\d+)|[+-]\d+\.\d+|\d+[+-]|\d+(?:\.\d+){3})$/;
const FIELDS = /^([a-z]+|\d+)(?:[-./ ]|, ?)([a-z]+|\d+)(?:(?:[-./ ]|, ?)([a-z]+|\d+))?$/;

export function isDateTime(value: string): boolean | undefined {
  const text = value.trim().toLowerCase();
  const words = text.match(/[a-z]+/g) ?? [];
  if (!words.every((word) => monthOf(word) > 0 || OTHER_WORDS.test(word))) return false;
  if (NUMBER.test(text) || /^\D*$|^a\d+$|%|(?<![.\d])\d{9}/.test(text)) return false;
  const time = TIME.exec(text);
  if (!time) return isDate(text);
  const [hour = 0, minute = 0, second = 0] = time.slice(1, 4).map((part) => Number(part ?? 0));
  const date = text.slice(0, time.index);
  if (hour > (time[4] === 'a' ? 12 : 23) || minute > 59 || second > 59) return false;
  return date === '' || (/^[^-./ ]+([-./ ][^-./ ]+){2}$/.test(date) ? isDate(date) : undefined);
}

/** A number of three digits or more is the year. Without one, the month comes first: `1.5` is the fifth of January. */
function isDate(text: string): boolean | undefined {
  const fields = FIELDS.exec(text)?.slice(1).filter(Boolean);
  const named = fields?.filter((field) => /[a-z]/.test(field)) ?? [];
  if (!fields || named.length > 1 || named.some((word) => monthOf(word) === 0)) return undefined;
  const years = fields.filter((field) => /\d{3}/.test(field));
  const numbers = fields.filter((field) => /^\d\d?$/.test(field)).map(Number);
  const [month = 0, day = 1, shortYear] = [...named.map(monthOf), ...numbers];
  const [year] = years;
  if (years.length > 1) return false;
  if (fields.length === 3 && year === fields[1]) return undefined;
  if (year !== undefined) return isDay(Number(year), month, day);
  // Beside a month's name, a number may be the day or the year; and February's length depends on the current year.
  const verdict = isDay(2000 + (shortYear ?? 0), month, day);
  const isOpen = named.length > 0 ? !verdict || shortYear !== undefined : false;
  return isOpen || (month === 2 && day === 29 && shortYear === undefined) ? undefined : verdict;
}

function monthOf(word: string): number {
  return MONTHS.findIndex((name) => name === word || name.slice(0, 3) === word) + 1;
}

function isDay(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return year > 0 && year <= 9999 && day > 0 && day <= days;
}
