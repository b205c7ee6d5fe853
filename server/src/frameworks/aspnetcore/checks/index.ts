/** Answers the rules on set-up for an ASP.NET Core application. */
import { placeOf } from '../../../languages/csharp/syntax';
import type { Route } from '../../../routing/route';
import { once } from '../../../text/keyed';
import type { Setup } from '../../dotnet/setup';
import { endpointNameOf } from '../links/outbound-entries';
import type { CoreRoute } from '../model';
import { missingAttributeRoutes } from './attribute-routing';
import { failingCalls } from './failing-calls';
import { ignoredAttributes } from './ignored-attributes';
import { missingTargets } from './missing-targets';
import type { CheckContext } from './context';
import { unmappedControllers } from './unmapped-controllers';
import { unreachedActions } from './unreached-actions';

export function coreSetup(checked: CheckContext): Setup {
  return {
    missingTargets: () => missingTargets(checked),
    missingCalls: () => unmappedControllers(checked),
    unreachedActions: () => unreachedActions(checked),
    ignoredAttributes: () => ignoredAttributes(checked),
    missingAttributeRoutes: once(() => missingAttributeRoutes(checked)),
    failingCalls: once(() => failingCalls(checked)),
    lateEndpoints: () =>
      checked.context.host.late.map(({ call }) => ({
        at: placeOf(call.nameAt),
        message: `${call.name} is called after Run, which returns only when the application stops, so no request reaches this route.`,
      })),
    namedEndpoints: () =>
      checked.routes.flatMap((route) => {
        const name = route.conventional ? undefined : endpointNameOf(checked.context, route);
        return name ? [{ ...route, name }] : [];
      }),
    isOrderKnown,
  };
}

function isOrderKnown(a: Route, b: Route): boolean {
  const [first, second] = [a, b].map((route) => (route as CoreRoute).pattern?.mapping.call.module);
  return first === undefined || second === undefined || first === second;
}
