/** Follows a generated URL. A pattern such as `{controller}/{action}` makes one for any name, whether or not it leads anywhere. */
import type { LinkOutcome } from '../../../../routing/links/link';
import { mayEqual, type Values } from '../../../../routing/links/link-filling';
import { allowsMethod, type Route } from '../../../../routing/route';
import { parametersOf } from '../../../../templates/tree';
import { listOf } from '../../../../text/prose';
import { hasUnknown } from '../../../../text/unknown';
import { strayKey } from '../faults/stray-keys';
import { noDestination, noHandler, wrongArea } from '../faults/target-faults';
import { valueFault } from '../faults/value-faults';
import type { Destination } from '../link-table';
import { nameOf } from '../reading/reading';
import type { Attempt, Generated } from './generation';
import type { Trial } from './trial';

export function arrivalOf(
  trial: Trial,
  generated: Generated,
  destinations: readonly Destination[],
  attempts: readonly Attempt[] = [],
): LinkOutcome {
  const { outboundEntry, values } = generated;
  const meant = destinations.flatMap(({ routes }) => routes);
  if (outboundEntry.route) return arrived(trial, generated, [outboundEntry.route], destinations);
  const isAt = (own: Destination['values']): boolean =>
    ['area', 'controller', 'action'].every((key) => mayEqual(own.get(key) ?? '', values.get(key) ?? ''));
  // The pattern's defaults may complete the name, as with `asp-controller="Shop"` alone.
  const named = destinations.length > 0 ? destinations : trial.catalogue.fitting(new Map([...values, ...trial.values]));
  const landed = named.filter((destination) => isAt(destination.values));
  const served = landed
    .flatMap(({ routes }) => routes)
    .filter(({ conventional, template }) => conventional && template.text.value === outboundEntry.template.text.value);
  if (served.length > 0) return arrived(trial, generated, served, landed);
  const path = generated.sample();
  if (hasUnknown(path)) return { kind: 'unknown', reason: 'a part of the route that cannot be read', routes: meant };
  const reached = reachedBy(trial, path, values);
  const [first] = destinations;
  const isInOtherArea = first !== undefined && landed.length === 0;
  const own = reached.filter((route) => meant.includes(route));
  if (own.length > 0 || (reached.length > 0 && !isInOtherArea))
    return arrived(trial, generated, own.length > 0 ? own : reached, []);
  if (!first) return noDestination({ ...trial, values: new Map([...values, ...trial.values]) }, generated.url);
  const fault = valueFault(trial, attempts, meant, generated.url());
  return fault.kind === 'unknown' && isInOtherArea && meant.length > 0 ? wrongArea(trial, first, generated) : fault;
}

/** A route that takes the action's or the controller's name for a value, as `orders/{id}` and `{slug}` do, is reached by accident. */
function reachedBy({ catalogue }: Trial, url: string, names: Values): Route[] {
  return ['GET', 'POST', 'PUT', 'DELETE', 'PATCH'].flatMap((method) => {
    const { routes, values } = catalogue.lookFurther().router.route({ method, url, headers: {} });
    const isTaken = Object.entries(values).some(([key, value]) =>
      ['action', 'controller'].some((role) => key.toLowerCase() !== role && mayEqual(value, names.get(role) ?? '')),
    );
    return routes.filter(({ template }) => !isTaken && !parametersOf(template).some(({ isCatchAll }) => isCatchAll));
  });
}

function arrived(
  trial: Trial,
  generated: Generated,
  routes: readonly Route[],
  destinations: readonly Destination[],
): LinkOutcome {
  const { reading, catalogue } = trial;
  const handlerFault = destinations[0] && noHandler(trial, destinations[0]);
  const fault = handlerFault ?? strayKey(trial, generated, [...routes, ...destinations.flatMap((each) => each.routes)]);
  if (fault) return fault;
  const [route] = routes;
  const { wrongMethod } = catalogue.table;
  const isRefused =
    reading.isRedirect &&
    !routes.some((each) => allowsMethod(each, 'GET') || each.unresolved !== undefined || each.guard !== undefined) &&
    catalogue.lookFurther().router.route({ method: 'GET', url: generated.sample(), headers: {} }).kind === wrongMethod;
  if (!route || !isRefused)
    return {
      kind: 'resolved',
      url: generated.url,
      inherited: generated.inherited,
      routes: routes.toSorted((a, b) => Number(allowsMethod(b, 'GET')) - Number(allowsMethod(a, 'GET'))),
    };
  return {
    kind: 'wrong-method',
    at: (nameOf(reading, 'route') ?? nameOf(reading, 'action') ?? reading).at,
    message: `The browser follows this redirect with GET ${generated.url()}, and ${route.handler.name} takes only ${listOf(route.methods)}, so it gets ${wrongMethod === 'not-found' ? 404 : 405}.`,
    related: [{ at: route.at, message: `The route of ${route.handler.name}` }],
    fixes: [],
    routes,
  };
}
