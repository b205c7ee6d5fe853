/** Finds text that several regexes match and others do not, or proves that there is none. */
import { LIMITS } from '../../text/limits';
import { GaveUp, withinBudget } from './budget';
import { NEWLINE, anyCharacter, codeAt, isNameCharacter } from './characters';
import { Derivatives, type State } from './derivatives';
import { parseRegex } from './parser';
import { NO_CHARACTER, type CharacterSet, type Regex, type RegexNode } from './tree';

const MOST_WORDS = 6;
const READABLE = 'a1bcdefghijklmnopqrstuvwxyz234567890-_.ABCDEFGHIJKLMNOPQRSTUVWXYZ~@!$+,=:';
/** One of each Unicode category, then the two that regexes treat apart from theirs: next-line and the Kelvin sign. */
const BEYOND_ASCII = 'éÀǅʰא\u0300\u0903\u0488٣Ⅰ²‿‐⁅⁆«»¡±£¨©\xa0\u2028\u2029\x80\xad\u200c\ud800\ue000\u0378\x85\u212a';
const ANY_TEXT: RegexNode = {
  kind: 'repeat',
  body: { kind: 'character', has: anyCharacter },
  min: 0,
  max: Infinity,
  isLazy: true,
};

/** Strings, never the empty one, in which every pattern of `all` finds a match and none of `none` does. */
export interface Search {
  readonly all: readonly string[];
  readonly none?: readonly string[];
  /** The characters that they may hold. */
  readonly letters: CharacterSet;
}

/**
 * The shortest such strings. An empty list proves that there are none. Undefined past `steps`, and for look-behinds,
 * atomic groups and back-references.
 */
export function wordsMatching({ all, none = [], letters }: Search, steps: number): string[] | undefined {
  const regexes = [...all, ...none].map(parseRegex);
  if (!regexes.every((regex) => regex.kind === 'parsed')) return undefined;
  const words: string[] = [];
  const isFinished = withinBudget(steps, (spend) => {
    const automaton = new Derivatives(spend);
    const searches = regexes.map((regex) => searchFor(automaton, regex));
    const refused = automaton.combine('none', searches.slice(all.length));
    const start = automaton.combine('and', [...searches.slice(0, all.length), refused]);
    const alphabet = alphabetOf(regexes, letters, steps);
    for (const word of explore(automaton, start, alphabet)) if (words.push(word) >= MOST_WORDS) break;
    return true;
  });
  return isFinished || words.length > 0 ? words : undefined;
}

/** Judges one text without backtracking, which settles `^(a+)+$` however long the text is. */
export function walksToMatch(regex: Regex, text: string): boolean | undefined {
  return withinBudget(LIMITS.regexSteps, (spend) => {
    const automaton = new Derivatives(spend);
    let state = searchFor(automaton, regex);
    for (let at = 0; at <= text.length; at++) state = automaton.step(state, codeAt(text, at - 1), codeAt(text, at));
    return state === true;
  });
}

function searchFor(automaton: Derivatives, { root }: Regex): State {
  return isAnchored(root) ? automaton.todo(root) : automaton.todo(ANY_TEXT, automaton.todo(root));
}

/** Breadth first. What anchors see of the character before is a part of the state. */
function* explore(automaton: Derivatives, start: State, alphabet: readonly number[]): Generator<string> {
  const letters = alphabet.map((code) => ({ code, kind: code === NEWLINE ? 'n' : isNameCharacter(code) ? 'w' : '-' }));
  const seen = new Set<string>();
  const queue = [{ state: start, before: NO_CHARACTER, word: '' }];
  for (const { state, before, word } of queue) {
    if (word !== '' && automaton.step(state, before, NO_CHARACTER) === true) yield word;
    for (const { code, kind } of letters) {
      const next = automaton.step(state, before, code);
      if (next === false || seen.size === seen.add(kind + (next === true ? '' : next.id)).size) continue;
      queue.push({ state: next, before: code, word: word + String.fromCharCode(code) });
    }
  }
}

/** One character, the most readable, for each group of characters that the regexes do not tell apart. */
function alphabetOf(regexes: readonly Regex[], letters: CharacterSet, steps: number): number[] {
  const sets = [
    isNameCharacter,
    (code: number) => code === NEWLINE,
    ...new Set(regexes.flatMap(({ root }) => setsOf(root))),
  ];
  const codesOf = (text: string): number[] => text.split('').map((letter) => letter.charCodeAt(0));
  const isAscii = regexes.every((regex) => regex.isAscii);
  const printable = Array.from({ length: 94 }, (_, index) => index + 33);
  const size = isAscii ? 128 : 0x10000;
  if (sets.length * size > steps * 30) throw new GaveUp();
  const others = Array.from({ length: size }, (_, code) => code);
  let groups = [
    [...new Set([...codesOf(READABLE), ...printable, ...codesOf(BEYOND_ASCII), ...others])].filter(letters),
  ];
  for (const has of sets) {
    groups = groups.flatMap((group) => {
      const halves: [number[], number[]] = [[], []];
      for (const code of group) halves[has(code) ? 0 : 1].push(code);
      return halves.filter((half) => half.length > 0);
    });
  }
  const placeOf = (code: number): number =>
    READABLE.indexOf(String.fromCharCode(code)) + 1 || (code > 32 ? code + 100 : 1e6);
  return groups.flatMap((group) => group.slice(0, 1)).sort((a, b) => placeOf(a) - placeOf(b));
}

function setsOf(node: RegexNode): CharacterSet[] {
  if (node.kind === 'character') return [node.has];
  return 'items' in node ? node.items.flatMap(setsOf) : 'body' in node ? setsOf(node.body) : [];
}

function isAnchored(node: RegexNode | undefined): boolean {
  if (node?.kind === 'sequence') return isAnchored(node.items[0]);
  return node?.kind === 'anchor' && node.anchor === 'start';
}
