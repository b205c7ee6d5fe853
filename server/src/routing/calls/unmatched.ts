/** Whether a call is sure to be lost, and is meant for an application of the workspace. */
import { remember } from '../../text/keyed';
import { isHalfTyped } from '../../text/traced';
import { hasUnknown, UNKNOWN_MARKER } from '../../text/unknown';
import type { Application } from '../application';
import { gapServing, type Gap } from '../gap';
import { encodePath, type Request } from '../request';
import { resolveRequest, withoutPathBase } from '../resolve-request';
import type { Route } from '../route';
import { isRoutable, shapesOf } from '../shapes/shapes';
import { asReceived, urlOf, type Addressee } from './addressees';
import type { ClientCall, MeantRoute, UnmatchedCall } from './call';
import { isConfirmed } from './call-targets';
import { withoutMarkers, type CalledUrl } from './called-url';
import { isOurs } from './evidence';
import { fitsOf, isRootOf, mayGoOn, takes, takesAnyPath, takesAnyResource, type Fit } from './fits';
import { meantRoute } from './meant-route';
import { isVersion } from './slips';

export interface Loss extends UnmatchedCall {
  readonly application: Application;
}

/** Nothing where the request may be served. */
type Answer = Pick<UnmatchedCall, 'outcome' | 'fallback'> | undefined;

const ANY_RESOURCE = /^(\/api)?(\/v\d+)?\/(\{\*\*\w+\}|⟨[^⟩]*⟩)$/;

const invalid = new WeakMap<readonly Route[], readonly Route[]>();

/** Whether some value of its unknown parts leads it to a route. */
export function mayLand(call: ClientCall, { applications, reading, agreeing }: Addressee): boolean {
  const { method } = call;
  const url = asReceived(urlOf(call), reading);
  const hasVersion = url.segments.some(isVersion);
  const isOtherVersion = (fit: Fit): boolean =>
    hasVersion && fit.shape.route.demands?.some(({ values }) => values) === true && !isConfirmed(fit, method, url);
  const isMisspelt = (): boolean => agreeing > 1 && meantRoute(applications, method, url)?.cause === 'slip';
  const isTaken = (fit: Fit): boolean =>
    takes(fit.shape.route, method) &&
    !takesAnyPath(fit.shape.route) &&
    !isOtherVersion(fit) &&
    !(takesAnyResource(fit.shape) && isMisspelt());
  return applications.some((each) => fitsOf(each, url).some(isTaken) || mayGoOn(each, method, url));
}

/** For a call that cannot land. */
export function unmatchedCall(call: ClientCall, addressee: Addressee): Loss | undefined {
  const { owners, trust, reading } = addressee;
  const url = asReceived(urlOf(call), reading);
  const { segments } = urlOf(call);
  if (trust === 'none' || isHalfTyped(call.url) || withoutMarkers(segments.join('')) === '') return undefined;
  const meant = meantRoute(owners, call.method, url);
  const application = meant?.application ?? owners.find((each) => isRootOf(each, url)) ?? owners[0];
  if (!application || !isOurs(call, url, addressee, meant)) return undefined;
  const base = url.hasBase && meant ? baseFor(meant, url) : [];
  const path = `/${[...base, ...url.segments].join('/')}`;
  const witness = { method: call.method ?? 'GET', url: encodePath(path.replace(UNKNOWN_MARKER, '1')), headers: {} };
  const isMisspelt = meant?.cause === 'slip' && addressee.agreeing > 1;
  const lacksPrefix = meant?.cause === 'prefix' && meant.shared > 1 && addressee.isAtHome;
  const excuses = (gap: Gap): boolean =>
    !mayServeAnything(gap) || !(lacksPrefix || (isMisspelt && gap.kind !== 'package'));
  const answers = owners.map((each) => answerOf(each, call, witness, each.gaps().filter(excuses), isMisspelt));
  if (owners.some(({ routes }) => invalidAmong(routes).some((route) => sharesWord(route, url)))) return undefined;
  const answer = answers[owners.indexOf(application)];
  if (!answer || answers.includes(undefined)) return undefined;
  const isSure = call.method !== undefined && !url.hasBase;
  return {
    kind: 'unmatched-call',
    call,
    application,
    path,
    meant,
    ...answer,
    witness: isSure && !hasUnknown(path) ? witness : undefined,
  };
}

/** The router's word on a request that the call makes. */
function answerOf(
  application: Application,
  call: ClientCall,
  request: Request,
  gaps: readonly Gap[],
  isMisspelt: boolean,
): Answer {
  const inner = { ...request, url: withoutPathBase(request.url, application.pathBase) };
  const serving = gaps.filter(({ isFallback }) => !isFallback);
  const methods = call.method ? [call.method] : ['GET', 'POST', 'PUT', 'DELETE'];
  if (methods.some((method) => gapServing(serving, { ...inner, method }))) return undefined;
  const resolved = resolveRequest(application, request);
  const { kind, routes } = resolved.gap || isMisspelt ? application.router.route(inner) : resolved;
  const isCatchAll = (route: Route): boolean =>
    takesAnyPath(route) || (isMisspelt && shapesOf(route).some(takesAnyResource));
  if (resolved.kind === 'error' || (!resolved.gap && !resolved.routes.every(isCatchAll))) return undefined;
  const isRefused = kind === 'not-found' || kind === 'method-not-allowed';
  if (isRefused && !gapServing(gaps, inner)) return { outcome: kind };
  const isFallback = isRefused || (kind !== 'error' && routes.length > 0 && routes.every(isCatchAll));
  return isFallback && call.wants === 'data'
    ? { outcome: 'fallback', fallback: isRefused ? undefined : routes[0] }
    : undefined;
}

/** Such a gap may serve any path, but hardly the mangled form of one that a known route has. */
function mayServeAnything({ reach: { paths = [] }, isDeclared }: Gap): boolean {
  return !isDeclared && paths.every((path) => ANY_RESOURCE.test(path));
}

/** A template that is invalid has a finding of its own, and may be the one that the call is meant for. */
function invalidAmong(routes: readonly Route[]): readonly Route[] {
  return remember(invalid, routes, () => routes.filter((route) => route.unserved === undefined && !isRoutable(route)));
}

function sharesWord(route: Route, { segments }: CalledUrl): boolean {
  const words = segments.filter((text) => /^[a-z]/i.test(text));
  return words.slice(words.length > 1 ? 1 : 0).some((word) => route.path.toLowerCase().includes(word.toLowerCase()));
}

/** What a base must add for the URL to be as long as the route. */
function baseFor({ route, change }: MeantRoute, { segments }: CalledUrl): string[] {
  const length = segments.length + (change ? change.texts.length - change.count : 0);
  const written = route.path.split('/').slice(1);
  return written.slice(0, Math.max(written.length - length, 0)).map((text) => text.replace(/\{.*\}/, '⟨version⟩'));
}
