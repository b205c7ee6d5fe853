/** A `.http` file with a request for each route, which REST Client, Visual Studio and Rider can send. */
import { labelOfRoute } from '../../features/lookup/route-label';
import { titleOf } from '../../features/overview/route-title';
import { requestFor } from '../../features/requests/ready-request';
import { httpEntry } from '../../features/requests/request-text';
import type { Application } from '../../routing/application';
import type { Route } from '../../routing/route';
import type { Report, Session } from '../session';
import { inertLines } from '../terminal';
import { leftOut, whyUnusable } from './left-out';

export function routesHttp(session: Session, applications: readonly Application[]): Report {
  const entries: string[] = [];
  const remarks: string[] = [];
  for (const application of applications) {
    for (const route of application.routes) {
      const unusable = whyUnusable(route);
      const request = unusable ? undefined : requestFor(application, route);
      if (request) entries.push(httpEntry(titleOfEntry(route), request));
      else remarks.push(leftOut(session, route, unusable ?? 'no request was found that reaches it'));
    }
  }
  return { text: inertLines(entries.join('\n')), remarks };
}

function titleOfEntry(route: Route): string {
  const label = labelOfRoute(route);
  return label === titleOf(route) ? label : `${label}  ${route.path}`;
}
