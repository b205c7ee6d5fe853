/** Answers the rules on set-up for an ASP.NET Core application. */
import { placeOf } from '../../../languages/csharp/syntax';
import type { Route } from '../../../routing/route';
import { once } from '../../../text/keyed';
import type { Setup } from '../../dotnet/setup';
import { endpointNameOf } from '../links/outlets';
import type { CoreRoute } from '../model';
import { missingAttributeRoutes } from './attribute-routing';
import { failingCalls } from './failing-calls';
import { ignoredAttributes } from './ignored-attributes';
import { missingTargets } from './missing-targets';
import type { Survey } from './survey';
import { unmappedControllers } from './unmapped-controllers';
import { unreachedActions } from './unreached-actions';

export function coreSetup(survey: Survey): Setup {
  return {
    missingTargets: () => missingTargets(survey),
    missingCalls: () => unmappedControllers(survey),
    unreachedActions: () => unreachedActions(survey),
    ignoredAttributes: () => ignoredAttributes(survey),
    missingAttributeRoutes: once(() => missingAttributeRoutes(survey)),
    failingCalls: once(() => failingCalls(survey)),
    lateEndpoints: () =>
      survey.context.host.late.map(({ call }) => ({
        at: placeOf(call.nameAt),
        message: `${call.name} is called after Run, which returns only when the application stops, so no request reaches this route.`,
      })),
    namedEndpoints: () =>
      survey.routes.flatMap((route) => {
        const name = route.conventional ? undefined : endpointNameOf(survey.context, route);
        return name ? [{ ...route, name }] : [];
      }),
    isOrderKnown,
  };
}

function isOrderKnown(a: Route, b: Route): boolean {
  const [first, second] = [a, b].map((route) => (route as CoreRoute).pattern?.mapping.call.module);
  return first === undefined || second === undefined || first === second;
}
