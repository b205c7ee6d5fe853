/** Whether a lost call is meant for the workspace. The less that is known of its client, the nearer it must come to a route. */
import { urlOf, type Addressee } from './addressees';
import type { Cause, ClientCall, MeantRoute } from './call';
import { resourceOf, type CalledUrl } from './called-url';
import { fitsOf, hasResource, isRootOf, takes, takesAnyPath } from './fits';

/** Causes that hardly come about between a call and the routes of a stranger. */
const CLOSE_CAUSES: readonly Cause[] = ['slash', 'slip', 'version', 'method'];
const FILE_NAME = /\.[a-z][a-z\d]{1,10}$/i;

/** `url` is as the application gets it. */
export function isOurs(call: ClientCall, url: CalledUrl, addressee: Addressee, meant?: MeantRoute): boolean {
  const { owners, trust, agreeing, isAtHome } = addressee;
  const { origin } = call.client;
  const isClose = meant !== undefined && CLOSE_CAUSES.includes(meant.cause);
  const isUnderRoot = owners.some((each) => isRootOf(each, url));
  const landed = addressee.landed - Number(fitsSomePath(addressee, url, undefined));
  // Middleware answers these before any route does.
  if (call.method === 'OPTIONS' || call.method === 'HEAD') return false;
  if (FILE_NAME.test(url.segments.at(-1) ?? '') && !isClose) return false;
  if (landed <= 0 && !isAtHome && mayLosePrefix(call, url, addressee)) return false;
  if (!isClose && meant?.change === undefined && isOtherService(call, url, addressee)) return false;
  // A test that passes may call what only its own server maps, and may send a bad request on purpose.
  if (call.test && (call.test.expectsRefusal ? meant?.cause !== 'slip' : !isClose)) return false;
  if (call.test && origin !== 'workspace') return trust !== 'weak';
  if (trust === 'named') return true;
  const hasOneBase = origin !== 'page' && call.wants === 'data' && call.isCertain;
  if (trust === 'firm') return meant !== undefined || isUnderRoot || hasOneBase;
  // Below a base that nothing shows, a stranger's `/movie` is the end of many a route with another method.
  if (origin === 'unknown' && url.hasBase && !isUnderRoot && meant?.cause === 'method') return false;
  if (origin === 'unknown')
    return isClose && (landed > 0 || agreeing > 1 || (isUnderRoot && meant.cause === 'slip' && meant.shared > 0));
  if (url.hasBase && !isUnderRoot) return meant !== undefined && (isClose || meant.shared > 1);
  if (meant) return isClose || isUnderRoot || isAtHome || landed > 0;
  const sendsToHome = isAtHome && call.method !== undefined && call.method !== 'GET';
  return call.isCertain && call.wants === 'data' && (isUnderRoot || sendsToHome);
}

/** Several paths of a resource that no route has are those of another service behind the same base, or of a module that is missing. */
function isOtherService(call: ClientCall, url: CalledUrl, { owners, resources }: Addressee): boolean {
  const count = resources.get(resourceOf(urlOf(call)).join('/')) ?? 0;
  return count > 1 && !owners.some((each) => hasResource(each, url));
}

/** A proxy that is out of sight may take the first segments off. */
function mayLosePrefix({ method }: ClientCall, url: CalledUrl, addressee: Addressee): boolean {
  return [1, 2].some((count) => fitsSomePath(addressee, { ...url, segments: url.segments.slice(count) }, method));
}

function fitsSomePath({ owners }: Addressee, url: CalledUrl, method: string | undefined): boolean {
  return owners.some((each) =>
    fitsOf(each, url).some(
      ({ literals, shape: { route } }) => literals > 0 && takes(route, method) && !takesAnyPath(route),
    ),
  );
}
