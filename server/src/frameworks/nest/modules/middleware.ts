/** The middleware that modules apply in their `configure`, and the paths that it is mounted on. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { declared, propertyOf } from '../../../languages/typescript/evaluation/members';
import {
  elementsOf,
  force,
  objectOf,
  UNDEFINED,
  type Call,
  type External,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import type { CheckedTemplate } from '../../../routing/application';
import { allowsMethod, ANY_METHOD, type Route } from '../../../routing/route';
import { uniqueBy } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import { importedClass, refKey, refOf, type ClassRef } from '../../node/driver/class-refs';
import { lastName } from '../../node/entry-points';
import { methodsOf } from '../../node/handlers';
import { pathParts, type PathPart } from '../../node/paths';
import { subjectOf } from '../../node/server/gaps';
import { conductOf, type Conduct } from '../../node/server/middleware';
import { mayCover, surelyCovers } from '../../node/server/reach';
import type { Barrier } from '../../node/server/server';
import { COMMON, enumMember } from '../model';
import { versionedForms, versionsOf, type Versions } from '../routes/versions';
import { patternOf, withLeadingSlash } from '../startup/prefix';
import type { Settings } from '../startup/settings';
import type { ModuleGraph } from './modules';

/** One `consumer.apply(…).exclude(…).forRoutes(…)`. */
export interface AppliedMiddleware {
  readonly handlers: readonly {
    readonly name: string;
    readonly at: Span;
    readonly value: Value;
    readonly conduct: Conduct;
  }[];
  readonly targets: readonly Target[];
  readonly exclusions: readonly Target[];
  readonly isSure: boolean;
}

export type Target = PathTarget | { readonly kind: 'controller'; readonly key: string } | { readonly kind: 'unknown' };

export interface PathTarget {
  readonly kind: 'path';
  readonly path: PathPart;
  /** Absent for any. */
  readonly method?: string;
  readonly version?: Versions;
}

const CONSUMER: External = { kind: 'external', module: COMMON, name: 'MiddlewareConsumer' };

export function middlewareOf(machine: Machine, { modules }: ModuleGraph): AppliedMiddleware[] {
  return uniqueBy(modules, ({ type }) => type).flatMap(({ type, conditions }) => {
    const isConfigured = type && methodsOf(machine, type).some(({ name }) => name === 'configure');
    const configure = isConfigured
      ? force(declared(machine, type, { ...objectOf([]), of: type, isOpen: true }, 'configure'))
      : UNDEFINED;
    const first = machine.calls.length;
    if (configure.kind === 'function') invoke(machine, configure, [CONSUMER]);
    return machine.calls
      .slice(first)
      .filter((call) => call.callee.name.startsWith(CONSUMER.name) && lastName(call) === 'forRoutes')
      .map((call) => appliedBy(machine, call, conditions.length + call.conditions.length === 0));
  });
}

/** The paths as the server gets them. An exclusion never takes the default version. */
export function mountPaths(
  { path, method, version }: PathTarget,
  settings: Settings,
  isExclusion: boolean = false,
): string[] {
  const { prefix, versioning, major } = settings;
  const own = withLeadingSlash(path.text, major).value;
  const segmentsOf = (versions: Versions | undefined): string[] =>
    versions && versioning?.uriPrefixes
      ? versionedForms(settings, [versions]).map(({ segment }) => segment?.text.value ?? '')
      : [];
  const byDefault = !isExclusion && major >= 11 ? segmentsOf(versioning?.defaultVersion) : [];
  const versions = version && versioning?.uriPrefixes ? segmentsOf(version) : ['', ...byDefault];
  const isExcluded = prefix?.excludes(method ?? ANY_METHOD, own);
  const prefixes = prefix && !isExcluded ? prefix.parts.map(({ text }) => text.value) : [''];
  // Before NestJS 10, some releases compare an exclusion with the whole URL.
  const outer = isExcluded === undefined || (isExclusion && major < 10) ? [...prefixes, ''] : prefixes;
  return [
    ...new Set(outer.flatMap((one) => versions.map((segment) => `/${one}/${segment}${own}`.replace(/\/+/g, '/')))),
  ];
}

export function middlewareBarriers(middleware: readonly AppliedMiddleware[], settings: Settings): Barrier[] {
  return middleware.flatMap(({ handlers, targets, exclusions }) => {
    const isTarget = (target: Target, route: Route, controller: ClassRef): boolean =>
      target.kind === 'path'
        ? (target.method === undefined || allowsMethod(route, target.method)) &&
          mountPaths(target, settings).some((path) => mayCover(path, route.path, true))
        : target.kind === 'unknown' || target.key === refKey(controller);
    const isExclusion = (target: Target, { methods, path }: Route): boolean =>
      target.kind === 'path' &&
      methods.every((method) => (target.method ?? method) === method) &&
      mountPaths(target, settings, true).every((one) => surelyCovers(one, path));
    const covers: Barrier['covers'] = (route, controller) =>
      targets.some((target) => isTarget(target, route, controller)) &&
      !exclusions.some((target) => isExclusion(target, route));
    return handlers.flatMap(({ name, conduct }) => (conduct.refuses ? { name, covers } : []));
  });
}

/** Express 5 may reject them as it does the paths of routes. */
export function rejectedMiddlewarePaths(
  middleware: readonly AppliedMiddleware[],
  { dialect, major }: Settings,
): CheckedTemplate[] {
  return middleware
    .flatMap(({ isSure, targets, exclusions }) =>
      isSure && dialect.router === 'express5' ? [...exclusions, ...targets] : [],
    )
    .flatMap((target) => (target.kind === 'path' ? target.path : []))
    .flatMap((part) => patternOf({ ...part, text: withLeadingSlash(part.text, major) }, major, major).rejected ?? []);
}

function appliedBy(machine: Machine, last: Call, isSure: boolean): AppliedMiddleware {
  const exclusions: Target[] = [];
  let call = last.callee.parent?.call;
  for (; call && lastName(call) === 'exclude'; call = call.callee.parent?.call)
    exclusions.unshift(...targetsOf(machine, call));
  const { arguments: given = [], argumentSpans = [] } = call ?? {};
  const handlers = given.flatMap((argument, index) =>
    elementsOf(argument).map(({ value }) => {
      const at = argumentSpans[index] ?? last.at;
      return { name: subjectOf(machine, value, at), at, value, conduct: conductOf(machine, value) };
    }),
  );
  return { handlers, targets: targetsOf(machine, last), exclusions, isSure };
}

function targetsOf(machine: Machine, { at, arguments: given, argumentSpans }: Call): Target[] {
  return given.flatMap((argument, index): Target[] => {
    const span = argumentSpans[index];
    const ref = span && importedClass(machine, argument, span);
    if (ref) return [{ kind: 'controller', key: refKey(ref) }];
    return elementsOf(argument).flatMap(({ value }): Target[] => {
      if (value.kind === 'class') return [{ kind: 'controller', key: refKey(refOf(value)) }];
      if (value.kind !== 'string' && value.kind !== 'object') return [{ kind: 'unknown' }];
      const option = (name: string): Value => (value.kind === 'object' ? propertyOf(machine, value, name) : UNDEFINED);
      const method = enumMember(option('method'), 'RequestMethod');
      const details = {
        method: method === 'ALL' ? undefined : method,
        version: versionsOf(machine, option('version')),
      };
      const paths = pathParts(machine, value.kind === 'object' ? option('path') : value, { at, argument: span }, false);
      return paths.map((path) => ({ kind: 'path', path, ...details }));
    });
  });
}
