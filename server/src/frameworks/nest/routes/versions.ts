/** The four kinds of versioning. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { textOf } from '../../../languages/typescript/evaluation/strings';
import {
  UNDEFINED,
  elementsOf,
  force,
  isNothing,
  stringValue,
  type Call,
  type Text,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { Request } from '../../../routing/request';
import type { Demand } from '../../../routing/route';
import { concat } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Filter, NodeRoute } from '../../node/model';
import { customExtractor } from './extractor';
import { COMMON, enumMember, type Settings } from '../model';

export interface Versioning {
  readonly defaultVersion: Value;
  /** Present where the version stands in the path: the text before it. */
  readonly uriPrefix?: Text;
  readonly extractor?: Extractor;
  /** Whether an array of versions with `VERSION_NEUTRAL` takes a request that names none. */
  readonly hasNeutralItem?: boolean;
}

/** Takes the version out of a request, where it is not in the path. */
export interface Extractor {
  /** None where the request names none; `unknown` where source does not tell. */
  versionsOf(request: Request): readonly string[] | 'unknown';
  demandFor(version: string): Demand | undefined;
}

/** One way in which a handler is registered. */
export interface VersionedForm {
  /** `v1`. */
  readonly segment?: Text;
  readonly filter?: Filter;
  readonly demands?: readonly Demand[];
  readonly notes?: readonly string[];
}

const SUBJECT = 'the version that the request asks for';
const UNREADABLE: Extractor = { versionsOf: () => 'unknown', demandFor: () => undefined };
export const URI_VERSIONING: Versioning = { defaultVersion: UNDEFINED, uriPrefix: stringValue('v') };
export const UNKNOWN_VERSIONING: Versioning = { defaultVersion: UNDEFINED, extractor: UNREADABLE };

export function versioningOf(machine: Machine, call: Call, major: number): Versioning {
  const [options] = call.arguments;
  if (isNothing(force(options))) return URI_VERSIONING;
  const option = (name: string): Value => propertyOf(machine, options, name);
  const defaultVersion = option('defaultVersion');
  const type = enumMember(option('type'), 'VersioningType');
  if (type === 'URI') {
    const prefix = option('prefix');
    return {
      defaultVersion,
      uriPrefix: prefix.kind === 'primitive' ? stringValue(prefix.value === false ? '' : 'v') : textOf(machine, prefix),
    };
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

/** `given` are the versions of the method and of its controller. */
export function versionedForms(
  machine: Machine,
  { versioning, dialect }: Settings,
  given: readonly Value[],
): VersionedForm[] {
  const version = versioning && [...given, versioning.defaultVersion].find((value) => !isNothing(value));
  if (!versioning || !version || isNeutral(version)) return [{}];
  const items = elementsOf(version).map(({ value }) => (isNeutral(value) ? undefined : textOf(machine, value)));
  const { uriPrefix, extractor = UNREADABLE, hasNeutralItem } = versioning;
  if (uriPrefix)
    return items.map((item) =>
      item
        ? {
            segment: { kind: 'string', text: concat(uriPrefix.text, item.text) },
            notes: [...(uriPrefix.notes ?? []), ...(item.notes ?? [])],
          }
        : {},
    );
  const versions = items.flatMap((item) => item?.text.value ?? []);
  const takesNone = hasNeutralItem === true && items.includes(undefined);
  const filter: Filter = {
    subject: SUBJECT,
    constraintKey:
      dialect.router === 'fastify' ? `${version.kind} ${items.map((item) => item?.text.value).join()}` : undefined,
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
export function withOtherVersions(routes: readonly NodeRoute[], { versioning }: Settings): readonly NodeRoute[] {
  const isVersioned = ({ filters }: NodeRoute): boolean => filters?.some(({ subject }) => subject === SUBJECT) === true;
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
