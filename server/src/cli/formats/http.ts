/** A `.http` file with a request for each route, which REST Client, Visual Studio and Rider can send. */
import { httpEntry, requestFor } from '../../features/requests/request-text';
import type { Application } from '../../routing/application';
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
      if (request) entries.push(httpEntry(`${route.handler.name}  ${route.path}`, request));
      else remarks.push(leftOut(session, route, unusable ?? 'no request was found that reaches it'));
    }
  }
  return { text: inertLines(entries.join('\n')), remarks };
}
