/** Which API versions a route answers, from what is declared on it and on its controller or version set. */
import type { ArgumentValue } from '../../../../languages/csharp/evaluation/values';
import type { Span } from '../../../../text/span';
import type { CoreRoute } from '../../model';
import { versionFrom, type ApiVersion } from './api-version';
import type { VersioningOptions } from './options';

/** One attribute or call. An `advertised` version is known to the API, but served elsewhere. */
export interface Declaration {
  readonly kind: 'served' | 'mapped' | 'advertised' | 'neutral';
  /** Absent where it cannot be read. */
  readonly version?: ApiVersion;
  readonly at: Span;
}

export interface Versions {
  readonly isNeutral: boolean;
  /** Whether it names its versions itself. It then wins over routes that only inherit them. */
  readonly isExplicit: boolean;
  readonly declared: readonly ApiVersion[];
  /** Those that its API knows. It answers the declared versions that are among these. */
  readonly implemented: ReadonlySet<ApiVersion>;
  /** Where it is mapped to versions. */
  readonly mappings: readonly Declaration[];
}

export interface RouteVersions extends Versions {
  readonly options: VersioningOptions;
  /** Every version that the application declares, which are those that a neutral route answers. */
  readonly all: ReadonlySet<ApiVersion>;
}

export interface VersionedRoute extends CoreRoute {
  readonly versions?: RouteVersions;
}

export function declarationOf(kind: Declaration['kind'], given: readonly ArgumentValue[], at: Span): Declaration {
  return { kind, version: versionFrom(given), at };
}

/** Nothing if a version cannot be read. `around` are the declarations of its controller or version set. */
export function versionsOf(
  own: readonly Declaration[],
  around: readonly Declaration[],
  implemented: ReadonlySet<ApiVersion>,
): Versions | undefined {
  const all = [...own, ...around];
  if (all.some(({ kind }) => kind === 'neutral'))
    return { isNeutral: true, isExplicit: true, declared: [], implemented, mappings: [] };
  if (all.some(({ version }) => version === undefined)) return undefined;
  const mappings = own.filter(({ kind }) => kind === 'mapped');
  // An API that declares no version at all is neutral, whatever its routes are mapped to.
  if (implemented.size === 0) return { isNeutral: true, isExplicit: true, declared: [], implemented, mappings };
  const explicit = mappings.length > 0 ? versionsAmong(own, 'mapped') : versionsAmong(own, 'served');
  const isExplicit = explicit.length > 0;
  return {
    isNeutral: false,
    isExplicit,
    declared: isExplicit ? explicit : versionsAmong(around, 'served'),
    implemented,
    mappings,
  };
}

/** What a route adds to the versions that its API knows. Beside a mapping, its own declarations count for nothing. */
export function implementedBy(own: readonly Declaration[], around: readonly Declaration[]): ApiVersion[] {
  if ([...own, ...around].some(({ kind }) => kind === 'neutral')) return [];
  return versionsAmong(
    own.some(({ kind }) => kind === 'mapped') ? around : [...own, ...around],
    'served',
    'advertised',
  );
}

export function answeredBy({ isNeutral, declared, implemented, all }: RouteVersions): ApiVersion[] {
  return isNeutral ? [...all] : declared.filter((version) => implemented.has(version));
}

function versionsAmong(declarations: readonly Declaration[], ...kinds: readonly Declaration['kind'][]): ApiVersion[] {
  return [...new Set(declarations.flatMap(({ kind, version }) => (kinds.includes(kind) && version ? version : [])))];
}
