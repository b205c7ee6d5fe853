/** The route that a lost call was most likely meant for, why it lost, and the change to its URL that mends it. */
import { distance } from 'fastest-levenshtein';
import { listOf } from '../../text/prose';
import { hasUnknown, unknownText } from '../../text/unknown';
import type { Application } from '../application';
import { encodePath } from '../request';
import { explainMiss } from '../requests/near-misses';
import { isRoutable } from '../shapes/shapes';
import type { Cause, MeantRoute, SegmentChange } from './call';
import { isConfirmed } from './call-targets';
import { mayFill, withinBase, withoutMarkers, type CalledUrl } from './called-url';
import { fitsOf, skippedPathOf, slipFitsOf, takes, takesAnyPath, takesAnyResource, wordsAfter, type Fit } from './fits';
import { tailsAt, trieOf } from './shape-trie';
import { isVersion } from './slips';

export interface Candidate extends MeantRoute {
  readonly application: Application;
  readonly cost: number;
}

const COST = { slash: 1, slip: 2, version: 3, method: 5, value: 6, prefix: 7, order: 8, segment: 9, word: 10 } as const;
/** On top of another cause. */
const OTHER_METHOD = 10;
const ANY_WORD = unknownText('word').value;
/** A segment that so many words could stand for is no ground to name one of them. */
const MOST_CHOICES = 200;

export function meantRoute(
  applications: readonly Application[],
  method: string | undefined,
  url: CalledUrl,
): Candidate | undefined {
  const search = (find: typeof closeCandidates): Candidate[] =>
    applications
      .flatMap((application) => [...find(application, method, url)])
      .filter(({ route }) => isRoutable(route) && !takesAnyPath(route))
      .map((each) => (takes(each.route, method) || each.cause === 'method' ? each : withOtherMethod(each)));
  const close = search(closeCandidates);
  const all = close.some(({ cost }) => cost < COST.version) ? close : [...close, ...search(farCandidates)];
  const [best, ...others] = all.sort((a, b) => a.cost - b.cost || b.shared - a.shared);
  if (!best || best.cost > COST.version + OTHER_METHOD + 1) return undefined;
  const isRival = ({ cost, shared, change }: Candidate): boolean =>
    cost === best.cost && shared === best.shared && JSON.stringify(change) !== JSON.stringify(best.change);
  // Many routes end in `update` or `list`, so one such word in common is too little to rewrite a URL on.
  const isVague = best.cost >= COST.word + 1 / 2 && best.shared < 3 && (url.segments.at(-1) ?? '').length < 10;
  if (!others.some(isRival)) return isVague ? { ...best, change: undefined } : best;
  return best.cost < COST.prefix ? { ...best, change: undefined } : undefined;
}

function* closeCandidates(application: Application, method: string | undefined, url: CalledUrl): Generator<Candidate> {
  const { segments } = url;
  const empty = segments.indexOf('');
  if (empty >= 0) {
    const mended = { ...url, segments: segments.filter(Boolean) };
    const change = { fromEnd: segments.length - empty - 1, count: 1, texts: [] };
    for (const fit of fitsOf(application, mended)) yield candidate(fit, 'slash', 'a slash is doubled', change);
  }
  for (const fit of slipFitsOf(application, url)) {
    const fromEnd = fit.texts.length - fit.slip - 1;
    const [written = '', meant = ''] = [segments.at(-fromEnd - 1), fit.texts[fit.slip]];
    const why = `'${withoutMarkers(written)}' is not '${withoutMarkers(meant)}'`;
    const change = { fromEnd, count: 1, texts: [meant] };
    yield candidate(fit, 'slip', why, change, 1, distance(written, meant) / 10);
  }
  const fits = fitsOf(application, url).filter(
    ({ literals, isGuess, shape }) => literals > 0 && !isGuess && !takesAnyResource(shape),
  );
  const methods = [...new Set(fits.flatMap(({ shape }) => (takesAnyPath(shape.route) ? [] : shape.route.methods)))];
  for (const fit of fits) {
    if (!takes(fit.shape.route, method)) yield candidate(fit, 'method', `that path takes only ${listOf(methods)}`);
    else if (!isConfirmed(fit, method, url)) yield* otherVersion(fit, segments);
  }
  yield* refusedValues(application, url);
}

/** Where the version is a parameter of the route. */
function* otherVersion(fit: Fit, segments: readonly string[]): Generator<Candidate> {
  const index = segments.findIndex(isVersion);
  const versions = fit.shape.route.demands?.flatMap(({ values = {} }) => Object.values(values)) ?? [];
  const meant = `v${versions.at(-1)?.replace(/\.0$/, '')}`;
  const change = { fromEnd: segments.length - index - 1, count: 1, texts: [meant] };
  if (index >= 0 && versions.length > 0)
    yield candidate(fit, 'version', `it is in version '${meant}', not '${segments[index]}'`, change);
}

