/** The routes whose paths a call's URL fits, exactly or but for a misspelt word. Methods and precedence play no part. */
import { remember } from '../../text/keyed';
import { hasUnknown } from '../../text/unknown';
import type { Application } from '../application';
import { allowsMethod, type Route } from '../route';
import { shapesOf, type Shape } from '../shapes/shapes';
import {
  align,
  openSegment,
  resourceOf,
  withinBase,
  withoutMarkers,
  type Alignment,
  type CalledUrl,
} from './called-url';
import { levelsOf, tailsAt, tailsBelow, trieOf, wordsNear, type Start, type Trie } from './shape-trie';

export interface Fit extends Alignment {
  readonly application: Application;
}

export interface SlipFit extends Fit {
  /** Which of `texts` was misspelt. It is mended there. */
  readonly slip: number;
}

const fitsFound = new WeakMap<Application, Map<string, readonly Fit[]>>();
const slipsFound = new WeakMap<Application, Map<string, readonly SlipFit[]>>();
/** Longer URLs are no one's calls. */
const MOST_SEGMENTS = 40;

export function fitsOf(application: Application, url: CalledUrl): readonly Fit[] {
  return kept(fitsFound, application, url, ({ segments, hasBase }) => {
    const search = (trie: Trie, texts: readonly string[]): Fit[] =>
      tailsAt(trie, texts).flatMap(({ shape, skipped }) => {
        const found = align(shape, skipped, texts);
        return found ? [{ application, ...found }] : [];
      });
    const open = trieOf(application, 'unknown');
    const starts = hasUnknownPrefixes(open) ? [...segments.keys(), segments.length] : [];
    return [
      ...search(trieOf(application, 'whole'), segments),
      ...(hasBase ? search(trieOf(application, 'base'), segments).filter(isBelowBase) : []),
      ...starts.flatMap((start) => search(open, segments.slice(start))),
    ];
  });
}

export function slipFitsOf(application: Application, url: CalledUrl): readonly SlipFit[] {
  return kept(slipsFound, application, url, (inner) => {
    const { segments, hasBase } = inner;
    const searches = [
      { trie: trieOf(application, 'whole'), from: 0 },
      ...(hasBase ? [{ trie: trieOf(application, 'base'), from: 0 }] : []),
      ...segments.map((_, from) => ({ trie: trieOf(application, 'unknown'), from })),
    ];
    return searches.flatMap(({ trie, from }) => {
      const texts = segments.slice(from);
      return levelsOf(trie, texts).flatMap((nodes, slip) => {
        const [, word = '', rest = ''] = /^([^⟨]*)(.*)$/s.exec(texts[slip] ?? '') ?? [];
        const meant = new Set(word ? nodes.flatMap((node) => wordsNear(node, word)) : []);
        return [...meant].flatMap((near) =>
          tailsAt(trie, texts.with(slip, near + rest)).flatMap(({ shape, skipped }) => {
            const slot = shape.slots[skipped + slip];
            const found = slot?.kind === 'literal' && align(shape, skipped, texts.with(slip, slot.text + rest));
            return found ? [{ application, slip, ...found }] : [];
          }),
        );
      });
    });
  });
}

/** Whether a marker that stands for several segments, or for none, could make the URL fit a route. */
export function mayGoOn(application: Application, method: string | undefined, url: CalledUrl): boolean {
  const { segments, hasBase } = withinBase(application, url);
  const open = openSegment(segments);
  const text = segments[open];
  if (text === undefined || segments.length > MOST_SEGMENTS) return false;
  const head = segments.slice(0, withoutMarkers(text) === '' ? open : open + 1);
  const last = segments.slice(open + 1).findLast((each) => !hasUnknown(each));
  const tries = [trieOf(application, 'whole'), ...(hasBase ? [trieOf(application, 'base')] : [])];
  for (const node of tries.flatMap((trie) => levelsOf(trie, head).at(-1) ?? [])) {
    for (const { shape } of tailsBelow(node)) {
      const hasLast =
        last === undefined ||
        shape.slots.some((slot) => slot.kind === 'rest' || (slot.kind === 'literal' && isSameWord(slot.text, last)));
      if (hasLast && takes(shape.route, method) && !takesAnyPath(shape.route) && !takesAnyResource(shape)) return true;
    }
  }
  return false;
}

