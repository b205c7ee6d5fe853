/** `routesense routes` */
import { routesWhere } from '../../features/lookup/route-search';
import type { Application } from '../../routing/application';
import type { Route } from '../../routing/route';
import { isWithin } from '../../text/paths';
import type { Span } from '../../text/span';
import type { RoutesInvocation } from '../arguments';
import type { ExitCode } from '../exit';
import { analyse, folderNamed, projectNamed, type Report, type Session } from '../session';
import type { Terminal } from '../terminal';

/** The calls and links that reach each route. */
export type Callers = ReadonlyMap<Route, readonly Span[]>;

type Format = (session: Session, applications: readonly Application[], callers?: Callers) => Report;

const FORMATS: Readonly<Record<RoutesInvocation['format'], () => Promise<Format>>> = {
  text: async () => (await import('../formats/text/routes')).routesText,
  json: async () => (await import('../formats/json')).routesJson,
  openapi: async () => (await import('../formats/openapi/document')).routesOpenApi,
  http: async () => (await import('../formats/http')).routesHttp,
};

export function routes({ dir, format, project, hasCallers }: RoutesInvocation, terminal: Terminal): Promise<ExitCode> {
  const folder = folderNamed(dir, terminal);
  const scope = project === undefined ? undefined : projectNamed(project, folder);
  return analyse(folder, terminal, async (session) => {
    const applications = session.service.applications().filter((each) => !scope || isWithin(scope, each.folder));
    const callers = hasCallers ? await session.service.callers(routesWhere(applications, () => true)) : undefined;
    return (await FORMATS[format]())(session, applications, callers);
  });
}
