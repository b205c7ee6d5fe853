/** What start-up code tells Asp.Versioning. */
import { pathsMatching } from '../../../../languages/csharp/code-search';
import { knownString } from '../../../../languages/csharp/evaluation/built-ins';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import {
  flatValues,
  truthOf,
  type ArgumentValue,
  type Call,
  type Value,
} from '../../../../languages/csharp/evaluation/values';
import { lastName } from '../../../../languages/csharp/syntax';
import type { ConstraintDefinition } from '../../../../templates/constraints/constraint';
import type { Host } from '../../startup/host';
import { versionConstraint, versionFrom, type ApiVersion } from './api-version';

export type Reader = { readonly kind: 'path' } | { readonly kind: 'query' | 'header' | 'media'; readonly name: string };

/** Each of these is absent where it cannot be read. */
export interface VersioningOptions {
  readonly readers?: readonly Reader[];
  readonly defaultVersion?: ApiVersion;
  /** The version of a request that names none. */
  readonly assumes?: 'none' | 'highest' | 'lowest' | { readonly version: ApiVersion };
}

const DEFAULT_READERS: readonly Reader[] = [{ kind: 'query', name: 'api-version' }, { kind: 'path' }];
/** Calls that are known not to add versioning behind the scenes. */
const PLAIN_SERVICE =
  /^(Try)?(Add(Controllers\w*|Mvc\w*|Routing|EndpointsApiExplorer|SwaggerGen|OpenApi|Scoped|Singleton|Transient|DbContext|Cors|Auth\w+ation|HttpClient|ProblemDetails|JsonOptions|HealthChecks|MemoryCache)|Configure)$/;

export function isVersioningAdded({ serviceCalls }: Host): boolean {
  return serviceCalls.some(({ name }) => name === 'AddApiVersioning');
}

/** True only when it is certain that nothing calls `AddApiVersioning`, not even a package. */
export function isVersioningAbsent(
  { compilation }: Machine,
  { runs, serviceCalls, outsideCalls, hasHiddenCode }: Host,
): boolean {
  if (
    runs.length === 0 ||
    outsideCalls.some(({ on, row }) => on === 'routes' && !row) ||
    hasHiddenCode ||
    serviceCalls.some(({ name }) => !PLAIN_SERVICE.test(name))
  )
    return false;
  if (compilation.pathsMentioning('AddApiVersioning').length > 0) return false;
  return pathsMatching(compilation, ['WebApplication'], /uilder\s*\.\s*(?!Build\b)\w+\s*[(<]/).length === 0;
}

/** The package before Asp.Versioning needs no second call for controllers, and always looks at the path. */
export function isOldPackage({ compilation }: Machine): boolean {
  return !compilation.pathsMentioning('Asp').some((path) => compilation.sources.mentions(path, 'Versioning'));
}

/** The constraint of an application that adds versioning, or that may do so out of sight. */
export function versionConstraints(machine: Machine, host: Host): ConstraintDefinition[] {
  if (!isVersioningAdded(host) && isVersioningAbsent(machine, host)) return [];
  return [versionConstraint(knownString(settingOf(host, 'RouteConstraintName')?.value) ?? 'apiVersion')];
}

export function versioningOptions(machine: Machine, host: Host): VersioningOptions {
  const [reader, version, assumed, selector] = [
    'ApiVersionReader',
    'DefaultApiVersion',
    'AssumeDefaultVersionWhenUnspecified',
    'ApiVersionSelector',
  ].map((name) => settingOf(host, name));
  const read = new Set(host.settings.map(({ at }) => at.file));
  const isSetElsewhere = pathsMatching(
    machine.compilation,
    ['ApiVersioningOptions'],
    /\.(ApiVersionReader|\w*DefaultApiVersion|AssumeDefault\w+)\s*=[^=]/,
  ).some((path) => !read.has(path));
  if (isSetElsewhere) return {};
  const defaultVersion = version ? versionFrom([version]) : '1.0';
  const readers = reader ? readersOf(reader.value) : DEFAULT_READERS;
  const isAssumed = assumed ? truthOf(assumed.value) : false;
  return {
    readers: readers && isOldPackage(machine) ? [...readers, { kind: 'path' }] : readers,
    defaultVersion,
    assumes: isAssumed ? selectionOf(selector?.value, defaultVersion) : isAssumed === false ? 'none' : undefined,
  };
}

/** `ApiVersionReader.Combine(…)` gives the list of its readers. */
export function combinedReaders({ receiver, name, arguments: given }: Call): Value | undefined {
  const isCombine =
    name === 'Combine' && receiver?.kind === 'unknown' && lastName(receiver.path) === 'ApiVersionReader';
  return isCombine ? { kind: 'list', items: flatValues(given) } : undefined;
}

function settingOf({ settings }: Host, name: string): ArgumentValue | undefined {
  return settings.findLast(({ path }) => path === name)?.arguments[0];
}

function readersOf(value: Value): readonly Reader[] | undefined {
  if (value.kind === 'list') {
    const readers = value.items.map(readersOf);
    return readers.every((reader) => reader !== undefined) ? readers.flat() : undefined;
  }
  if (value.kind === 'unknown') return /\bApiVersionReader\.Default$/.test(value.path) ? DEFAULT_READERS : undefined;
  if (value.kind !== 'object' || value.type?.symbol) return undefined;
  const names = flatValues([...value.arguments, ...value.initial.values()]).map(knownString);
  if (!names.every((name) => name !== undefined)) return undefined;
  const named = (kind: 'query' | 'header' | 'media', fallback: readonly string[]): Reader[] =>
    (names.length > 0 ? names : fallback).map((name) => ({ kind, name }));
  return {
    UrlSegmentApiVersionReader: [{ kind: 'path' } as const],
    QueryStringApiVersionReader: named('query', ['api-version']),
    HeaderApiVersionReader: names.length > 0 ? named('header', []) : undefined,
    MediaTypeApiVersionReader: named('media', ['v']),
  }[value.type?.name ?? ''];
}

function selectionOf(selector: Value | undefined, defaultVersion?: ApiVersion): VersioningOptions['assumes'] {
  const name = !selector ? 'DefaultApiVersionSelector' : selector.kind === 'object' ? selector.type?.name : undefined;
  if (name === 'CurrentImplementationApiVersionSelector') return 'highest';
  if (name === 'LowestImplementedApiVersionSelector') return 'lowest';
  const constant =
    name === 'ConstantApiVersionSelector' && selector?.kind === 'object' ? versionFrom(selector.arguments) : undefined;
  const version = name === 'DefaultApiVersionSelector' ? defaultVersion : constant;
  return version === undefined ? undefined : { version };
}
