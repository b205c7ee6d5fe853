/** Chooses the route for each path and method, since OpenAPI has room for one where a router may have several. */
import { labelOfRoute } from '../../../features/lookup/route-label';
import type { Application } from '../../../routing/application';
import { HTTP_METHODS, segmentsOf } from '../../../routing/request';
import { examplesOf } from '../../../routing/requests/examples';
import { ANY_METHOD, type Route } from '../../../routing/route';
import { groupBy, remember } from '../../../text/keyed';
import { whyUnusable } from '../left-out';
import { pathsOf, type Path } from './paths';

export interface Operation {
  readonly application: Application;
  readonly route: Route;
  readonly path: Path;
  readonly method: string;
}

type OnLeftOut = (route: Route, why: string, methods?: readonly string[]) => void;

const OPENAPI_METHODS = [...HTTP_METHODS, 'TRACE'];

const reachedLengths = new WeakMap<Route, readonly number[]>();

export function operationsOf(applications: readonly Application[], onLeftOut: OnLeftOut): Operation[] {
  const claims = applications.flatMap((application) =>
    application.routes.flatMap((route) => claimsOf(application, route, onLeftOut)),
  );
  return [...groupBy(claims, ({ method, path }) => `${method} ${path.key}`).values()].map((rivals) => {
    const [chosen, ...others] = rivals.sort((a, b) => rankOf(a) - rankOf(b));
    for (const { application, route, method } of others.filter((other) => isMissed(other, chosen))) {
      const why =
        application === chosen.application
          ? `OpenAPI has one operation for ${chosen.path.text}, and ${labelOfRoute(chosen.route)} has it`
          : `${chosen.application.name} has the same path; choose one application with --project`;
      onLeftOut(route, why, takesAny(route) ? undefined : [method]);
    }
    return chosen;
  });
}

function claimsOf(application: Application, route: Route, onLeftOut: OnLeftOut): Operation[] {
  const unusable = whyUnusable(route);
  if (unusable) {
    onLeftOut(route, unusable);
    return [];
  }
  const methods = takesAny(route) ? HTTP_METHODS : route.methods;
  const foreign = methods.filter((method) => !OPENAPI_METHODS.includes(method));
  if (foreign.length > 0) onLeftOut(route, 'OpenAPI has no such method', foreign);
  return pathsOf(route).flatMap((path) =>
    methods.filter((method) => !foreign.includes(method)).map((method) => ({ application, route, path, method })),
  );
}

/** First the route that requests reach by this path, then one that names its method, then one that needs no query or header. */
function rankOf(operation: Operation): number {
  const { route } = operation;
  return (isOnlyReachedElsewhere(operation) ? 4 : 0) + (takesAny(route) ? 2 : 0) + (route.demands?.length ? 1 : 0);
}

function isMissed(loser: Operation, chosen: Operation): boolean {
  const givesWay = takesAny(loser.route) && !takesAny(chosen.route);
  return loser.route !== chosen.route && !givesWay && !isOnlyReachedElsewhere(loser);
}

/** In Web API `GetAll()` and `GetOne(id)` share `api/books/{id?}`, and each is reached by one of its two paths. */
function isOnlyReachedElsewhere({ application, route, path }: Operation): boolean {
  const lengths = remember(reachedLengths, route, () =>
    examplesOf(application.router, route).map(({ request }) => segmentsOf(request.url).length),
  );
  const isOpenEnded = path.parameters.some(({ parameter }) => parameter.isCatchAll);
  return lengths.length > 0 && !isOpenEnded && !lengths.includes(segmentsOf(path.key).length);
}

function takesAny({ methods }: Route): boolean {
  return methods.includes(ANY_METHOD);
}