/** Whether some route starts with this segment, as with `api`. */
export function isRootOf(application: Application, url: CalledUrl): boolean {
  const [first] = withinBase(application, url).segments;
  return first !== undefined && trieOf(application, 'whole').words.has(first.toLowerCase());
}

/** Whether some route starts as the URL does, up to the word that names what it is about. */
export function hasResource(application: Application, url: CalledUrl): boolean {
  const segments = resourceOf(withinBase(application, url));
  const starts: Start[] = url.hasBase ? ['whole', 'base', 'unknown'] : ['whole', 'unknown'];
  const nodes = starts.flatMap((start) => levelsOf(trieOf(application, start), segments.slice(0, -1)).at(-1) ?? []);
  return nodes.some(({ words }) => words.has(segments.at(-1) ?? ''));
}

/** How many words the routes may go on with after the first `count` segments of the URL. */
export function wordsAfter(application: Application, url: CalledUrl, count: number): number {
  const { segments } = withinBase(application, { ...url, segments: url.segments.slice(0, count) });
  const starts: Start[] = url.hasBase ? ['whole', 'base'] : ['whole'];
  const nodes = starts.flatMap((start) => levelsOf(trieOf(application, start), segments).at(-1) ?? []);
  return nodes.reduce((sum, { words }) => sum + words.size, 0);
}

export function takes(route: Route, method: string | undefined): boolean {
  return method === undefined || allowsMethod(route, method) || (method === 'HEAD' && allowsMethod(route, 'GET'));
}

/** A fallback, or a catch-all at the root. */
export function takesAnyPath(route: Route): boolean {
  return route.isFallback === true || shapesOf(route)[0]?.slots[0]?.kind === 'rest';
}

/** `/api/{**rest}`, which may refuse what no other route takes or hand it on, or a route whose path is not known. */
export function takesAnyResource({ slots }: Shape): boolean {
  const segments = slots.slice(0, -1).map((slot) => (slot.kind === 'literal' ? slot.text : ''));
  const last = slots.at(-1);
  const isOpen = last?.kind === 'rest' || (last?.kind === 'literal' && withoutMarkers(last.text) === '');
  return isOpen && resourceOf({ segments }).length === 0;
}

/** The start of the route that the call leaves to its base URL. */
export function skippedPathOf({ shape, skipped }: Alignment): string {
  if (skipped === 0) return '';
  const written = shape.route.path.split('/').slice(1);
  return shape.slots
    .slice(0, skipped)
    .reduce((path, slot, index) => `${path}/${slot.kind === 'literal' ? slot.text : written[index]}`, '');
}

/** A base may end before a value that the call computes, but `/shop/lines` is not the end of `/orders/{id}/lines`. */
function isBelowBase({ shape, skipped, texts }: Fit): boolean {
  return shape.slots[skipped]?.kind === 'literal' || hasUnknown(texts[0] ?? '') || /^v?\d/i.test(texts[0] ?? '');
}

function hasUnknownPrefixes({ words, value, ends, rests }: Trie): boolean {
  return words.size + ends.length + rests.length > 0 || value !== undefined;
}

function isSameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function kept<T>(
  store: WeakMap<Application, Map<string, readonly T[]>>,
  application: Application,
  url: CalledUrl,
  find: (inner: CalledUrl) => readonly T[],
): readonly T[] {
  const known = remember(store, application, () => new Map<string, readonly T[]>());
  return remember(known, `${url.hasBase} ${url.segments.join('/')}`, () =>
    url.segments.length > MOST_SEGMENTS ? [] : find(withinBase(application, url)),
  );
}
