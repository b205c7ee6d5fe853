/** Answers questions about regexes with finite automata. Each answer is undefined where it is past the limits. */
import {
  CharSet,
  DFA,
  JS,
  NFA,
  Transformers,
  Words,
  combineTransformers,
  getIntersectionWordSets,
  transform,
} from 'refa';
import { LIMITS } from '../../text/limits';

const OPTIONS = { maxCharacter: 0xffff };
const MOST_WORDS = 12;

/** The shortest strings in which every pattern of `all` finds a match and none of `none` does. */
export function wordsMatching(all: readonly string[], none: readonly string[] = []): string[] | undefined {
  try {
    let language = NFA.all(OPTIONS);
    for (const other of [...all.map(automatonOf), ...none.map(complementOf)]) {
      language = NFA.fromIntersection(language, other, new NFA.LimitedNodeFactory(LIMITS.automatonStates));
    }
    const words: string[] = [];
    if (language.isEmpty) return words;
    for (const sets of getIntersectionWordSets(language, NFA.all(OPTIONS), LIMITS.automatonStates)) {
      if (words.push(Words.fromUTF16ToString(sets.map(readableCharacter))) >= MOST_WORDS) break;
    }
    return words;
  } catch {
    // refa throws on back-references, on assertions that it cannot apply, and when an automaton grows past its limit.
    return undefined;
  }
}

function automatonOf(pattern: string): NFA {
  const parser = JS.Parser.fromLiteral({ source: `(?<![^])[^]*(?:${pattern})[^]*(?![^])`, flags: 'i' });
  const { expression } = parser.parse({ backreferences: 'throw', maxNodes: LIMITS.automatonStates });
  const applied = transform(Transformers.simplify({ ignoreAmbiguity: true, ignoreOrder: true }), expression, {
    maxPasses: 20,
  });
  const bare = transform(
    combineTransformers([Transformers.patternEdgeAssertions({ inline: true, remove: true })]),
    applied,
  );
  return NFA.fromRegex(bare, OPTIONS, { assertions: 'throw' }, new NFA.LimitedNodeFactory(LIMITS.automatonStates));
}

function complementOf(pattern: string): NFA {
  const automaton = DFA.fromFA(automatonOf(pattern), new DFA.LimitedNodeFactory(LIMITS.automatonStates));
  automaton.complement();
  return NFA.fromFA(automaton);
}

function readableCharacter(set: CharSet): number {
  const preferred = [...'a1bcdefghijklmnopqrstuvwxyz234567890-_'].map((letter) => letter.charCodeAt(0));
  return preferred.find((code) => set.has(code)) ?? Words.pickMostReadableCharacter(set) ?? 0;
}
