/** Sends requests through the routers of two revisions of an application, and notes for each route how it fares. */
import type { Application } from '../../routing/application';
import type { Request } from '../../routing/request';
import { withBodyTypes } from '../../routing/requests/body-types';
import type { Route } from '../../routing/route';
import { indexOf } from '../../routing/shapes/shape-index';
import { shapesOf } from '../../routing/shapes/shapes';
import { addNew } from '../../text/keyed';
import type { Pair } from './change';
import { landingOf, type Landing } from './landing';
import { probesBetween, probesOf, respelt } from './probes';

export interface Trial extends Pair<Landing> {
  readonly request: Request;
}

const SIDES = [
  ['before', 'after'],
  ['after', 'before'],
] as const;

/** Bounds the work for a route that meets a whole table, as `/{**path}` does. */
const MOST_NEIGHBOURS = 2000;
/** A router's options hold for all of its routes, so a few of them show a change of options. */
const MOST_RESPELT = 3;

/**
 * `twins` pairs the routes that have not changed, in both directions. Where two of those meet, they are tried only if
 * their order may have changed.
 */
export function trialsOf(
  applications: Pair<Application>,
  routes: Pair<readonly Route[]>,
  twins: ReadonlyMap<Route, Route>,
): Trial[] {
  const trials: Trial[] = [];
  const seen = new Set<string>();
  const isReordered = !isSameOrder(applications, routes, twins);
  const hasSameBase = applications.before.pathBase === applications.after.pathBase;
  for (const [side, otherSide] of SIDES) {
    const application = applications[side];
    const send = (route: Route, proposal: Request): void => {
      const based = hasSameBase ? proposal : { ...proposal, url: (application.pathBase ?? '') + proposal.url };
      const request = withBodyTypes(based).find((each) => landingOf(application, each).routes.includes(route)) ?? based;
      if (!addNew(seen, JSON.stringify(request))) return;
      const [before, after] = [
        landingOf(applications.before, request, applications.after),
        landingOf(applications.after, request, applications.before),
      ];
      trials.push({ request, before, after });
    };
    const changed = routes[side].filter((route) => !twins.has(route) || !hasSameBase);
    for (const route of changed) for (const probe of shapesOf(route).flatMap(probesOf)) send(route, probe);
    for (const route of isReordered ? routes[side] : changed) {
      for (const shape of shapesOf(route))
        for (const other of indexOf(applications[otherSide].routes).overlapping(shape.slots, MOST_NEIGHBOURS))
          if (twins.get(route) !== other.route) for (const probe of probesBetween(shape, other)) send(route, probe);
    }
    const respell = (route: Route): void =>
      shapesOf(route)
        .flatMap(probesOf)
        .slice(0, 1)
        .flatMap((probe) => [probe, ...respelt(probe)])
        .forEach((probe) => send(route, probe));
    const unchanged = routes[side].filter(
      (route) => twins.has(route) && shapesOf(route)[0]?.slots[0]?.kind === 'literal',
    );
    unchanged.slice(0, MOST_RESPELT).forEach(respell);
  }
  return trials;
}

function isSameOrder(
  { before, after }: Pair<Application>,
  routes: Pair<readonly Route[]>,
  twins: ReadonlyMap<Route, Route>,
): boolean {
  const later = routes.after.filter((route) => twins.has(route));
  return routes.before
    .filter((route) => twins.has(route))
    .every((route, index) => {
      const twin = twins.get(route);
      return twin !== undefined && twin === later[index] && before.router.rankOf(route) === after.router.rankOf(twin);
    });
}
