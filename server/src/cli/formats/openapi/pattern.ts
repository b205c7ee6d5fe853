/** Routers match a regex without regard to case, and an OpenAPI pattern has no flags: `^[a-f]x$` is `^[a-fA-F][xX]$`. */
import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp';

/** Empty where no pattern says the same, or where validators, which read it with the `u` flag, would refuse it. */
export function withoutCase(source: string): [string] | [] {
  const insertions: [at: number, text: string][] = [];
  let isExact = true;
  try {
    visitRegExpAST(new RegExpParser().parsePattern(source, 0, source.length, { unicode: true }), {
      onCharacterEnter({ parent, start, end, value }) {
        const other = otherCase(value);
        if (!other || parent.type === 'CharacterClassRange') return;
        if (parent.type === 'CharacterClass') insertions.push([end, other]);
        else insertions.push([start, '['], [end, `${other}]`]);
      },
      onCharacterClassRangeEnter(range) {
        if (range.max.value > 0x7f) isExact = false;
        else insertions.push([range.end, otherRanges(range)]);
      },
      onBackreferenceEnter: () => (isExact = false),
    });
  } catch {
    return [];
  }
  if (!isExact || /\\(?:[pP]|u\{)/.test(source)) return [];
  let [pattern, done] = ['', 0];
  for (const [at, text] of insertions) [pattern, done] = [pattern + source.slice(done, at) + text, at];
  return [pattern + source.slice(done)];
}

function otherCase(code: number): string | undefined {
  const letter = String.fromCodePoint(code);
  return [letter.toUpperCase(), letter.toLowerCase()].find((other) => other !== letter && other.length === 1);
}

/** The letters of the range in their other case, unless the class lists them too. */
function otherRanges({ min, max, parent }: AST.CharacterClassRange): string {
  const ranges = ['AZ', 'az'].map((ends) => {
    const [from, to] = [Math.max(min.value, ends.charCodeAt(0)), Math.min(max.value, ends.charCodeAt(1))];
    return from <= to ? `${otherCase(from)}-${otherCase(to)}` : '';
  });
  return ranges.filter((range) => !parent.elements.some(({ raw }) => raw === range)).join('');
}
