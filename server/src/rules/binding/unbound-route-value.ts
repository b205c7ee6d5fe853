/** A route value that never reaches the parameter or property that it is meant for. */
import type { Application } from '../../routing/application';
import { hasRouteValue, isSameName, keyOf, receiversOf, type Receiver } from '../../routing/binding';
import type { Route } from '../../routing/route';
import { parametersOf, type Parameter } from '../../templates/tree';
import { defineRule, exampleOf, type Finding } from '../rule';
import { perHandler, type HandlerRoutes } from './handlers';
import { hasRelatedName, meantReceiver, waitingReceiver } from './meant-receiver';
import {
  fixOf,
  isFrameworkValue,
  isOwnValue,
  isSound,
  modelOf,
  ORIGIN_TITLES,
  receiverTitle,
  relatedValue,
  renameValue,
  requestTitle,
  valueTitle,
  witnessOf,
} from './routes';
import { isLostInPattern, isStockValue, isTakenByPeers } from './shared-values';

export const unboundRouteValue = defineRule({
  id: 'unbound-route-value',
  severity: 'warning',
  summary: 'A route value never reaches the parameter that it is meant for.',
  doc: 'Values bind by name. The rule reports a value that nothing takes when the handler has a parameter that seems meant for it: one with another name, one that an attribute sends to the query string, a header or the body, one whose type cannot be parsed, or a property of a model that is read from the body. A value of a prefix counts when every other handler under it takes it, and one of a conventional pattern when no action does. It is quiet when no parameter is waiting, as with a slug, and when the handler, a filter, middleware, a base class or a model binder may read the value.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/products/{id}", (int productId) => productId);',
    '{id}',
    '{productId}',
  ),
  check: perHandler(function* (routes) {
    for (const route of routes.all) {
      const { binding } = route.handler;
      const isOwn = routes.own.includes(route);
      if (!binding || !isSound(route)) continue;
      const unbound = parametersOf(route.template).filter(
        (value) =>
          !isFrameworkValue(route, value) &&
          (isOwn || !isStockValue(value, route)) &&
          receiversOf(route, value).length === 0,
      );
      for (const value of unbound) {
        const meant = isOwn ? meantReceiver(route, binding, value, unbound) : undefined;
        const isShared = !isOwn || !(route.conventional || isOwnValue(route, value));
        const receiver = meant ?? (isShared ? waitingReceiver(route, binding, value) : undefined);
        if (!receiver || isWaitingForOther(routes, receiver, meant !== undefined)) continue;
        if (!isOwn && (!hasRelatedName(value, receiver) || (binding.choosesByParameters && receiver.whenMissing)))
          continue;
        const isConfirmed = (application: Application): boolean =>
          meant !== undefined ||
          (isOwn
            ? isTakenByPeers(application, { route, value }, receiver)
            : isLostInPattern(application, { route, value }, routes));
        yield (application) => (isConfirmed(application) ? findingOf(application, route, value, receiver) : undefined);
      }
    }
  }),
});

/** With `{id}` and `by-name/{name}` on one action, each parameter waits for its own route. */
function isWaitingForOther({ own }: HandlerRoutes, receiver: Receiver, isMeant: boolean): boolean {
  const mayWait = !isMeant || (!receiver.origin && receiver.isOptional);
  return mayWait && own.some((other) => hasRouteValue(other, keyOf(receiver)));
}

/** Completes "so …". */
function effectOn(receiver: Receiver): string {
  const { emptyValue, origin, source } = receiver;
  const whenMissing = receiver.whenUnbound ?? receiver.whenMissing;
  const elsewhere = origin ? ORIGIN_TITLES[origin] : source === 'inferred' && ORIGIN_TITLES.query;
  const effect = whenMissing ?? `${receiverTitle(receiver)} ${emptyValue ? `is always ${emptyValue}` : 'stays empty'}`;
  return elsewhere && !whenMissing ? `${effect} unless ${elsewhere} has a value for it` : effect;
}

function findingOf(application: Application, route: Route, value: Parameter, receiver: Receiver): Finding {
  const witness = witnessOf(application, route);
  const [title, target] = [valueTitle(route, value.name), receiverTitle(receiver)];
  const { origin } = receiver;
  if (!origin && receiver.mark === 'route' && receiver.shape === 'model')
    return {
      at: receiver.at,
      message: `${title} never reaches ${target}: ${receiver.type} has no TryParse method, so the endpoint cannot be built and requests to this application fail with 500.`,
      related: relatedValue(route, value),
      witness,
    };
  const model = modelOf(receiver);
  const cause = !origin
    ? 'their names differ'
    : `${model ? `'${model.name}'` : 'it'} is read from ${ORIGIN_TITLES[origin]}`;
  const isNamesake = isSameName(route, receiver.name, value.name);
  const ownFix = fixOf(
    isNamesake ? `Bind ${target} from the route` : `Bind ${target} to ${title}`,
    receiver.bindTo(value.name),
  );
  const renaming = origin ? [] : renameValue(route, value, receiver);
  return {
    at: (model ?? receiver).at,
    message: `In ${requestTitle(route, witness)}, ${title} never reaches ${target}, since ${cause}, so ${effectOn(receiver)}.`,
    related: [
      ...relatedValue(route, value),
      ...(model ? [{ at: receiver.at, message: `The property ${target}` }] : []),
    ],
    witness,
    // A prefix serves other handlers too, so changing this one alone comes first.
    fixes: isOwnValue(route, value) ? [...renaming, ...ownFix] : [...ownFix, ...renaming],
  };
}
