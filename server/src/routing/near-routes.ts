/** The routes of some applications that come nearest to a URL, without those that have nothing to do with it. */
import { uniqueBy } from '../text/keyed';
import { hasUnknown } from '../text/unknown';
import type { Application } from './application';
import { callTargets, skippedPathOf, withinBase } from './call-targets';
import type { CalledUrl } from './called-url';
import { nearestRoutes } from './near-misses';
import { HTTP_METHODS, encodePath } from './request';
import { listeningAt } from './resolve-request';
import type { Route } from './route';
import { shapesOf } from './shapes';
import { firstOf, segmentValues } from './slot-values';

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
const LONGEST_PROXY_PREFIX = 3;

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
      .filter(({ route, cost }) => cost < SMALL_COST || sharesLiteral(route, segments))
      .map((miss): Candidate => ({ application, ...miss }));
  });
  const orderOf = ({ route }: Candidate): number => (HTTP_METHODS.indexOf(route.methods[0] ?? '') + 8) % 8;
  const all = [...misses, ...prefixMisses(asked, method, url)].sort(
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

/** A URL from a browser may have a prefix that a proxy strips, and one from a client's code may lack its base. */
function prefixMisses(applications: readonly Application[], method: string | undefined, url: CalledUrl): Candidate[] {
  const { segments } = url;
  const lacking = callTargets(applications, method, { ...url, hasBase: true })
    .filter(({ skipped }) => skipped > 0)
    .map((target): Candidate => {
      const why = `'${skippedPathOf(target)}' is missing at the start`;
      return { application: target.application, route: target.shape.route, why, cost: PREFIX_COST };
    });
  for (let count = 1; count <= LONGEST_PROXY_PREFIX && count < segments.length; count++) {
    const found = callTargets(applications, method, { ...url, hasBase: false, segments: segments.slice(count) });
    const why = `'/${segments.slice(0, count).join('/')}' is left over at the start`;
    const spelt = found.filter(({ literals, isGuess }) => literals > 0 && !isGuess);
    if (spelt.length > 0)
      return [
        ...lacking,
        ...spelt.map(({ application, shape: { route } }) => ({ application, route, why, cost: PREFIX_COST * count })),
      ];
  }
  return lacking;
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

function sharesLiteral(route: Route, segments: readonly string[]): boolean {
  const slots = shapesOf(route)[0]?.slots ?? [];
  return slots.some(
    (slot, index) => slot.kind === 'literal' && slot.text.toLowerCase() === segments[index]?.toLowerCase(),
  );
}
