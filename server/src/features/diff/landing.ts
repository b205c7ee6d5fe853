/** Where a request ends up in one revision, as far as a comparison cares. */
import type { Application } from '../../routing/application';
import { ANY_PATH } from '../../routing/gap';
import type { Request } from '../../routing/request';
import { takesEveryPath } from '../../routing/requests/near-routes';
import { resolveRequest, withoutPathBase } from '../../routing/resolve-request';
import type { Route } from '../../routing/route';
import type { OutcomeKind } from '../../routing/router';
import { once } from '../../text/keyed';
import { listOf } from '../../text/prose';
import { labelOfRoute } from '../lookup/route-label';

export interface Landing {
  /** The router's own verdict, which takes no notice of gaps. */
  readonly kind: OutcomeKind;
  /** The winner, the tied routes, or those that may win. */
  readonly routes: readonly Route[];
  readonly doubt: () => Doubt | undefined;
}

/** Why a request may end up elsewhere. */
export interface Doubt {
  readonly reason: string;
  /**
   * Set for what may take nearly any path, and stands in the other revision too: a gap without bounds, or another route
   * with an unknown part. Nothing points to its taking this request, and it would not be the request's own handler.
   */
  readonly isRemote: boolean;
}

/** `other` is the application in the other revision. */
export function landingOf(application: Application, request: Request, other?: Application): Landing {
  const url = withoutPathBase(request.url, application.pathBase);
  const { kind, routes } = application.router.route({ ...request, url });
  const isRefused = kind === 'not-found' || kind === 'method-not-allowed';
  const doubt = once((): Doubt | undefined => {
    const outcome = resolveRequest(application, request);
    if (outcome.kind !== 'unknown') return undefined;
    const { reason = 'Source does not tell where it goes.', gap, routes: possible } = outcome;
    const countIn = (each?: Application): number =>
      each?.gaps().filter(({ subject }) => subject === gap?.subject).length ?? 0;
    const isInBoth = (route: Route): boolean => other?.routes.some(({ path }) => path === route.path) === true;
    const isRemote = gap
      ? gap.reach.paths?.includes(ANY_PATH) === true && countIn(other) === countIn(application)
      : possible.length > 0 && possible.every((route) => (isRefused || isLastResort(route)) && isInBoth(route));
    return { reason, isRemote };
  });
  return { kind, routes: isRefused ? [] : routes, doubt };
}

/** Whether it comes to a handler, rather than to a refusal or a failure. */
export function isServed({ kind, routes }: Landing): boolean {
  return routes.length > 0 && (kind === 'matched' || kind === 'unknown');
}

/** A URL that only gets a single-page application's start page is gone all the same. */
export function isLastResort(route: Route): boolean {
  return route.isFallback === true || takesEveryPath(route);
}

/** Completes "GET /a now …". */
export function describeLanding({ kind, routes }: Landing): string {
  const [route] = routes;
  if (kind === 'ambiguous') return `fails, since it matches ${listOf(routes.map(labelOfRoute))}`;
  if (kind === 'error') return 'fails in routing';
  if (!route) return kind === 'method-not-allowed' ? 'gets 405' : 'finds no route';
  return isLastResort(route) ? `only gets the fallback, ${labelOfRoute(route)}` : `reaches ${labelOfRoute(route)}`;
}
