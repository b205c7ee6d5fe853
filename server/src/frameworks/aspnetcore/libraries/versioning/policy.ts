/** Narrows endpoints by the API version of a request, before its method is looked at and again after constraints are. */
import { queryOf, type Request } from '../../../../routing/request';
import { listOf } from '../../../../text/prose';
import type { MatcherPolicy, PolicyChoice } from '../../library';
import type { Candidate } from '../../model';
import { capture } from '../../router/candidates';
import { parseVersion, releasesOf, type ApiVersion } from './api-version';
import { answeredBy, type RouteVersions, type VersionedRoute } from './model';
import type { Reader } from './options';
import { versionParameter } from './routes';

interface VersionChoice extends PolicyChoice {
  readonly version?: ApiVersion;
}

export const VERSION_POLICY: MatcherPolicy = {
  narrow(routes, request, segments) {
    const choice = byVersion(routes, request, segments);
    return { ...choice, select: (candidates) => selectByVersion(candidates, choice.version) };
  },
  judges: ({ versions }: VersionedRoute) => versions !== undefined,
  describeWin: (winner: VersionedRoute, loser: VersionedRoute) =>
    winner.versions?.isExplicit && loser.versions?.isExplicit === false ? 'names that API version itself' : undefined,
};

interface VersionedCandidate extends Candidate {
  readonly route: VersionedRoute;
}

/** Where a versioned endpoint fits the path, those without versions are dropped, a fallback included. */
function byVersion(routes: readonly VersionedRoute[], request: Request, segments: readonly string[]): VersionChoice {
  const all = routes.flatMap(({ versions }) => versions ?? []);
  const options = all[0]?.options;
  if (!options) return { routes };
  const keeping = (test: (versions: RouteVersions) => boolean): VersionedRoute[] =>
    routes.filter(({ versions, guard }) => (versions ? test(versions) : guard !== undefined));
  const readers = options.readers ?? [{ kind: 'path' }];
  const sent = readers.flatMap((reader) => (reader.kind === 'path' ? [] : inRequest(reader, request)));
  const texts = readers.some(({ kind }) => kind === 'path') ? [...sent, ...inPath(routes, request, segments)] : sent;
  const refused = (refusal: string): VersionChoice => ({ routes: keeping(() => false), refusal });
  const [text] = texts;
  if (text === undefined) {
    if (!options.readers || !options.assumes)
      return { routes, doubt: 'how the API version is read, which source does not show' };
    const left = keeping(({ isNeutral }) => isNeutral || options.assumes !== 'none');
    return { routes: left, refusal: 'The request names no API version.' };
  }
  const version = parseVersion(text);
  if (version === undefined) return refused(`'${text}' is not an API version.`);
  // Only the path may spell the version in another way: a header's `2` differs from the query's `2.0`.
  if (
    texts.some((other) => parseVersion(other) !== version) ||
    new Set(sent.map((other) => other.toLowerCase())).size > 1
  )
    return refused('The request names several API versions.');
  const isKnown = all.some(({ declared }) => declared.includes(version));
  const offered = listOf([...new Set(all.flatMap(answeredBy))].sort(), 'and', 8);
  return {
    routes: keeping((own) => (own.isNeutral ? own.all.has(version) : isKnown && own.implemented.has(version))),
    version,
    refusal: `API version ${version} does not serve it${offered && `; this path has ${offered}`}.`,
  };
}

/** Those that name the version themselves put out those that inherit it, whatever their templates. */
function selectByVersion(
  candidates: readonly VersionedCandidate[],
  requested: ApiVersion | undefined,
): readonly Candidate[] {
  const all = candidates.flatMap(({ route }) => route.versions ?? []);
  if (all.length === 0) return candidates;
  const inPath = candidates.flatMap(({ route, values }) => values[versionParameter(route)?.name ?? ''] ?? []).at(-1);
  const version = (inPath && parseVersion(inPath)) ?? requested ?? assumedVersion(all);
  const answers = (own: RouteVersions): boolean => own.isNeutral || answeredBy(own).some((other) => other === version);
  const hasExplicit = candidates.some(
    ({ route: { versions }, doubt }) => !doubt && versions?.isExplicit && answers(versions),
  );
  return candidates.filter(
    ({ route: { versions } }) => !versions || (answers(versions) && (versions.isExplicit || !hasExplicit)),
  );
}

function assumedVersion(all: readonly RouteVersions[]): ApiVersion | undefined {
  const { assumes = 'none', defaultVersion } = all[0]?.options ?? {};
  if (typeof assumes === 'object') return assumes.version;
  if (assumes === 'none') return undefined;
  const releases = releasesOf(all.flatMap(({ isNeutral, implemented }) => (isNeutral ? [] : [...implemented])));
  return releases.at(assumes === 'highest' ? -1 : 0) ?? defaultVersion;
}

function inPath(routes: readonly VersionedRoute[], { url }: Request, segments: readonly string[]): string[] {
  const declared = routes.flatMap(({ versions }) => versions?.declared ?? []);
  const isListed = ({ isNeutral, implemented }: RouteVersions): boolean =>
    isNeutral || declared.some((version) => implemented.has(version));
  for (const route of routes) {
    const parameter = route.versions && isListed(route.versions) ? versionParameter(route) : undefined;
    const text = parameter && (capture(route, url, segments)?.get(parameter.name) ?? parameter.defaultValue?.text);
    if (text) return [text];
  }
  return [];
}

function inRequest({ kind, name }: Exclude<Reader, { kind: 'path' }>, { url, headers }: Request): string[] {
  const valuesAmong = (pairs: Iterable<readonly (string | undefined)[]>): string[] =>
    [...pairs].flatMap(([key, value]) => (key?.toLowerCase() === name.toLowerCase() && value ? value : []));
  if (kind === 'query') return valuesAmong(queryOf(url));
  if (kind === 'header') return valuesAmong(Object.entries(headers));
  return [headers['content-type'], headers.accept].flatMap((type = '') =>
    valuesAmong([...type.matchAll(/;\s*([^=;,\s]+)=([^;,\s]*)/g)].map((found) => found.slice(1))).slice(0, 1),
  );
}
