/** .NET's character classes, and its idea of case. */
import { NO_CHARACTER, type Anchor, type CharacterSet } from './tree';

export const NEWLINE = 10;
export const anyCharacter: CharacterSet = () => true;

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|S[mcko]?|Z[slp]?|C[cfson]?)$/;
const BLOCKS = new Map<string, readonly [number, number]>([
  ['IsBasicLatin', [0, 0x7f]],
  ['IsLatin-1Supplement', [0x80, 0xff]],
  ['IsGreek', [0x370, 0x3ff]],
  ['IsCyrillic', [0x400, 0x4ff]],
  ['IsHebrew', [0x590, 0x5ff]],
  ['IsArabic', [0x600, 0x6ff]],
  ['IsCJKUnifiedIdeographs', [0x4e00, 0x9fff]],
]);

const isDigit = unicodeSet('0-9', '\\p{Nd}');
const isSpace = unicodeSet('\\t-\\r ', '\\x85\\p{Z}');
const isWord = unicodeSet('\\w', '\\p{L}\\p{Mn}\\p{Mc}\\p{Nd}\\p{Pc}');

/** `\d`, `\s`, `\w` and their opposites, by their letter. All of them reach beyond ASCII. */
export function shorthandSet(letter: string): CharacterSet | undefined {
  const set = { d: isDigit, s: isSpace, w: isWord }[letter.toLowerCase()];
  return set && (letter < 'a' ? complement(set) : set);
}

export function categorySet(name: string, ignoresCase: boolean): CharacterSet | undefined {
  if (!CATEGORY.test(name)) return undefined;
  const regex = new RegExp(`\\p{${ignoresCase && /^L[ult]$/.test(name) ? 'LC' : name}}`, 'u');
  return (code) => regex.test(String.fromCharCode(code));
}

export function blockRange(name: string): readonly [number, number] | undefined {
  return BLOCKS.get(name);
}

export function rangeSet(first: number, last: number, ignoresCase: boolean): CharacterSet {
  const has: CharacterSet = (code) => first <= code && code <= last;
  if (!ignoresCase) return has;
  return (code) => {
    const lower = lowerCase(code);
    const upper = String.fromCharCode(lower).toUpperCase().charCodeAt(0);
    return has(code) || has(lower) || (lowerCase(upper) === lower && has(upper));
  };
}

export function codeAt(text: string, index: number): number {
  return index >= 0 && index < text.length ? text.charCodeAt(index) : NO_CHARACTER;
}

export function complement(set: CharacterSet): CharacterSet {
  return (code) => !set(code);
}

export function lowerCase(code: number): number {
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code;
  const lower = String.fromCharCode(code).toLowerCase();
  return lower.length === 1 ? lower.charCodeAt(0) : code;
}

/** What names are made of, and what `\b` looks at: `\w` and the two zero-width joiners. */
export function isNameCharacter(code: number): boolean {
  return code !== NO_CHARACTER && (isWord(code) || code === 0x200c || code === 0x200d);
}

/** Whether an anchor holds between two characters. For `$` before a newline, that newline must also be the last. */
export function anchorHolds(anchor: Anchor, before: number, after: number): boolean {
  if (anchor === 'start') return before === NO_CHARACTER;
  if (anchor === 'end') return after === NO_CHARACTER;
  if (anchor === 'line-start') return before === NO_CHARACTER || before === NEWLINE;
  if (anchor === 'line-end' || anchor === 'last-line-end') return after === NO_CHARACTER || after === NEWLINE;
  return (isNameCharacter(before) !== isNameCharacter(after)) === (anchor === 'boundary');
}

/** Unicode's tables are loaded only when a character outside ASCII is tested. */
function unicodeSet(ascii: string, others: string): CharacterSet {
  let narrow: RegExp | undefined;
  let wide: RegExp | undefined;
  return (code) =>
    (code < 128 ? (narrow ??= new RegExp(`[${ascii}]`)) : (wide ??= new RegExp(`[${others}]`, 'u'))).test(
      String.fromCharCode(code),
    );
}
