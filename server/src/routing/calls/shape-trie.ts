/** The shapes of an application by their segments, so that a URL costs the same however many routes there are. */
import { isRejected } from '../../templates/tree';
import { remember } from '../../text/keyed';
import { hasUnknown } from '../../text/unknown';
import type { Application } from '../application';
import { shapesOf, type Shape } from '../shapes/shapes';
import { mayBeWord, prefixLength, unknownPrefixLength, withoutMarkers } from './called-url';
import { isSlip, slipKeys } from './slips';

/** A shape without its first slots. */
export interface Tail {
  readonly shape: Shape;
  readonly skipped: number;
}

export interface Trie {
  readonly words: Map<string, Trie>;
  value?: Trie;
  readonly ends: Tail[];
  /** Those whose next slot takes all the rest. */
  readonly rests: Tail[];
  /** The keys of `words`, by what is left of them after a slip. */
  slips?: Map<string, string[]>;
}

/** `whole` shapes, their tails after what a `base` URL may hold, or their tails after a prefix that is `unknown`. */
export type Start = 'whole' | 'base' | 'unknown';

const tries = new WeakMap<Application, Map<Start, Trie>>();
/** So many words that are a slip apart, as `item1` to `item99` are, say nothing about which was meant. */
const MOST_ALIKE = 16;

export function trieOf(application: Application, start: Start): Trie {
  const known = remember(tries, application, () => new Map<Start, Trie>());
  return remember(known, start, () => {
    const root = newTrie();
    for (const route of application.routes) {
      const isOpen = hasUnknown(route.path);
      if (isRejected(route.template) || (start === 'unknown' && !isOpen)) continue;
      for (const shape of shapesOf(route))
        for (const skipped of skipsOf(shape, start, isOpen ? unknownPrefixLength(shape.slots) : 0))
          insert(root, { shape, skipped });
    }
    return root;
  });
}

/** Those with as many segments and with fitting words. Values are not judged. */
export function tailsAt(trie: Trie, segments: readonly string[]): Tail[] {
  const levels = levelsOf(trie, segments);
  return levels.flatMap((nodes, depth) => nodes.flatMap((node) => (depth < segments.length ? node.rests : node.ends)));
}

/** The nodes that each number of segments leads to, from none to all. */
export function levelsOf(trie: Trie, segments: readonly string[]): Trie[][] {
  const levels = [[trie]];
  let nodes = [trie];
  for (const text of segments) levels.push((nodes = nodes.flatMap((node) => childrenFor(node, text))));
  return levels;
}

/** The words after a node that the text may be a misspelling of. */
export function wordsNear(node: Trie, text: string): string[] {
  const written = text.toLowerCase();
  const slips = (node.slips ??= slipsOf(node));
  const alike = slipKeys(written).flatMap((key) => {
    const words = slips.get(key) ?? [];
    return words.length > MOST_ALIKE ? words.filter((word) => word === key) : words;
  });
  return [...new Set(alike)].filter((word) => isSlip(written, word));
}

export function* tailsBelow(node: Trie): Generator<Tail> {
  yield* node.ends;
  yield* node.rests;
  if (node.value) yield* tailsBelow(node.value);
  for (const child of node.words.values()) yield* tailsBelow(child);
}

function childrenFor({ words, value }: Trie, text: string): Trie[] {
  const children = value ? [value] : [];
  const lower = text.toLowerCase();
  if (!hasUnknown(text)) {
    const child = words.get(lower);
    if (child) children.push(child);
  } else if (mayBeWord(text)) {
    const [start, end] = [lower.slice(0, lower.indexOf('⟨')), lower.slice(lower.lastIndexOf('⟩') + 1)];
    // In `/orders${query}` the word is spelt out, if there is such a word.
    const spelt = words.get(withoutMarkers(lower));
    if (spelt) children.push(spelt);
    else for (const [word, child] of words) if (word.startsWith(start) && word.endsWith(end)) children.push(child);
  }
  return children;
}

function skipsOf({ slots }: Shape, start: Start, unknown: number): number[] {
  if (unknown > 0 || start === 'unknown') return unknown > 0 && start === 'unknown' ? [unknown] : [];
  return start === 'whole' ? [0] : Array.from({ length: prefixLength(slots) }, (_, index) => index + 1);
}

function insert(root: Trie, tail: Tail): void {
  let node = root;
  for (const slot of tail.shape.slots.slice(tail.skipped)) {
    if (slot.kind === 'rest') return void node.rests.push(tail);
    node =
      slot.kind === 'literal' ? remember(node.words, slot.text.toLowerCase(), newTrie) : (node.value ??= newTrie());
  }
  node.ends.push(tail);
}

function slipsOf({ words }: Trie): Map<string, string[]> {
  const slips = new Map<string, string[]>();
  for (const word of words.keys()) for (const key of slipKeys(word)) remember(slips, key, () => []).push(word);
  return slips;
}

function newTrie(): Trie {
  return { words: new Map(), ends: [], rests: [] };
}
