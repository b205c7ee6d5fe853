/** The gaps in what is known of controllers: what may change their routes, and what may map them. */
import { codeAt } from '../../../languages/csharp/code-search';
import { placeOf } from '../../../languages/csharp/syntax';
import { ANY_PATH, underAnyPrefix, type Gap, type Reach } from '../../../routing/gap';
import { groupBy } from '../../../text/keyed';
import { listOf } from '../../../text/prose';
import { hasUnreadCall } from '../../dotnet/unread-calls';
import { ODATA_BASE, type Action, type Controller, type Unfollowed } from '../controllers/controller';
import { mappingDoubt, mapsControllers, MVC_SERVICES } from '../controllers/mounts';
import type { CoreContext, CoreRoute } from '../model';
import { isStandIn } from '../startup/host';

export function controllerGaps(
  context: CoreContext,
  controllers: readonly Controller[],
  routes: readonly CoreRoute[],
): Gap[] {
  const open = routes.filter(
    ({ action, unresolved, unserved }) => action && unresolved !== undefined && unserved === undefined,
  );
  const byCause = groupBy(open, ({ action }) => causeOf(action)?.reason);
  const ofConventions = [...byCause.values()].flatMap((changed) => {
    const cause = causeOf(changed[0].action);
    return cause ? conventionGap(cause, changed) : [];
  });
  const ofBases = [...groupBy(controllers, ({ outsider }) => outsider)].flatMap(([outsider, derived]) => {
    const own = new Set(derived);
    const prefixed = (byCause.get(undefined) ?? []).filter(({ action }) => action && own.has(action.controller));
    return outsider === undefined ? [] : baseGap(context, outsider, derived, prefixed);
  });
  return [
    ...ofConventions,
    ...ofBases,
    ...providerGaps(context),
    ...patternGaps(context),
    ...serviceGaps(context),
    ...(controllers.length > 0 ? mappingGaps(context) : []),
  ];
}

function conventionGap({ subject, at, reason, isPrefix }: Unfollowed, routes: readonly CoreRoute[]): Gap {
  return {
    kind: 'unread-code',
    at,
    subject,
    message: `${ownersOf(routes)}: ${reason}`,
    reach: {
      routes,
      paths: isPrefix ? routes.map(underAnyPrefix) : [ANY_PATH],
      faults: ['unreached-action', 'missing-target'],
    },
    declarable: isPrefix ? { section: 'prefix' } : undefined,
  };
}

function baseGap(
  context: CoreContext,
  outsider: string,
  derived: readonly [Controller, ...Controller[]],
  routes: readonly CoreRoute[],
): Gap {
  const names = listOf(derived.map(({ type }) => type.name));
  return {
    kind: 'package',
    at: placeOf(derived[0].type.parts[0].nameAt),
    subject: outsider,
    message: `${outsider} is outside the workspace, and may give ${names} a route prefix or more actions.`,
    reach: {
      routes,
      paths: outsider === ODATA_BASE ? unrecognisedPaths(context, derived) : routes.map(underAnyPrefix),
      names: { controller: derived.map(({ name }) => name), action: 'any' },
      faults: ['unreached-action', 'missing-attribute-route'],
    },
  };
}

/** An action that fits none of OData's conventions is left to the patterns. */
function unrecognisedPaths({ patterns }: CoreContext, controllers: readonly Controller[]): string[] {
  return patterns.length > 0 ? controllers.map(({ name }) => `/{**prefix}/${name}/{action}/{id?}`) : [];
}

/** A feature provider that does more than `IsController` adds classes that are not listed. */
function providerGaps({ host, machine: { compilation } }: CoreContext): Gap[] {
  return host.controllerProviders.flatMap(({ name, parts }): Gap[] => {
    const adds = parts.some(
      (part) =>
        /\bControllers\s*\.\s*Add\s*\(/.test(codeAt(compilation, part)) &&
        codeAt(compilation, part).includes('MakeGenericType'),
    );
    const message = `${name} makes controllers at run time.`;
    const reach: Reach = { paths: [ANY_PATH], names: { controller: 'any' } };
    return adds ? [{ kind: 'unread-code', at: placeOf(parts[0].nameAt), subject: name, message, reach }] : [];
  });
}

/** Where the call that the controllers need was not seen, what may make it out of sight. */
function mappingGaps(context: CoreContext): Gap[] {
  const { host } = context;
  if (!host.hasStartUp) return [];
  const isSeen = host.mappings.some(({ call, group }) => mapsControllers(call) && !isStandIn(group));
  const doubt = isSeen ? undefined : mappingDoubt(context);
  if (!doubt || doubt.isPackage) return [];
  const message = `No call that maps the controllers was seen. ${doubt.subject} may make one, so they are taken to be mapped.`;
  return [
    {
      kind: 'unread-code',
      at: doubt.at,
      subject: doubt.subject,
      message,
      reach: { faults: ['missing-call', 'unreached-action'] },
    },
  ];
}

/** A pattern that cannot be read may lead to any action. */
function patternGaps({ patterns, host }: CoreContext): Gap[] {
  const unread = patterns
    .filter(({ isReadable, mapping }) => !isReadable && !isStandIn(mapping.group))
    .map(({ mapping }) => mapping);
  const dynamic = host.mappings.filter(({ call }) => call.name === 'MapDynamicControllerRoute');
  return [...unread, ...dynamic].map(({ call }) => ({
    kind: 'unread-code',
    at: placeOf(call.nameAt),
    subject: call.name,
    message: `Which actions this ${call.name} leads to cannot be read from source.`,
    reach: { faults: ['unreached-action', 'missing-target'] },
  }));
}

/** Where the controllers are mapped and nothing was seen to add MVC's services, what may add them out of sight. */
function serviceGaps({ host, machine }: CoreContext): Gap[] {
  const adder = host.outsideCalls.find(({ on }) => on === 'services');
  const isMapped = host.mappings.some(({ call }) => mapsControllers(call));
  if (!adder || adder.row || !isMapped || hasUnreadCall(machine, MVC_SERVICES, [])) return [];
  const { name, nameAt } = adder.call;
  const message = `No call of AddControllers was seen. ${name}, or another call from a package, may make it.`;
  return [{ kind: 'package', at: placeOf(nameAt), subject: name, message, reach: { faults: ['failing-call'] } }];
}

function ownersOf(routes: readonly CoreRoute[]): string {
  return listOf([...new Set(routes.flatMap(({ action }) => action?.controller.type.name ?? []))]);
}

function causeOf(action: Action | undefined): Unfollowed | undefined {
  return action?.unresolved ?? action?.controller.unresolved;
}
