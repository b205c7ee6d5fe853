/** A required parameter that only some of a handler's templates have a value for. */
import { hasRouteValue, keyOf, receiversOf, type Receiver } from '../../routing/binding';
import type { Route } from '../../routing/route';
import { parametersOf, soleParameter, type Parameter } from '../../templates/tree';
import type { Suspicion } from './handlers';
import { fixOf, isOwnValue, relatedValue, requestTitle, valueTitle, witnessOf } from './routes';

/** `routes` are those of one handler that are known in full. */
export function* partialValues(routes: readonly Route[]): Generator<Suspicion> {
  const reported = new Set<string>();
  for (const route of routes) {
    if (!route.handler.binding?.unsharedValue || route.conventional) continue;
    for (const value of parametersOf(route.template)) {
      const lacking = reported.has(value.name)
        ? []
        : routes.filter((other) => other.handler.name === route.handler.name && !hasRouteValue(other, value.name));
      const [receiver] = lacking.length > 0 && isOwnValue(route, value) ? receiversOf(route, value) : [];
      const short = receiver && lacking.find((other) => goesWithout(other, route, value, receiver));
      if (!short || !receiver.whenMissing || route.handler.binding.isSetByCode(keyOf(receiver))) continue;
      reported.add(value.name);
      yield (application) => {
        const witness = witnessOf(application, short);
        return {
          at: receiver.at,
          message: `${requestTitle(short, witness)} has no ${valueTitle(route, value.name)}, but '${receiver.name}' is required, so ${receiver.whenMissing}.`,
          related: [{ at: short.at, message: `The route '${short.path}'` }, ...relatedValue(route, value)],
          witness,
          fixes: fixOf(`Make '${receiver.name}' optional`, receiver.rebind('optional')),
        };
      };
    }
  }
}

/**
 * `[ApiController]` binds from the route alone what any template has. A minimal API turns to the query string, which
 * may be meant, unless the two templates are one with and without its last value.
 */
function goesWithout(short: Route, full: Route, value: Parameter, { mark }: Receiver): boolean {
  if (full.handler.binding?.unsharedValue === 'empty') return mark === undefined || mark === 'route';
  const last = full.template.segments.at(-1);
  return (
    mark === undefined &&
    last !== undefined &&
    soleParameter(last) === value &&
    short.methods.join() === full.methods.join() &&
    short.path.replace(/\/$/, '') === full.path.replace(/\/[^/]*\/?$/, '')
  );
}
