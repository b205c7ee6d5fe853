/** The routes of some applications that come nearest to a URL, without those that have nothing to do with it. */
import { uniqueBy } from '../../text/keyed';
import { hasUnknown, unknownText } from '../../text/unknown';
import type { Application } from '../application';
import { callTargets } from '../calls/call-targets';
import { withinBase, type CalledUrl } from '../calls/called-url';
import { skippedPathOf, type Fit } from '../calls/fits';
import { encodePath, HTTP_METHODS } from '../request';
import { listeningAt } from '../resolve-request';
import type { Route } from '../route';
import { shapesOf } from '../shapes/shapes';
import { firstOf, segmentValues } from '../shapes/slot-values';
import { nearestRoutes } from './near-misses';

export interface NearRoute {
  readonly application: Application;
  readonly route: Route;
  readonly why: string;
}

type Candidate = NearRoute & { readonly cost: number };

const MOST_NEAR = 8;
/** Routes that are this much farther than the nearest are noise beside it. */
const SPREAD = 0.65;
/** Less than a wrong segment, more than a slip of the keys. */
const PREFIX_COST = 0.55;
/** A route that has no literal in common with the URL is near only if it misses by less than a segment. */
const SMALL_COST = 0.85;
const DEEPER_COST = 0.1;
/** The segments that may be too many: a proxy's prefix, or the `v1` of `/api/v1/orders`. */
const SPARE_RANGES = [
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 2],
] as const;

export function nearRoutes(
  applications: readonly Application[],
  method: string | undefined,
  url: CalledUrl,
): NearRoute[] {
  const asked = listeningAt(applications, url.host);
  const misses = asked.flatMap((application) => {
    const { segments } = withinBase(application, url);
    const near = segments.some(hasUnknown)
      ? application.routes.flatMap((route) => nearestRoutes([route], { method, url: filledFor(route, segments) }))
      : nearestRoutes(application.routes, { method, url: `/${encodePath(segments.join('/'))}` });
    return near
      .filter(({ route, cost }) => (cost < SMALL_COST && !takesEveryPath(route)) || sharesLiteral(route, segments))
      .map((miss): Candidate => ({ application, ...miss }));
  });
  const orderOf = ({ route }: Candidate): number =>
    HTTP_METHODS.indexOf(route.methods[0] ?? '') + 1 || HTTP_METHODS.length + 1;
  const hasPlainCause = misses.some(({ cost }) => cost < PREFIX_COST);
  const all = [...misses, ...(hasPlainCause ? [] : prefixMisses(asked, method, url))].sort(
    (a, b) => a.cost - b.cost || orderOf(a) - orderOf(b),
  );
  const farthest = (all[0]?.cost ?? 0) + SPREAD;
  return uniqueBy(
    all.filter(({ cost }) => cost <= farthest),
    ({ route }) => route,
  )
    .slice(0, MOST_NEAR)
    .map(({ application, route, why }) => ({ application, route, why }));
}

/** A URL from a browser may have a prefix that a proxy strips, and one from a client's code may lack its base or version. */
function prefixMisses(applications: readonly Application[], method: string | undefined, url: CalledUrl): Candidate[] {
  const { segments } = url;
  const path = (start: number, end: number): string => `'/${segments.slice(start, end).join('/')}'`;
  const after = (count: number): string => (count === 0 ? 'at the start' : `after ${path(0, count)}`);
  const search = (changed: Partial<CalledUrl>, cost: number, explain: (target: Fit) => string | false): Candidate[] =>
    callTargets(applications, method, { ...url, hasBase: false, ...changed }).flatMap((target) => {
      const why = target.literals > 0 && explain(target);
      return why ? [{ application: target.application, route: target.shape.route, why, cost }] : [];
    });
  const without = ([start, end]: readonly [number, number]): Candidate[] =>
    search(
      { segments: segments.toSpliced(start, end - start) },
      PREFIX_COST + (end - 1) * DEEPER_COST,
      ({ isGuess, literals }) => !isGuess && literals > start && `${path(start, end)} is left over ${after(start)}`,
    );
  return [
    ...search(
      { hasBase: true },
      PREFIX_COST,
      (target) => target.skipped > 0 && `'${skippedPathOf(target)}' is missing ${after(0)}`,
    ),
    ...search(
      { segments: segments.toSpliced(1, 0, unknownText('part').value) },
      PREFIX_COST + DEEPER_COST,
      ({ shape, literals }) => {
        const slot = shape.slots[1];
        return slot?.kind === 'literal' && literals > 1 && `'/${slot.text}' is missing ${after(1)}`;
      },
    ),
    ...SPARE_RANGES.filter(([, end]) => end < segments.length).flatMap(without),
  ];
}

/** An unknown segment is not at fault, so it gets a value that the route's parameter accepts. */
function filledFor(route: Route, segments: readonly string[]): string {
  const slots = shapesOf(route)[0]?.slots ?? [];
  const texts = segments.map((text, index) => {
    const slot = slots[index];
    const isOpen = slot !== undefined && slot.kind !== 'literal' && hasUnknown(text);
    return isOpen ? (firstOf(segmentValues([{ route, slot }]), 1)[0] ?? text) : text;
  });
  return `/${encodePath(texts.join('/'))}`;
}

/** Such a route is near to no URL. */
export function takesEveryPath(route: Route): boolean {
  return shapesOf(route)[0]?.slots[0]?.kind === 'rest';
}

function sharesLiteral(route: Route, segments: readonly string[]): boolean {
  const slots = shapesOf(route)[0]?.slots ?? [];
  return slots.some(
    (slot, index) => slot.kind === 'literal' && slot.text.toLowerCase() === segments[index]?.toLowerCase(),
  );
}
