/** What an application does with a request, once its failures and its unknown parts are taken into account. */
import { remember } from '../text/keyed';
import { hasUnknown, UNKNOWN_MARKER, unknownLabels } from '../text/unknown';
import type { Application } from './application';
import { gapServing, type Gap } from './gap';
import { pathOf, segmentsOf, type Request } from './request';
import { allowsMethod, type Route } from './route';
import type { Outcome } from './router';
import { isRoutable, shapesOf, type Slot } from './shapes/shapes';
import { slotAccepts } from './shapes/slot-values';

const partlyUnknown = new WeakMap<Application, readonly Route[]>();
const MOST_SEGMENTS = 40;
const MOST_BASE_SEGMENTS = 3;

export function resolveRequest(application: Application, request: Request): Outcome {
  const { pathBase, failure } = application;
  const inner = { ...request, url: withoutPathBase(request.url, pathBase) };
  const outcome = application.router.route(inner);
  if (failure) return { ...outcome, kind: 'error', reason: failure };
  const isRefused = outcome.kind === 'not-found' || outcome.kind === 'method-not-allowed';
  if (!isRefused) return outcome.routes[0]?.isFallback ? orGap(application, inner, outcome) : outcome;
  const routes = possibleMatches(application, inner);
  if (routes.length === 0) return orGap(application, inner, outcome);
  const labels = new Set(routes.flatMap(({ path }) => unknownLabels(path)));
  return {
    kind: 'unknown',
    routes,
    values: {},
    reason: `It depends on ${[...labels].join(', ')}, which cannot be read from source.`,
  };
}

/** A fallback, if there is one, stays among the routes that may win. */
function orGap(application: Application, request: Request, outcome: Outcome): Outcome {
  const gap = gapServing(application.gaps(), request) ?? unknownBaseOf(application, request);
  const routes = outcome.routes.filter(({ isFallback }) => isFallback);
  return gap ? { kind: 'unknown', routes, values: {}, reason: gap.message, gap } : outcome;
}

function unknownBaseOf(application: Application, request: Request): Gap | undefined {
  const gap = application.gaps().find(({ reach }) => reach.isPathBase);
  let { url } = request;
  for (let length = 1; gap && length <= MOST_BASE_SEGMENTS; length++) {
    url = url.replace(/^\/[^/?]*\/?/, '/');
    const [route] = application.router.route({ ...request, url }).routes;
    if (route && !route.isFallback && shapesOf(route)[0]?.slots.some(({ kind }) => kind === 'literal')) return gap;
  }
  return undefined;
}

export function withoutPathBase(url: string, pathBase: string | undefined): string {
  if (!pathBase || !`${pathOf(url)}/`.toLowerCase().startsWith(`${pathBase.toLowerCase()}/`)) return url;
  return url.slice(pathBase.length).replace(/^(?!\/)/, '/');
}

/** The applications whose base URL has this host, or all of them if none has. */
export function listeningAt(applications: readonly Application[], host: string | undefined): readonly Application[] {
  const listening = applications.filter((application) => listensAt(application, host));
  return listening.length > 0 ? listening : applications;
}

/** A base URL may have a path, as `http://localhost:5000/shop` has under IIS Express. */
export function withoutBaseUrl(application: Application, url: string, host: string | undefined): string {
  return listensAt(application, host) ? withoutPathBase(url, application.baseUrl?.replace(/^\w+:\/\/[^/]*/, '')) : url;
}

function listensAt({ baseUrl }: Application, host: string | undefined): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/^(127\.0\.0\.1|\[::1\])(?=:|$)/, 'localhost');
  return host !== undefined && baseUrl !== undefined && plain(baseUrl.split('/')[2] ?? '') === plain(host);
}

/** Routes that the request reaches if their unknown parts have the right values; those with the most known first. */
function possibleMatches(application: Application, { method, url }: Request): Route[] {
  const segments = segmentsOf(url);
  if (segments.length > MOST_SEGMENTS) return [];
  const routes = remember(partlyUnknown, application, () =>
    application.routes.filter((route) => hasUnknown(route.path) && isRoutable(route)),
  );
  const knownLiterals = (route: Route): number =>
    shapesOf(route)[0]?.slots.filter((slot) => slot.kind === 'literal' && !isOpen(route, slot)).length ?? 0;
  return routes
    .filter(
      (route) => allowsMethod(route, method) && shapesOf(route).some(({ slots }) => mayFit(route, slots, segments)),
    )
    .sort((a, b) => knownLiterals(b) - knownLiterals(a));
}

/** A slot with a marker stands for any number of segments. */
function mayFit(route: Route, slots: readonly Slot[], segments: readonly string[]): boolean {
  let ends = new Set([0]);
  for (const slot of slots) {
    const next = new Set<number>();
    for (const start of ends) {
      const isWide = slot.kind === 'rest' || isOpen(route, slot);
      for (let end = start; end <= Math.min(isWide ? Infinity : start + 1, segments.length); end++) {
        if (mayTake(route, slot, segments.slice(start, end).join('/'))) next.add(end);
      }
    }
    ends = next;
  }
  return ends.has(segments.length);
}

function mayTake(route: Route, slot: Slot, text: string): boolean {
  if (!isOpen(route, slot)) return slotAccepts({ route, slot }, text) !== false;
  if (slot.kind !== 'literal') return text !== '';
  const known = slot.text.toLowerCase().split(UNKNOWN_MARKER);
  return text.toLowerCase().startsWith(known[0] ?? '') && text.toLowerCase().endsWith(known.at(-1) ?? '');
}

function isOpen({ template }: Route, slot: Slot): boolean {
  if (slot.kind === 'mixed') return hasUnknown(template.text.value.slice(slot.segment.start, slot.segment.end));
  return slot.kind === 'literal' && hasUnknown(slot.text);
}
