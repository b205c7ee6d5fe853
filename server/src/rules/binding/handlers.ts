/** Runs a binding rule handler by handler, and keeps what it finds for as long as the handler's routes are the same objects. */
import type { Application } from '../../routing/application';
import type { Route } from '../../routing/route';
import { parametersOf } from '../../templates/tree';
import { groupBy, remember } from '../../text/keyed';
import { spanKey } from '../../text/span';
import type { Finding, Rule } from '../rule';
import { isSound } from './routes';

export interface HandlerRoutes {
  readonly all: readonly [Route, ...Route[]];
  /** Those with a sound template that is meant for this handler, as `{controller}/{action}/{id?}` is not. */
  readonly own: readonly Route[];
}

/** A fault of one handler. The other routes have a say in its witness, and may clear it. */
export type Suspicion = (application: Application) => Finding | undefined;

const grouped = new WeakMap<Application, readonly HandlerRoutes[]>();
/** By a handler's first route. */
const kept = new WeakMap<Route, HandlerRoutes>();

export function perHandler(suspect: (routes: HandlerRoutes) => Iterable<Suspicion>): Rule['check'] {
  const suspicions = new WeakMap<HandlerRoutes, readonly Suspicion[]>();
  return function* (application) {
    for (const routes of handlersOf(application)) {
      for (const confirm of remember(suspicions, routes, () => [...suspect(routes)])) {
        const finding = confirm(application);
        if (finding) yield finding;
      }
    }
  };
}

function handlersOf(application: Application): readonly HandlerRoutes[] {
  return remember(grouped, application, () => {
    const dedicated = dedicatedRoutes(application.routes);
    return [...groupBy(application.routes, ({ handler }) => spanKey(handler.at)).values()].map((all) => {
      const own = all.filter((route) => (!route.conventional || dedicated.has(route)) && isSound(route));
      const known = kept.get(all[0]);
      if (known && isSameList(known.all, all) && isSameList(known.own, own)) return known;
      const routes = { all, own };
      kept.set(all[0], routes);
      return routes;
    });
  });
}

/** Those of conventional patterns that serve one action. */
function dedicatedRoutes(routes: readonly Route[]): Set<Route> {
  const patterns = groupBy(
    routes.filter(({ conventional }) => conventional),
    ({ written, at }) => spanKey(written.at(-1)?.at ?? at),
  );
  const dedicated = [...patterns.values()].filter(
    (served) =>
      served.every(({ handler }) => handler.name === served[0].handler.name) &&
      !parametersOf(served[0].template).some(({ name }) => /^(controller|action)$/i.test(name)),
  );
  return new Set(dedicated.flat());
}

function isSameList(a: readonly Route[], b: readonly Route[]): boolean {
  return a.length === b.length && a.every((route, index) => route === b[index]);
}
