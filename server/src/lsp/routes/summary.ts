/** A route as the custom requests show it. */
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
    application: application.name,
    status: statusOf(route),
    location: places.location(route.handler.at),
  };
}
