/** Components that only Blazor's own router serves, as in WebAssembly. Their routes never meet the server's. */
import { Compilation } from '../../../languages/csharp/compilation';
import type { Sources } from '../../../languages/sources';
import type { Application } from '../../../routing/application';
import { tableFaults } from '../../../routing/conflicts/table-faults';
import { faultsBy } from '../../../routing/fault';
import { BUILT_IN_CONSTRAINTS } from '../../../templates/constraints/built-in';
import { constraintTable } from '../../../templates/constraints/constraint';
import { razorFilesOf } from '../../dotnet/links/views';
import { baseUrlOf } from '../../dotnet/projects/launch-settings';
import { projectFinder, readProjects, withReferences, type Project } from '../../dotnet/projects/projects';
import type { ApplicationPlan, Framework } from '../../framework';
import { EndpointRouter } from '../router/router';
import { routesOfComponents, serverProjects } from './components';

const BLAZOR = 'blazor';

export const blazor: Framework = {
  id: BLAZOR,
  discover(sources) {
    if (sources.pathsEnding('.razor').length === 0) return [];
    const projects = readProjects(sources).filter(({ isTest }) => !isTest);
    const hosts = projects.filter(({ isWebSdk, style }) => isWebSdk || style === 'loose');
    const served = new Set(hosts.flatMap((host) => serverProjects(sources, withReferences(host, projects))));
    return [...new Set(razorFilesOf(sources, projects, '.razor').values())]
      .filter((project) => !served.has(project))
      .map((project) => planOf(project, withReferences(project, projects)));
  },
};

class ComponentRouter extends EndpointRouter {
  override describeTie(): string {
    return "makes Blazor's router throw";
  }
}

function planOf(project: Project, members: readonly Project[]): ApplicationPlan {
  const projectOf = projectFinder(members);
  return {
    folder: project.folder,
    covers: (path) => projectOf(path) !== undefined,
    build: (sources) => applicationsOf(sources, new Compilation(sources, projectOf), project),
  };
}

function applicationsOf(sources: Sources, compilation: Compilation, project: Project): Application[] {
  const mount = { group: { conventions: [] }, conventions: [], conditions: [] };
  const set = routesOfComponents(compilation, [project], constraintTable(BUILT_IN_CONSTRAINTS), mount, ['GET']);
  const routes = set.routes.map((route) => ({ ...route, framework: BLAZOR }));
  const { name, folder } = project;
  const [router, baseUrl] = [new ComponentRouter(routes), baseUrlOf(sources, folder)];
  // A library's pages join those of the application that uses it.
  const application = {
    kind: BLAZOR,
    name,
    folder,
    routes,
    templates: set.templates,
    router,
    baseUrl,
    faults: faultsBy(tableFaults(router, routes)),
    gaps: () => [],
  };
  return routes.length > 0 ? [application] : [];
}