function* refusedValues(application: Application, url: CalledUrl): Generator<Candidate> {
  const { segments } = withinBase(application, url);
  for (const { shape } of url.hasBase ? [] : tailsAt(trieOf(application, 'whole'), segments)) {
    const { route, slots } = shape;
    const refused = slots.filter((slot, index) => !mayFill(route, slot, segments[index] ?? ''));
    const [slot] = refused;
    const shared = slots.filter(({ kind }) => kind === 'literal').length;
    if (!slot || refused.length > 1 || shared === 0) continue;
    const misses = explainMiss(route, { url: `/${encodePath(segments.join('/'))}` })?.why.split('; ') ?? [];
    const why = misses.find((each) => !hasUnknown(each));
    if (why) yield { application, route, cause: 'value', why, shared, cost: COST.value };
  }
}

function* farCandidates(application: Application, _: string | undefined, url: CalledUrl): Generator<Candidate> {
  const { segments } = url;
  const path = (end: number): string => (end === 0 ? 'at the start' : `after '/${segments.slice(0, end).join('/')}'`);
  const spliced = (index: number, count: number, ...texts: string[]): [readonly Fit[], SegmentChange] => {
    const isHopeless = texts.includes(ANY_WORD) && wordsAfter(application, url, index) > MOST_CHOICES;
    const fits = isHopeless
      ? []
      : fitsOf(application, { ...url, segments: segments.toSpliced(index, count, ...texts) });
    return [fits, { fromEnd: segments.length - index - count, count, texts }];
  };
  const wordIn = ({ shape, skipped, texts }: Fit): string | undefined => {
    const slot = shape.slots[skipped + texts.indexOf(ANY_WORD)];
    return slot?.kind === 'literal' ? slot.text : undefined;
  };
  for (const fit of url.hasBase ? [] : fitsOf(application, { ...url, hasBase: true })) {
    const prefix = skippedPathOf(fit);
    const change = { fromEnd: segments.length, count: 0, texts: prefix.split('/').slice(1) };
    if (prefix && fit.literals > 0 && !fit.isGuess)
      yield candidate(fit, 'prefix', `'${prefix}' is missing at the start`, /[{:⟨]/.test(prefix) ? undefined : change);
  }
  for (const [index, text] of segments.entries()) {
    const [added, addition] = spliced(index, 0, ANY_WORD);
    for (const fit of added) {
      const word = wordIn(fit);
      if (!word || !endsAlike(fit)) continue;
      const why = `'/${word}' is missing ${path(index)}`;
      yield candidate(fit, isVersion(word) ? 'version' : 'segment', why, { ...addition, texts: [word] });
    }
    if (hasUnknown(text)) continue;
    const [others, replacement] = spliced(index, 1, ANY_WORD);
    for (const fit of others) {
      const word = wordIn(fit);
      if (!word || word.toLowerCase() === text.toLowerCase()) continue;
      const change = { ...replacement, texts: [word] };
      const unlikeness = distance(word.toLowerCase(), text.toLowerCase()) / Math.max(word.length, text.length);
      if (isVersion(word) && isVersion(text))
        yield candidate(fit, 'version', `it is in version '${word}', not '${text}'`, change);
      else if ((index < segments.length - 1 && endsAlike(fit)) || (unlikeness < 1 / 2 && fit.literals > 0))
        yield candidate(fit, 'word', `'${text}' is not '${word}'`, change, 0, Math.min(unlikeness, 1 / 2));
    }
    const [shorter, removal] = spliced(index, 1);
    const cause = isVersion(text) ? 'version' : index === 0 ? 'prefix' : 'segment';
    for (const fit of shorter.filter((each) => index < segments.length - 1 && !each.isGuess && endsAlike(each)))
      yield candidate(fit, cause, `'/${text}' is left over ${path(index)}`, removal);
    const next = segments[index + 1];
    const [swapped, swap] = next === undefined ? [[], undefined] : spliced(index, 2, next, text);
    for (const fit of swapped.filter(({ literals, isGuess }) => literals > 1 && !isGuess))
      yield candidate(fit, 'order', `'${next}' comes before '${text}'`, hasUnknown(next ?? '') ? undefined : swap);
  }
}

/** Whether the last word that the call spells is a literal of the route, and not just a value for it. */
function endsAlike({ shape, skipped, texts }: Fit): boolean {
  const last = texts.findLastIndex((text) => /^[a-z]/i.test(text));
  const isAfterChange = last > texts.indexOf(ANY_WORD);
  return last >= 0 && isAfterChange && shape.slots[skipped + last]?.kind === 'literal';
}

function candidate(
  { application, shape, literals }: Fit,
  cause: Cause,
  why: string,
  change?: SegmentChange,
  mended: number = 0,
  extraCost: number = 0,
): Candidate {
  const [shared, cost] = [literals - mended, COST[cause] + extraCost];
  return { application, route: shape.route, cause, why, change, shared, cost };
}

function withOtherMethod(each: Candidate): Candidate {
  const why = `${each.why}, and it takes only ${listOf(each.route.methods)}`;
  return { ...each, why, change: undefined, cost: each.cost + OTHER_METHOD };
}
