/** The routes that a client call reaches. Shapes propose them, and the router confirms each. */
import type { Constraint } from '../../templates/constraints/constraint';
import { groupBy, remember, uniqueBy } from '../../text/keyed';
import { hasUnknown } from '../../text/unknown';
import type { Application } from '../application';
import { withBodyTypes } from '../requests/body-types';
import { align, mayFill, prefixLength, withoutMarkers, type Alignment, type CalledUrl } from './called-url';
import { routeBeside } from '../requests/examples';
import { requestsFitting } from '../requests/proposals';
import { pathOf, queryOf } from '../request';
import { listeningAt, withoutPathBase } from '../resolve-request';
import { allowsMethod } from '../route';
import { isRoutable, shapesOf, type Shape, type Slot } from '../shapes/shapes';
import { firstOf } from '../shapes/slot-values';

export interface CallTarget extends Alignment {
  readonly application: Application;
}

const MOST_TRIES = 12;
/** More guesses than this say nothing about where a call goes. */
const MOST_GUESSES = 8;
const [GUESS, FALLBACK] = [1000, 2000];

const indexes = new WeakMap<Application, ReadonlyMap<string, readonly Shape[]>>();

/** Those that leave the least to assume. Without a method, any will do. */
export function callTargets(
  applications: readonly Application[],
  method: string | undefined,
  url: CalledUrl,
): CallTarget[] {
  const asked = listeningAt(applications, url.host);
  const search = (shapesIn: (application: Application) => readonly Shape[]): CallTarget[] =>
    asked.flatMap((application) => {
      const inner = withinBase(application, url);
      return shapesIn(application).flatMap((shape) => {
        const found = method && !allowsMethod(shape.route, method) ? undefined : align(shape, inner);
        return found && isMeant(found, url) ? [{ application, ...found }] : [];
      });
    });
  const keys = new Set(['', ...url.segments.map((text) => withoutMarkers(text).toLowerCase())]);
  const spelt = best(
    search((application) => [...keys].flatMap((key) => shapesByLiteral(application).get(key) ?? [])),
    method,
    url,
  );
  if (!url.segments.some(hasUnknown) || spelt.some((target) => costOf(target) < GUESS)) return spelt;
  const guesses = best(search(allShapesOf), method, url);
  return guesses.length > MOST_GUESSES ? [] : guesses;
}

/** Whether a call without a target is sure to be lost, if it is meant for one of these applications. */
export function isAstray(applications: readonly Application[], method: string | undefined, url: CalledUrl): boolean {
  return !isForeign(url) && withoutMarkers(url.segments.join('')) !== '' && !mayReachRoute(applications, method, url);
}

/** The start of the route that the call leaves to its base URL. */
export function skippedPathOf({ shape, skipped }: Alignment): string {
  return shape.route.path.split('/', skipped + 1).join('/');
}

/** An unknown part may be a literal, or several segments, or empty. */
function mayReachRoute(applications: readonly Application[], method: string | undefined, url: CalledUrl): boolean {
  const open = url.segments.findIndex(hasUnknown);
  if (open < 0) return false;
  return applications.some((application) => {
    const inner = withinBase(application, url);
    const { segments } = inner;
    const isOpenEnded = segments.at(-1)?.endsWith('⟩') === true;
    const startsWithUrl = ({ route, slots }: Shape, skipped: number): boolean =>
      segments.every((text, index) => {
        const slot = slots[skipped + index];
        return slot ? mayFill(route, slot, text) : index === segments.length - 1 && withoutMarkers(text) === '';
      });
    const mayGoOn = (shape: Shape): boolean =>
      Array.from({ length: url.hasBase ? prefixLength(shape.slots) || 1 : 1 }).some((_, skipped) =>
        startsWithUrl(shape, skipped),
      );
    return allShapesOf(application)
      .filter(({ route }) => !method || allowsMethod(route, method))
      .some((shape) => align(shape, inner) !== undefined || (isOpenEnded && mayGoOn(shape)));
  });
}

/** A host that is neither this machine nor unknown. */
function isForeign({ host }: CalledUrl): boolean {
  return host !== undefined && !hasUnknown(host) && !/^(localhost|127\.0\.0\.1|\[::1\]|0\.0\.0\.0)(:|$)/i.test(host);
}

export function withinBase({ pathBase }: Application, url: CalledUrl): CalledUrl {
  const path = `/${url.segments.join('/')}`;
  if (!pathBase || withoutPathBase(path, pathBase) === path) return url;
  return { ...url, segments: url.segments.slice(pathBase.split('/').length - 1) };
}

/** With a base URL or another host, only a literal in common shows that the call is meant for the route. */
function isMeant({ literals, skipped, isGuess }: Alignment, url: CalledUrl): boolean {
  return literals > 0 || (skipped === 0 && !isGuess && !url.hasBase && !isForeign(url));
}

function best(found: readonly CallTarget[], method: string | undefined, url: CalledUrl): CallTarget[] {
  for (const [, targets] of [...groupBy(found, costOf)].sort(([a], [b]) => a - b)) {
    const confirmed = targets.filter((target) => isConfirmed(target, method, url));
    if (confirmed.length > 0) return uniqueBy(confirmed, ({ shape }) => shape.route);
  }
  return [];
}

function costOf({ skipped, isGuess, literals, shape }: Alignment): number {
  if (literals === 0 && shape.slots.some(({ kind }) => kind === 'rest')) return FALLBACK;
  return (isGuess ? GUESS : 0) + skipped;
}

/** The call's known segments and query go into a request that fits the route; its headers are taken to be right. */
function isConfirmed(
  { application, shape, skipped, texts }: CallTarget,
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

function allShapesOf(application: Application): Shape[] {
  return [...shapesByLiteral(application).values()].flat();
}

/** Each shape by its last literal, which a call that spells out its literals must have. */
function shapesByLiteral(application: Application): ReadonlyMap<string, readonly Shape[]> {
  return remember(indexes, application, () =>
    groupBy(application.routes.filter(isRoutable).flatMap(shapesOf), ({ slots }) => {
      const last = slots.findLast((slot) => slot.kind === 'literal');
      return last && !hasUnknown(last.text) ? last.text.toLowerCase() : '';
    }),
  );
}
