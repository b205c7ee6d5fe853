/** Registers the messages of protocol.ts. */
import { requestFor } from '../../features/requests/ready-request';
import { curlCommand, httpEntry } from '../../features/requests/request-text';
import { labelOfRoute } from '../../features/lookup/route-label';
import { routesDeclaredAt } from '../../features/lookup/route-search';
import { titleOf } from '../../features/overview/route-title';
import { constantParts } from '../language/decorations';
import type {
  InitializationOptions,
  Requests,
  RouteExample,
  RouteExamplesParams,
  Status,
  StatusMethod,
} from '../protocol';
import type { Session } from '../session';
import { registerChanges } from './changes';
import { matchUrl } from './match-url';
import { summaryOf } from './summary';
import { routeTree } from './tree';

/** All but those that compare revisions. */
type Plain = Exclude<keyof Requests, 'routesense/routeChanges' | 'routesense/baseText'>;

type Handlers = {
  readonly [Method in Plain]: (session: Session, params: Requests[Method]['params']) => Requests[Method]['result'];
};

const HANDLERS: Handlers = {
  'routesense/routeTree': routeTree,
  'routesense/matchUrl': matchUrl,
  'routesense/routeExamples': examplesAt,
  'routesense/constantParts': constantParts,
};

export function registerRoutes(session: Session, options: InitializationOptions): void {
  const register = <Method extends Plain>(method: Method): void => {
    const handler = session.answer((params: Requests[Method]['params']) => HANDLERS[method](session, params));
    session.connection.onRequest<unknown, never>(method, handler);
  };
  for (const method of Object.keys(HANDLERS)) register(method as Plain);
  registerChanges(session);
  if (options.status) reportStatus(session);
}

function examplesAt(session: Session, params: RouteExamplesParams): RouteExample[] {
  const position = session.places.position(params);
  return (position ? routesDeclaredAt(session.service.applications(), position) : [])
    .filter(({ route }) => params.title === undefined || params.title === titleOf(route))
    .filter(({ application }) => params.application === undefined || params.application === application.name)
    .map(({ application, route }) => {
      const request = requestFor(application, route);
      return {
        route: summaryOf(session, { application, route }),
        folder: session.places.uri(application.folder),
        request: request && {
          url: request.url,
          curl: curlCommand(request),
          http: httpEntry(labelOfRoute(route), request, params.httpFile),
        },
      };
    });
}

function reportStatus(session: Session): void {
  const send = (status: Status): void =>
    void session.connection.sendNotification('routesense/status' satisfies StatusMethod, status);
  session.onIndexing(() => send({ isIndexing: true, applications: 0, routes: 0, gaps: 0 }));
  session.onSettled(() => {
    const counts = session.service.applications().map(({ routes }) => routes.length);
    send({
      isIndexing: false,
      applications: counts.filter(Boolean).length,
      routes: counts.reduce((sum, count) => sum + count, 0),
      gaps: session.service.gaps().length,
    });
  });
}
