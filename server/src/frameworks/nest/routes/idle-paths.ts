/** Paths of middleware, and exclusions, that match no route and so do nothing. */
import { ANY_PATH, gapServing, type Gap } from '../../../routing/gap';
import { allowsMethod, methodsText } from '../../../routing/route';
import { listOf } from '../../../text/prose';
import { closestNames } from '../../../text/spelling';
import { isHalfTyped } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Fault, NodeRoute } from '../../node/model';
import type { PathPart } from '../../node/paths';
import { roleOf } from '../../node/server/packages';
import { mayCover, reachTemplate } from '../../node/server/reach';
import { mountPaths, type PathTarget, type Target } from '../modules/middleware';
import type { NestHost } from '../nest-host';

/** Quiet for a path that a gap may serve, and for middleware that may answer requests itself. */
export function idlePaths(
  { settings, middleware }: NestHost,
  all: readonly NodeRoute[],
  gaps: readonly Gap[],
): Fault[] {
  const routes = all.filter(({ unserved }) => unserved === undefined);
  const open = gaps.filter(({ isFallback }) => !isFallback);
  const mayBeServed = (path: string): boolean =>
    gapServing(open, { method: 'GET', url: reachTemplate(path).replace(ANY_PATH, '/a.a') }) !== undefined ||
    open.some(({ reach }) => reach.paths?.some((other) => !other.includes(':file') && mayCover(path, other, true)));
  const isIdle = (paths: readonly string[], method: string | undefined, isPrefix: boolean): boolean =>
    !paths.some(
      (path) =>
        mayBeServed(path) || routes.some((route) => takes(route, method) && mayCover(path, route.path, isPrefix)),
    );
  const check = (target: Target, isExclusion: boolean, effect: string): Fault[] => {
    if (target.kind !== 'path' || !isJudged(target.path)) return [];
    const paths = mountPaths(target, settings, isExclusion);
    const isPrefix = !isExclusion && target.method === undefined;
    if (!isIdle(paths, target.method, isPrefix)) return [];
    return [faultOf(target, paths[0] ?? '', effect, routes)];
  };
  if (routes.length === 0) return [];
  const ofMiddleware = middleware.flatMap(({ handlers, targets, exclusions }) => {
    const names = listOf(handlers.map(({ name }) => name));
    const isFilter = handlers.every(
      ({ conduct, value }) =>
        conduct.callsNext &&
        !conduct.answers &&
        !conduct.delegates &&
        !conduct.rewrites &&
        (value.kind !== 'external' || roleOf(value).kind === 'passing'),
    );
    return [
      ...(isFilter ? targets.flatMap((target) => check(target, false, `${names} runs for none of them`)) : []),
      ...exclusions.flatMap((target) => check(target, true, `it keeps ${names} from none of them`)),
    ];
  });
  const ofPrefix = (settings.prefix?.exclusions ?? []).flatMap(({ path, method }) => {
    const own = `/${path.text.value}`.replace(/\/+/g, '/');
    // From NestJS 10 on, it is compared with the path after the version.
    const paths = settings.versioning?.uriPrefixes && settings.major >= 10 ? [own, `/:version${own}`] : [own];
    const isUsed = (route: NodeRoute): boolean =>
      takes(route, method) && paths.some((one) => mayCover(one, route.path, false));
    if (
      !isJudged(path) ||
      mayBeServed(own) ||
      gaps.some(({ reach }) => reach.faults?.includes('unregistered')) ||
      routes.some(isUsed)
    )
      return [];
    return [faultOf({ path, method }, own, 'it takes the global prefix off none of them', routes)];
  });
  return [...ofMiddleware, ...ofPrefix];
}

/** Not one that is meant for all routes, nor one that is not known in full. */
function isJudged({ text, notes }: PathPart): boolean {
  return /^\/?[\w.-]/.test(text.value) && !hasUnknown(text.value) && !notes && !isHalfTyped(text);
}

function takes(route: NodeRoute, method: string | undefined): boolean {
  return (
    method === undefined ||
    allowsMethod(route, method) ||
    (method === 'HEAD' && allowsMethod(route, 'GET')) ||
    method === 'OPTIONS'
  );
}

function faultOf(
  { path, method }: Pick<PathTarget, 'path' | 'method'>,
  whole: string,
  effect: string,
  routes: readonly NodeRoute[],
): Fault {
  const meant = meantRoute(path.text.value, routes, method);
  const near = meant ? ` The route that it seems meant for is ${methodsText(meant.methods)} ${meant.path}.` : '';
  return {
    kind: meant ? 'missed-path' : 'idle-path',
    at: path.at,
    message: `${method ? `${method} ` : ''}${whole} matches none of the routes, so ${effect}.${near}`,
    related: meant && [{ at: meant.at, message: `${meant.path} in ${meant.handler.name}` }],
  };
}

/** One that has the path's words among its own, or else with one of them misspelt. */
function meantRoute(path: string, routes: readonly NodeRoute[], method: string | undefined): NodeRoute | undefined {
  const wordsOf = (text: string): string[] =>
    reachTemplate(text)
      .toLowerCase()
      .split('/')
      .filter((segment) => /^[^{]+$/.test(segment));
  const words = wordsOf(path);
  const missing = (route: NodeRoute): string[] => words.filter((word) => !wordsOf(route.path).includes(word));
  const isMisspelt = (route: NodeRoute): boolean => {
    const [word, ...others] = missing(route);
    return word !== undefined && others.length === 0 && closestNames(word, wordsOf(route.path)).length > 0;
  };
  const ordered = [...routes.filter((route) => takes(route, method)), ...routes];
  return ordered.find((route) => words.length > 0 && missing(route).length === 0) ?? ordered.find(isMisspelt);
}
