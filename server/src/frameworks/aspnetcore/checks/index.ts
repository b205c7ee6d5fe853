/** The checks of an ASP.NET Core application, by the kind of fault that each finds. */
import { placeOf } from '../../../languages/csharp/syntax';
import { findHiddenRoutes } from '../../../routing/conflicts/hidden-routes';
import { nameClashes } from '../../../routing/conflicts/name-clashes';
import { lostRoutes, tableFaults } from '../../../routing/conflicts/table-faults';
import { findTies } from '../../../routing/conflicts/ties';
import type { FaultFinders } from '../../../routing/fault';
import type { Router } from '../../../routing/router';
import { groupBy } from '../../../text/keyed';
import { endpointNameOf } from '../links/outbound-entries';
import type { CoreRoute } from '../model';
import { missingAttributeRoutes } from './attribute-routing';
import type { CheckContext } from './context';
import { failingCalls } from './failing-calls';
import { missingFallbackTargets } from './fallback-targets';
import { hiddenConventionalRoutes } from './hidden-patterns';
import { ignoredAttributes } from './ignored-attributes';
import { missingTargets } from './missing-targets';
import { missingVerbs } from './missing-verbs';
import { pipelineFaults } from './pipeline-order';
import { unmappedControllers } from './unmapped-controllers';
import { unmappedPages } from './unmapped-pages';
import { unreachedActions } from './unreached-actions';
import { tiesUnderUnknowns } from './unresolved-ties';

export function coreFaults(checked: CheckContext, router: Router<CoreRoute>): FaultFinders {
  const { context, routes } = checked;
  const own: FaultFinders = {
    ...tableFaults(router, routes),
    'hidden-route': () => {
      const hidden = findHiddenRoutes(router, routes);
      return [...lostRoutes(routes, hidden), ...hiddenConventionalRoutes(checked, hidden)];
    },
    'name-clash': () => {
      const own = routes.filter(({ conventional }) => !conventional);
      const endpoints = own.flatMap((route) => {
        const name = endpointNameOf(context, route);
        return name ? [{ ...route, name }] : [];
      });
      return [own, endpoints].flatMap(nameClashes);
    },
    tie: () => [...findTies(router, routes).usual.values(), ...tiesUnderUnknowns(checked)],
    'missing-target': () => [...missingTargets(checked), ...missingFallbackTargets(checked)],
    'pipeline-order': () => pipelineFaults(checked),
    'missing-verb': () => missingVerbs(checked, router),
    'unmapped-pages': () => unmappedPages(checked),
    'missing-call': () => unmappedControllers(checked),
    'unreached-action': () => unreachedActions(checked),
    'ignored-attribute': () => ignoredAttributes(checked),
    'missing-attribute-route': () => missingAttributeRoutes(checked),
    'failing-call': () => failingCalls(checked),
    'late-endpoint': () =>
      context.host.late.map(({ call }) => ({
        at: placeOf(call.nameAt),
        message: `${call.name} is called after Run, which returns only when the application stops, so no request reaches this route.`,
      })),
  };
  return joinedFinders([own, ...context.host.libraries.flatMap((library) => library.faults?.(context, routes) ?? [])]);
}

/** A library's faults of one kind stand beside the framework's. */
function joinedFinders(all: readonly FaultFinders[]): FaultFinders {
  const byKind = groupBy(
    all.flatMap((finders) => Object.entries<() => Iterable<unknown>>(finders)),
    ([kind]) => kind,
  );
  return Object.fromEntries(
    [...byKind].map(([kind, finders]) => [kind, () => finders.flatMap(([, find]) => [...find()])]),
  );
}
