/** Seeded properties of the parsers and solvers. FUZZ_RUNS and FUZZ_SEED turn them into a longer search. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAspNetTemplate } from '../../server/src/templates/aspnet/parser';
import { parseWithTokens } from '../../server/src/templates/aspnet/tokens';
import { BUILT_IN_CONSTRAINTS } from '../../server/src/templates/constraints/built-in';
import { acceptsAll, isUsable } from '../../server/src/templates/constraints/constraint';
import { rangePatterns } from '../../server/src/templates/constraints/range-patterns';
import { implies, isUnsatisfiable } from '../../server/src/templates/constraints/solver';
import { walksToMatch, wordsMatching } from '../../server/src/templates/regex/automata';
import { findsMatch } from '../../server/src/templates/regex/matcher';
import { parseRegex } from '../../server/src/templates/regex/parser';
import { derivedText } from '../../server/src/text/traced';

const RUNS = Number(process.env.FUZZ_RUNS ?? 500);
const check = (name: string, property: fc.IProperty<never>) =>
  test(name, () => fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: RUNS }), RUNS * 100);
const textOf = (parts: string, maxLength: number) =>
  fc.string({
    unit: fc.oneof(
      { weight: 20, arbitrary: fc.constantFrom(...parts.split(' ')) },
      fc.string({ unit: 'binary', maxLength: 1 }),
    ),
    maxLength,
    size: 'max',
  });

const templates = textOf(
  '{ { } } {{ }} / / a {a {b} ? * : = ( ) :int :regex( [ ] [[ ]] [action] ~ . $ < > \\ %20 #',
  14,
);
const regexes = textOf(
  'a b 1 . \\d \\w \\b ^ $ * + ? {2} {1,3} ( ) ) (?: (?= (?! (?<= (?> \\1 | [ ] [^ - [a-b] (?-i) \\ \\p{L}',
  10,
);
const values = fc.string({ unit: fc.constantFrom(...'abA1-'), maxLength: 6 });

function rangesIn(value: unknown): { start: number; end: number }[] {
  if (typeof value !== 'object' || value === null) return [];
  return [...('start' in value ? [value as never] : []), ...Object.values(value).flatMap(rangesIn)];
}

check(
  'any string parses as a template, with every range inside it',
  fc.property(templates, fc.boolean(), (written, hasTokens) => {
    const source = derivedText(written);
    const { text, segments, errors } = hasTokens
      ? parseWithTokens(source, new Map([['action', 'Get']]))
      : parseAspNetTemplate(source);
    const outside = rangesIn([segments, errors]).filter(
      ({ start, end }) => start < 0 || start > end || end > text.value.length,
    );
    expect(outside).toEqual([]);
  }),
);

test('the brackets of one regex make one error, and not one each with a repair of them all', () =>
  expect(parseWithTokens(derivedText(`{a:regex(${'a]'.repeat(2000)})}`), new Map()).errors).toHaveLength(1));

check(
  'any string parses as a regex, and backtracking and the automaton agree on it',
  fc.property(regexes, fc.array(values, { minLength: 4 }), (pattern, texts) => {
    const regex = parseRegex(pattern);
    if (regex.kind !== 'parsed') return void expect(regex.problem).not.toBe('');
    const words = wordsMatching({ all: [pattern], letters: (code) => code > 32 && code < 127 }, 20_000);
    for (const word of words ?? []) expect(findsMatch(regex, word), word).not.toBe(false);
    for (const text of texts) {
      const [verdict, walked] = [findsMatch(regex, text), walksToMatch(regex, text)];
      if (verdict !== undefined && walked !== undefined) expect(walked, text).toBe(verdict);
      if (verdict && text) expect(words, text).not.toEqual([]);
    }
  }),
);

check(
  'the regex of a range finds the numbers within it and no other',
  fc.property(fc.bigInt(-1200n, 1200n), fc.bigInt(0n, 1200n), fc.bigInt(-1300n, 2500n), (min, width, other) => {
    const { pattern, outline } = rangePatterns(min, min + width);
    for (const number of [other, min - 1n, min, min + width, min + width + 1n]) {
      const isWithin = min <= number && number <= min + width;
      expect(new RegExp(pattern).test(String(number))).toBe(isWithin);
      expect(new RegExp(outline).test(String(number).replace(/\d/, '00$&'))).toBe(isWithin);
    }
  }),
);

const uses =
  'int long bool guid datetime decimal double alpha required file nonfile min(5) max(-1) range(0,99) length(3) minlength(5) maxlength(2) regex(^\\d+$) regex(a) regex(^[^.]+$) regex(-)';
const constraints = fc.uniqueArray(fc.constantFrom(...uses.split(' ')), { minLength: 1, maxLength: 2 }).map((chosen) =>
  chosen
    .map((use) => /^(\w+)(?:\((.*)\))?$/.exec(use)!)
    .map(([, name, argument]) => BUILT_IN_CONSTRAINTS.find((definition) => definition.name === name)!.create(argument))
    .filter(isUsable),
);
const VALUES =
  '7 -1 007 +7 100 3000000000 1.5 1,000 1e3 5- NaN true abc a.b a. 2024-05-17 12:30 0f8fad5b-d9cb-469f-a165-70867728950e'.split(
    ' ',
  );

check(
  'no value refutes what the solver takes as proved',
  fc.property(constraints, constraints, (narrow, wide) => {
    const passing = VALUES.filter((value) => acceptsAll(narrow, value));
    if (isUnsatisfiable(narrow, false)) expect(passing).toEqual([]);
    if (implies(narrow, wide)) expect(passing.filter((value) => !acceptsAll(wide, value))).toEqual([]);
  }),
);
