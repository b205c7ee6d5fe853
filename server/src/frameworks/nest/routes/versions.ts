/** The four kinds of versioning. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { textOf } from '../../../languages/typescript/evaluation/strings';
import {
  elementsOf,
  force,
  isNothing,
  optionsOf,
  stringValue,
  type Call,
  type Option,
  type Text,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Demand } from '../../../routing/route';
import { concat } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Filter, NodeRoute } from '../../node/model';
import { COMMON, enumMember, type Platform } from '../model';
import { customExtractor, type Extractor } from './extractor';

export interface Versioning {
  readonly defaultVersion?: Versions;
  /** Present where the version stands in the path: each text that may stand before it. */
  readonly uriPrefixes?: readonly Option<Text>[];
  readonly extractor?: Extractor;
  /** Whether an array of versions with `VERSION_NEUTRAL` takes a request that names none. */
  readonly hasNeutralItem?: boolean;
}

/** The versions of a controller or a handler. `VERSION_NEUTRAL` is an absent text. */
export interface Versions {
  readonly items: readonly (Text | undefined)[];
  readonly isList: boolean;
}

/** One way in which a handler is registered. */
export interface VersionedForm {
  /** `v1`. */
  readonly segment?: Text;
  readonly filter?: Filter;
  readonly demands?: readonly Demand[];
  readonly notes?: readonly string[];
  readonly conditions?: readonly string[];
}

const UNREADABLE: Extractor = { versionsOf: () => 'unknown', demandFor: () => undefined };
export const URI_VERSIONING: Versioning = { uriPrefixes: [{ value: stringValue('v'), conditions: [] }] };
export const UNKNOWN_VERSIONING: Versioning = { extractor: UNREADABLE };

export function versioningOf(machine: Machine, call: Call, major: number): Versioning {
  const [options] = call.arguments;
  if (isNothing(force(options))) return URI_VERSIONING;
  const option = (name: string): Value => propertyOf(machine, options, name);
  const defaultVersion = versionsOf(machine, option('defaultVersion'));
  const type = enumMember(option('type'), 'VersioningType');
  if (type === 'URI') {
    const uriPrefixes = optionsOf(option('prefix')).map(({ value, conditions }) => ({
      value: value.kind === 'primitive' ? stringValue(value.value === false ? '' : 'v') : textOf(machine, value),
      conditions,
    }));
    return { defaultVersion, uriPrefixes };
  }
  if (type === 'CUSTOM')
    return { defaultVersion, extractor: customExtractor(machine, option('extractor')) ?? UNREADABLE };
  const { value: name } = textOf(machine, option(type === 'HEADER' ? 'header' : 'key')).text;
  if (type === undefined || hasUnknown(name)) return { defaultVersion, extractor: UNREADABLE };
  return {
    defaultVersion,
    hasNeutralItem: true,
    extractor: type === 'HEADER' ? byHeader(name.toLowerCase()) : byMediaType(name, major),
  };
}

export function versionsOf(machine: Machine, given: Value): Versions | undefined {
  if (isNothing(given)) return undefined;
  const items = elementsOf(given).map(({ value }) => (isNeutral(value) ? undefined : textOf(machine, value)));
  return { items, isList: given.kind === 'array' };
}

/** `given` are the versions of the method and of its controller. */
export function versionedForms(
  { versioning, dialect }: Pick<Platform, 'dialect'> & { readonly versioning?: Versioning },
  given: readonly (Versions | undefined)[],
): VersionedForm[] {
  const version = versioning && [...given, versioning.defaultVersion].find((one) => one !== undefined);
  if (!versioning || !version || (!version.isList && !version.items[0])) return [{}];
  const { items } = version;
  const { uriPrefixes, extractor = UNREADABLE, hasNeutralItem } = versioning;
  if (uriPrefixes)
    return items.flatMap((item): VersionedForm[] =>
      item
        ? uriPrefixes.map(({ value, conditions }) => ({
            segment: { kind: 'string', text: concat(value.text, item.text) },
            notes: [...(value.notes ?? []), ...(item.notes ?? [])],
            conditions,
          }))
        : [{}],
    );
  const versions = items.flatMap((item) => item?.text.value ?? []);
  const takesNone = hasNeutralItem === true && items.includes(undefined);
  const filter: Filter = {
    kind: 'version',
    subject: 'the version that the request asks for',
    constraintKey:
      dialect.router === 'fastify' ? `${version.isList} ${items.map((item) => item?.text.value).join()}` : undefined,
    accepts(request) {
      const asked = extractor.versionsOf(request);
      if (asked === 'unknown') return undefined;
      if (asked.length === 0) return takesNone;
      return asked.some((one) => versions.includes(one)) || (versions.some(hasUnknown) ? undefined : false);
    },
  };
  const demands = [...versions.flatMap((one) => extractor.demandFor(one) ?? []), ...(takesNone ? [{}] : [])];
  return [{ filter, demands, notes: items.flatMap((item) => item?.notes ?? []) }];
}

/**
 * A neutral route after one for `['1', VERSION_NEUTRAL]` loses the requests that name no version, but still gets
 * those that name any other. Searches must try such a request too.
 */
export function withOtherVersions(
  routes: readonly NodeRoute[],
  versioning: Versioning | undefined,
): readonly NodeRoute[] {
  const isVersioned = ({ filters }: NodeRoute): boolean => filters?.some(({ kind }) => kind === 'version') === true;
  const other = versioning?.extractor?.demandFor('0')?.headers;
  const takesNone = ({ demands }: NodeRoute): boolean =>
    demands?.some(({ headers = {} }) => Object.keys(other ?? {}).every((name) => !(name in headers))) === true;
  if (!other || !routes.some((route) => isVersioned(route) && takesNone(route))) return routes;
  return routes.map((route) => {
    const own: readonly Demand[] = route.demands ?? [{}];
    return isVersioned(route)
      ? route
      : { ...route, demands: [...own, ...own.map(({ headers }) => ({ headers: { ...headers, ...other } }))] };
  });
}

function isNeutral(value: Value): boolean {
  return value.kind === 'external' && value.module === COMMON && value.name === 'VERSION_NEUTRAL';
}

function byHeader(name: string): Extractor {
  return {
    versionsOf: ({ headers }) => (Object.hasOwn(headers, name) ? [headers[name] ?? ''] : []),
    demandFor: (version) => ({ headers: { [name]: version } }),
  };
}

/** Before NestJS 12, only the first parameter of `Accept` is looked at. */
function byMediaType(key: string, major: number): Extractor {
  return {
    versionsOf({ headers: { accept = '' } }) {
      if (major < 12) return accept.includes(';') ? [accept.split(';')[1]?.split(key)[1] ?? ''] : [];
      const parameters = accept.split(',').flatMap((range) => range.split(';').slice(1));
      const found = parameters.map((parameter) => parameter.trim()).find((parameter) => parameter.startsWith(key));
      return found === undefined ? [] : [found.slice(key.length).replace(/^"(.*)"$/, '$1')];
    },
    demandFor: (version) => ({ headers: { accept: `application/json;${key}${version}` } }),
  };
}
