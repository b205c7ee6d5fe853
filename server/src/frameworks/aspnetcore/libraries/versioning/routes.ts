/** Gives routes their API versions, and with them what a request must carry. */
import { truthOf } from '../../../../languages/csharp/evaluation/values';
import { constraintsOf, type Demand, type Route } from '../../../../routing/route';
import { parametersOf, type Parameter } from '../../../../templates/tree';
import { listOf } from '../../../../text/prose';
import type { Controller } from '../../controllers/controller';
import type { CoreContext } from '../../model';
import { actionVersions, areControllersVersioned, declarationsIn, isOnOldRouter } from './actions';
import { shortVersion, VERSION_CONSTRAINT, type ApiVersion } from './api-version';
import { endpointVersions } from './endpoints';
import { answeredBy, type RouteVersions, type VersionedRoute } from './model';
import { isVersioningAbsent, isVersioningAdded, versioningOptions } from './options';

const UNREAD = 'the API version';

export function withVersions(
  context: CoreContext,
  controllers: readonly Controller[],
  routes: readonly VersionedRoute[],
): VersionedRoute[] {
  const { machine, host } = context;
  if (!isVersioningAdded(host)) {
    if (!routes.some(namesVersion)) return [...routes];
    const mayBeAdded = !isVersioningAbsent(machine, host);
    const unversioned = (route: VersionedRoute): VersionedRoute =>
      mayBeAdded ? doubted(route) : ignored(route, 'nothing calls AddApiVersioning()');
    return routes.map((route) => (namesVersion(route) ? unversioned(route) : route));
  }
  const options = versioningOptions(machine, host);
  const ofActions = actionVersions(context, controllers, options.defaultVersion);
  const ofEndpoints = endpointVersions(
    context,
    routes.filter(({ action }) => !action),
    options.defaultVersion,
  );
  const all = new Set([...ofActions.values(), ...ofEndpoints.values()].flatMap((versions) => versions?.declared ?? []));
  if (all.size === 0 && options.defaultVersion) all.add(options.defaultVersion);
  const missing = areControllersVersioned(context)
    ? 'its controller lacks [ApiController]'
    : isOnOldRouter(context)
      ? 'UseMvc does not choose by them, as endpoint routing does'
      : 'AddApiVersioning() is not followed by AddMvc()';
  return routes.map((route) => {
    const { action } = route;
    if (!(action ? ofActions.has(action) : ofEndpoints.has(route)))
      return action && namesVersion(route) ? ignored(route, missing) : route;
    const own = action ? ofActions.get(action) : ofEndpoints.get(route);
    return own ? versioned(route, { options, all, ...own }) : doubted(route);
  });
}

/** The parameter that has the `apiVersion` constraint. */
export function versionParameter(route: Route): Parameter | undefined {
  return parametersOf(route.template).find((parameter) => constraintsOf(route, parameter).includes(VERSION_CONSTRAINT));
}

function versioned(route: VersionedRoute, versions: RouteVersions): VersionedRoute {
  const answered = answeredBy(versions);
  const note = versions.isNeutral
    ? 'It answers every API version.'
    : `It answers API version ${listOf(answered) || 'none'}.`;
  const { assumes } = versions.options;
  const needsNone = versions.isNeutral || (typeof assumes === 'object' && answered.includes(assumes.version));
  const ways = [
    ...(needsNone && !versionParameter(route) ? [{}] : []),
    ...answered.map((version) => demandFor(route, versions, version)),
  ];
  const demands = ways.flatMap((way: Demand) =>
    (route.demands ?? [{}]).map(({ headers }: Demand) => ({ ...way, headers: { ...headers, ...way.headers } })),
  );
  const isUndeclared = versions.isNeutral && versions.mappings.length > 0;
  const caveat = isUndeclared ? '[MapToApiVersion] is ignored, since the controller has no [ApiVersion]' : undefined;
  const isDeprecated = (): boolean => route.isDeprecated?.() === true || areAllDeprecated(route, answered);
  return { ...route, versions, demands, caveat, isDeprecated, notes: [...(route.notes ?? []), note] };
}

/** By `[ApiVersion("1", Deprecated = true)]`. */
function areAllDeprecated({ action }: VersionedRoute, answered: readonly ApiVersion[]): boolean {
  const attributes = action ? [...action.attributes, ...action.controller.attributes] : [];
  const retired = declarationsIn(attributes.filter(({ property }) => truthOf(property('Deprecated')?.value)));
  return answered.length > 0 && answered.every((version) => retired.some((each) => each.version === version));
}

function demandFor(route: VersionedRoute, { options }: RouteVersions, version: ApiVersion): Demand {
  const name = versionParameter(route)?.name.toLowerCase();
  const values = name === undefined ? undefined : { [name]: shortVersion(version) };
  const isInPath = values && options.readers?.some(({ kind }) => kind === 'path');
  const reader = isInPath ? undefined : options.readers?.find((other) => other.kind !== 'path');
  if (!reader) return { values };
  if (reader.kind === 'query') return { values, query: { [reader.name]: version } };
  const isHeader = reader.kind === 'header';
  return {
    values,
    headers: isHeader
      ? { [reader.name.toLowerCase()]: version }
      : { accept: `application/json;${reader.name}=${version}` },
  };
}

function namesVersion({ action, conventions }: VersionedRoute): boolean {
  if (action) return declarationsIn([...action.attributes, ...action.controller.attributes]).length > 0;
  return conventions.some(({ name }) => /ApiVersion|VersionedApi/.test(name));
}

function doubted(route: VersionedRoute): VersionedRoute {
  return { ...route, guard: route.guard ?? UNREAD };
}

function ignored(route: VersionedRoute, why: string): VersionedRoute {
  const notes = [...(route.notes ?? []), `Its API versions are ignored, since ${why}.`];
  return { ...route, caveat: `API versions are ignored, since ${why}`, notes };
}
