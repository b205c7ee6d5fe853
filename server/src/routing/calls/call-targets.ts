/** The routes that a URL reaches. Shapes propose them, and the router confirms each. */
import type { Constraint } from '../../templates/constraints/constraint';
import { groupBy, uniqueBy } from '../../text/keyed';
import { hasUnknown } from '../../text/unknown';
import type { Application } from '../application';
import { pathOf, queryOf } from '../request';
import { withBodyTypes } from '../requests/body-types';
import { routeBeside } from '../requests/examples';
import { requestsFitting } from '../requests/proposals';
import { listeningAt } from '../resolve-request';
import { allowsMethod } from '../route';
import { isRoutable, type Slot } from '../shapes/shapes';
import { firstOf } from '../shapes/slot-values';
import { isForeign, type Alignment, type CalledUrl } from './called-url';
import { fitsOf, takesAnyPath, type Fit } from './fits';

const MOST_TRIES = 12;
/** More guesses than this say nothing about where a call goes. */
const MOST_GUESSES = 8;
const [GUESS, FALLBACK] = [1000, 2000];

/** Those that leave the least to assume. Without a method, any will do. */
export function callTargets(applications: readonly Application[], method: string | undefined, url: CalledUrl): Fit[] {
  const fits = listeningAt(applications, url.host).flatMap((application) => fitsOf(application, url));
  return targetsAmong(fits, method, url);
}

export function targetsAmong(fits: readonly Fit[], method: string | undefined, url: CalledUrl): Fit[] {
  const possible = fits.filter(
    (fit) => isRoutable(fit.shape.route) && (!method || allowsMethod(fit.shape.route, method)) && isMeant(fit, url),
  );
  for (const [cost, rivals] of [...groupBy(possible, costOf)].sort(([a], [b]) => a - b)) {
    if (cost >= GUESS && cost < FALLBACK && rivals.length > MOST_GUESSES) return [];
    const confirmed = rivals.filter((fit) => isConfirmed(fit, method, url));
    if (confirmed.length > 0) return uniqueBy(confirmed, ({ shape }) => shape.route);
  }
  return [];
}

/** With a base URL or another host, only a literal in common shows that the call is meant for the route. */
function isMeant({ literals, skipped, isGuess }: Alignment, url: CalledUrl): boolean {
  return literals > 0 || (skipped === 0 && !isGuess && !url.hasBase && !isForeign(url));
}

function costOf({ skipped, isGuess, shape }: Alignment): number {
  return takesAnyPath(shape.route) ? FALLBACK : (isGuess ? GUESS : 0) + skipped;
}

/** The call's known segments and query go into a request that fits the route; its headers are taken to be right. */
export function isConfirmed(
  { application, shape, skipped, texts }: Fit,
  method: string | undefined,
  url: CalledUrl,
): boolean {
  const { route } = shape;
  const slots = shape.slots.map((slot, index): Slot => {
    const text = texts[index - skipped];
    if (text === undefined || hasUnknown(text) || slot.kind === 'literal') return slot;
    return slot.kind === 'rest' ? { ...slot, constraints: [onlyValue(text)] } : { kind: 'literal', text };
  });
  const given = [...queryOf(url.query)].filter((pair) => !hasUnknown(pair.join()));
  return firstOf(requestsFitting([{ route, slots }]), MOST_TRIES).some((request) => {
    const query = queryOf(request.url);
    for (const [name, value] of given) query.set(name, value);
    const sent = {
      method: method ?? request.method,
      url: `${pathOf(request.url)}?${query.toString()}`,
      headers: request.headers,
    };
    return withBodyTypes(sent).some((each) => routeBeside(application.router, route, each).routes.includes(route));
  });
}

function onlyValue(text: string): Constraint {
  return { label: text, meaning: text, accepts: (value) => value === text, samples: [text] };
}
