/** The conflicts of any route table, as far as its router can confirm them. */
import { groupBy, once } from '../../text/keyed';
import type { FaultFinders, HiddenRouteFault } from '../fault';
import type { Route } from '../route';
import type { Router } from '../router';
import { findHiddenRoutes, type HiddenRoute } from './hidden-routes';
import { nameClashes } from './name-clashes';
import { repeatedPrefixes } from './repeated-prefixes';
import { findTies } from './ties';

export function tableFaults<R extends Route>(router: Router<R>, routes: readonly R[]): FaultFinders {
  return {
    tie: () => findTies(router, routes).usual.values(),
    'odd-tie': () => findTies(router, routes).odd.values(),
    'unsettled-tie': () => [...findTies(router, routes).unsettled].map(([route, doubt]) => ({ route, ...doubt })),
    'hidden-route': () => lostRoutes(routes, findHiddenRoutes(router, routes)),
    'repeated-prefix': () => repeatedPrefixes(routes),
    // A conventional pattern may have any name.
    'name-clash': () => nameClashes(routes.filter(({ conventional }) => !conventional)),
  };
}

/** Of the hidden routes that have a template of their own, those whose handler loses something. */
export function lostRoutes(routes: readonly Route[], hidden: readonly HiddenRoute[]): Omit<HiddenRouteFault, 'kind'>[] {
  const lost = new Set(hidden.map(({ route }) => route));
  const alive = once(() =>
    groupBy(
      routes.filter((route) => !lost.has(route)),
      ({ handler }) => handler,
    ),
  );
  // The same strings give a route for each version in the path, and a newer handler may take one of those over.
  const servesOtherVersion = ({ template, handler, path, written }: Route): boolean =>
    template.syntax.parameterStyle === 'colon' &&
    (alive().get(handler) ?? []).some(
      (other) =>
        other.path !== path &&
        other.written.length === written.length &&
        other.written.every((part, index) => part === written[index]),
    );
  return hidden.flatMap((item) =>
    item.route.conventional || item.winner.handler === item.route.handler || servesOtherVersion(item.route)
      ? []
      : [{ at: item.route.at, ...item }],
  );
}
