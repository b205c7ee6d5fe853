/** `routesense routes` */
import type { Application } from '../../routing/application';
import { isWithin } from '../../text/paths';
import type { RoutesInvocation } from '../arguments';
import type { ExitCode } from '../exit';
import { analyse, folderNamed, projectNamed, type Report, type Session } from '../session';
import type { Terminal } from '../terminal';

type Format = (session: Session, applications: readonly Application[]) => Report;

const FORMATS: Readonly<Record<RoutesInvocation['format'], () => Promise<Format>>> = {
  text: async () => (await import('../formats/text/routes')).routesText,
  json: async () => (await import('../formats/json')).routesJson,
  openapi: async () => (await import('../formats/openapi/document')).routesOpenApi,
  http: async () => (await import('../formats/http')).routesHttp,
};

export function routes({ dir, format, project }: RoutesInvocation, terminal: Terminal): Promise<ExitCode> {
  const folder = folderNamed(dir, terminal);
  const scope = project === undefined ? undefined : projectNamed(project, folder);
  return analyse(folder, terminal, async (session) => {
    const applications = session.service.applications().filter((each) => !scope || isWithin(scope, each.folder));
    return (await FORMATS[format]())(session, applications);
  });
}
