/** A value of a prefix or a pattern that many handlers share. What the others do with it tells whether one has missed it. */
import type { Application } from '../../routing/application';
import { receiversOf, type Receiver } from '../../routing/binding';
import { defaultOf, type Route } from '../../routing/route';
import { parametersOf, type Parameter } from '../../templates/tree';
import { groupBy, remember } from '../../text/keyed';
import { spanKey } from '../../text/span';
import type { HandlerRoutes } from './handlers';
import { valueSpan } from './routes';

interface Use {
  readonly route: Route;
  readonly value: Parameter;
}

const uses = new WeakMap<Application, ReadonlyMap<string, readonly Use[]>>();

/** Every other handler under the prefix takes the value, in the place and with the type that this parameter has. */
export function isTakenByPeers(application: Application, use: Use, receiver: Receiver): boolean {
  const place = use.route.handler.parameters.indexOf(receiver);
  const peers = peersOf(application, use);
  return (
    peers.length > 0 &&
    peers.every(({ route, value }) =>
      receiversOf(route, value).some((each) => each === route.handler.parameters[place] && each.type === receiver.type),
    )
  );
}

/** No action of the pattern takes the value, or no URL reaches this action without it. */
export function isLostInPattern(application: Application, use: Use, { all }: HandlerRoutes): boolean {
  const isInEveryUrl = all.length === 1 && !use.value.isOptional && defaultOf(use.route, use.value) === undefined;
  return isInEveryUrl || peersOf(application, use).every(({ route, value }) => receiversOf(route, value).length === 0);
}

/** `{id?}` stands in the pattern of every new project, whose actions take other names from the query string. */
export function isStockValue({ name, isOptional }: Parameter, route: Route): boolean {
  return name.toLowerCase() === 'id' && (isOptional || route.defaults?.has('id') === true);
}

function peersOf(application: Application, use: Use): Use[] {
  const keyOf = ({ route, value }: Use): string => spanKey(valueSpan(route, value));
  const all = remember(uses, application, () =>
    groupBy(
      application.routes.flatMap((route) => parametersOf(route.template).map((value) => ({ route, value }))),
      keyOf,
    ),
  );
  const own = spanKey(use.route.handler.at);
  return (all.get(keyOf(use)) ?? []).filter(({ route }) => spanKey(route.handler.at) !== own);
}
