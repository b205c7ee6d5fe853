/** Whether a call is sure to be lost, and is meant for an application of the workspace. */
import { isHalfTyped } from '../../text/traced';
import { hasUnknown, UNKNOWN_MARKER } from '../../text/unknown';
import type { Application } from '../application';
import { gapServing } from '../gap';
import { encodePath, type Request } from '../request';
import { resolveRequest, withoutPathBase } from '../resolve-request';
import type { Route } from '../route';
import { isRoutable } from '../shapes/shapes';
import { asReceived, urlOf, type Addressee } from './addressees';
import type { Cause, ClientCall, MeantRoute, UnmatchedCall } from './call';
import { isConfirmed } from './call-targets';
import { withoutMarkers, type CalledUrl } from './called-url';
import { fitsOf, isRootOf, mayGoOn, takes, takesAnyPath, type Fit } from './fits';
import { meantRoute } from './meant-route';
import { isVersion } from './slips';

export interface Loss extends UnmatchedCall {
  readonly application: Application;
}

/** Causes that hardly come about between a call and the routes of a stranger. */
const CLOSE_CAUSES: readonly Cause[] = ['slash', 'slip', 'version', 'method'];
const FILE_NAME = /\.[a-z][a-z\d]{1,10}$/i;

/** Whether some value of its unknown parts leads it to a route. */
export function mayLand(call: ClientCall, { applications, reading }: Addressee): boolean {
  const { method } = call;
  const url = asReceived(urlOf(call), reading);
  const hasVersion = url.segments.some(isVersion);
  const isOtherVersion = (fit: Fit): boolean =>
    hasVersion && fit.shape.route.demands?.some(({ values }) => values) === true && !isConfirmed(fit, method, url);
  const isTaken = (fit: Fit): boolean =>
    takes(fit.shape.route, method) && !takesAnyPath(fit.shape.route) && !isOtherVersion(fit);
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
  const answers = owners.map((each) => answerOf(each, call, witness, url));
  if (answers.includes('may-serve')) return undefined;
  const answer = answers[owners.indexOf(application)];
  const fallback = typeof answer === 'object' ? answer.fallback : undefined;
  const isSure = call.method !== undefined && !url.hasBase;
  return {
    kind: 'unmatched-call',
    call,
    application,
    path,
    meant,
    outcome: typeof answer === 'object' ? 'fallback' : answer === 'method-not-allowed' ? answer : 'not-found',
    fallback,
    witness: isSure && !hasUnknown(path) ? witness : undefined,
  };
}

/** The less that is known of the client, the nearer the call must come to a route. */
function isOurs(call: ClientCall, url: CalledUrl, addressee: Addressee, meant: MeantRoute | undefined): boolean {
  const { owners, trust, landed, isAtHome } = addressee;
  const { origin } = call.client;
  const isClose = meant !== undefined && CLOSE_CAUSES.includes(meant.cause);
  const isUnderRoot = (!url.hasBase || origin === 'page') && owners.some((each) => isRootOf(each, url));
  if (FILE_NAME.test(url.segments.at(-1) ?? '') && !isClose) return false;
  if (call.test?.expectsRefusal) return meant?.cause === 'slip' && trust !== 'weak' ? true : isPlainSlip(meant, landed);
  if (call.test && origin !== 'workspace') return isClose && trust !== 'weak';
  if (trust === 'named') return true;
  const hasOneBase = origin !== 'page' && call.wants === 'data' && call.isCertain && !call.test;
  if (trust === 'firm') return meant !== undefined || isUnderRoot || hasOneBase;
  if (origin === 'unknown') return meant !== undefined && isClose && (landed > 0 || isPlainSlip(meant, landed));
  const sendsToHome = isAtHome && call.wants === 'data' && call.method !== undefined && call.method !== 'GET';
  if (url.hasBase && !isUnderRoot) return meant !== undefined && (isClose || meant.shared > 1);
  if (meant) return isClose || isUnderRoot || isAtHome || landed > 0;
  return call.isCertain ? (isUnderRoot && call.wants === 'data') || sendsToHome : false;
}

function isPlainSlip(meant: MeantRoute | undefined, landed: number): boolean {
  return meant?.cause === 'slip' && meant.shared + landed > 0;
}

/** The router's word on a request that the call makes. */
function answerOf(
  application: Application,
  { wants, method }: ClientCall,
  request: Request,
  url: CalledUrl,
): 'may-serve' | 'not-found' | 'method-not-allowed' | { readonly fallback?: Route } {
  const { kind, routes, gap } = resolveRequest(application, request);
  const inner = { ...request, url: withoutPathBase(request.url, application.pathBase) };
  const serving = application.gaps().filter(({ isFallback }) => !isFallback);
  const methods = method ? [method] : ['GET', 'POST', 'PUT', 'DELETE'];
  if (methods.some((each) => gapServing(serving, { ...inner, method: each }))) return 'may-serve';
  if (application.routes.some((route) => isBeingTyped(route, url))) return 'may-serve';
  if (kind === 'not-found' || kind === 'method-not-allowed') return kind;
  const isFallback = kind !== 'error' && routes.every(takesAnyPath) && (routes.length > 0 || gap?.isFallback === true);
  return isFallback && wants === 'data' ? { fallback: routes[0] } : 'may-serve';
}

/** A template that is invalid has a finding of its own, and may be the one that the call is meant for. */
function isBeingTyped(route: Route, { segments }: CalledUrl): boolean {
  if (route.unserved !== undefined || isRoutable(route)) return false;
  const words = segments.filter((text) => /^[a-z]/i.test(text));
  return words.slice(words.length > 1 ? 1 : 0).some((word) => route.path.toLowerCase().includes(word.toLowerCase()));
}

/** What a base must add for the URL to be as long as the route. */
function baseFor({ route, change }: MeantRoute, { segments }: CalledUrl): string[] {
  const length = segments.length + (change ? change.texts.length - change.count : 0);
  const written = route.path.split('/').slice(1);
  return written.slice(0, Math.max(written.length - length, 0)).map((text) => text.replace(/\{.*\}/, '⟨version⟩'));
}
