/** A route as the custom requests show it. */
import { labelOfRoute } from '../../features/lookup/route-label';
import { titleOf } from '../../features/overview/route-title';
import type { ServedRoute } from '../../features/templates/template-uses';
import { statusOf } from '../../routing/route';
import type { RouteSummary } from '../protocol';
import type { Session } from '../session';

export function summaryOf({ places }: Session, { application, route }: ServedRoute): RouteSummary {
  return {
    title: titleOf(route),
    methods: route.methods,
    handler: route.handler.name,
    label: labelOfRoute(route),
    application: application.name,
    status: statusOf(route),
    access: route.access?.() ?? { kind: 'unknown', by: [] },
    deprecated: route.isDeprecated?.() || undefined,
    location: places.location(route.handler.at),
  };
}
