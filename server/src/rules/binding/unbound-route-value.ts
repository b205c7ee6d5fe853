/** A route value that never reaches the parameter or property that it is meant for. */
import type { Application } from '../../routing/application';
import { hasRouteValue, isSameName, keyOf, receiversOf, type Receiver } from '../../routing/binding';
import { requiredValueOf, type Route } from '../../routing/route';
import { parametersOf, type Parameter } from '../../templates/tree';
import { groupBy, once } from '../../text/keyed';
import { spanKey } from '../../text/span';
import { defineRule, exampleOf, type Finding } from '../rule';
import { meantReceiver } from './meant-receiver';
import {
  boundRoutes,
  fixOf,
  receiverTitle,
  relatedValue,
  renameValue,
  requestTitle,
  valueTitle,
  witnessOf,
} from './routes';

export const unboundRouteValue = defineRule({
  id: 'unbound-route-value',
  severity: 'warning',
  summary: 'A route value never reaches the parameter that it is meant for.',
  doc: 'Values bind by name. The rule reports a value that nothing takes when the handler has a parameter that seems meant for it: one with another name, one that an attribute sends to the query string, a header or the body, one whose type cannot be parsed, or a property of a model that is read from the body. It is quiet when no parameter is waiting, as with a slug, and when the handler, a filter, middleware, a base class or a model binder may read the value.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/products/{id}", (int productId) => productId);',
    '{id}',
    '{productId}',
  ),
  *check(application) {
    const byHandler = once(() => groupBy(application.routes, ({ handler }) => spanKey(handler.at)));
    for (const [route, binding] of boundRoutes(application)) {
      const unbound = parametersOf(route.template).filter(
        (value) =>
          requiredValueOf(route, value) === undefined &&
          !binding.reservedNames.includes(value.name.toLowerCase()) &&
          receiversOf(route, value).length === 0,
      );
      for (const value of unbound) {
        const receiver = meantReceiver(route, binding, value, unbound);
        if (!receiver) continue;
        // With `{id}` and `by-name/{name}` on one action, each parameter waits for its own route.
        const siblings = byHandler().get(spanKey(route.handler.at)) ?? [];
        const isMeantForOther = siblings.some((other) => hasRouteValue(other, keyOf(receiver)));
        if (receiver.origin || !receiver.isOptional || !isMeantForOther)
          yield findingOf(application, route, value, receiver);
      }
    }
  },
});

function findingOf(application: Application, route: Route, value: Parameter, receiver: Receiver): Finding {
  const witness = witnessOf(application, route);
  const [title, target] = [valueTitle(route, value.name), receiverTitle(receiver)];
  const { model, origin, whenMissing } = receiver;
  if (!origin && receiver.marker === 'FromRoute' && receiver.shape === 'model')
    return {
      at: receiver.at,
      message: `${title} never reaches ${target}: ${receiver.type} has no TryParse method, so the endpoint cannot be built and requests to this application fail with 500.`,
      related: relatedValue(route, value),
      witness,
    };
  const isInModel = model !== undefined && model.marker !== 'AsParameters';
  const cause = !origin ? 'their names differ' : `${isInModel ? `'${model.name}'` : 'it'} is read from ${origin}`;
  const isNamesake = isSameName(route, receiver.name, value.name);
  const ownFix = fixOf(
    isNamesake ? `Bind ${target} from the route` : `Bind ${target} to ${title}`,
    receiver.bindTo(value.name),
  );
  return {
    at: isInModel ? model.at : receiver.at,
    message: `In ${requestTitle(route, witness)}, ${title} never reaches ${target}: ${cause}${whenMissing ? `, so ${whenMissing}` : ''}.`,
    related: [
      ...relatedValue(route, value),
      ...(isInModel ? [{ at: receiver.at, message: `The property ${target}` }] : []),
    ],
    witness,
    fixes: origin ? ownFix : [...renameValue(route, value, receiver), ...ownFix],
  };
}
