/** Finds the ASP.NET Core applications of a workspace. */
import { Compilation } from '../../languages/csharp/compilation';
import type { Sources } from '../../languages/sources';
import { isClassic, mentionsAny, rootProjects } from '../dotnet/projects/project-kinds';
import { projectFinder, readProjects, withReferences, type Project } from '../dotnet/projects/projects';
import type { ApplicationPlan, Framework } from '../framework';
import { buildApplications } from './application';
import { HOST_WORDS } from './application-model/library';
import { ASPNET_CORE } from './model';

export const aspNetCore: Framework = {
  id: ASPNET_CORE,
  discover(sources) {
    const projects = readProjects(sources);
    const candidates = projects.filter((project) => !project.isTest && !isClassic(sources, project));
    const roots = rootProjects(
      projects,
      candidates,
      (project) => isHost(sources, project),
      (project) => mayHaveRoutes(sources, project),
    );
    const served = new Set<Project>();
    return roots.map((project) => {
      const members = withReferences(project, projects);
      // A plug-in references its host or the host's libraries, whose routes are listed with the host.
      const own = isHost(sources, project) ? members : members.filter((member) => !served.has(member));
      for (const member of members) served.add(member);
      return planOf(project, members, own);
    });
  },
};

function planOf(project: Project, members: readonly Project[], own: readonly Project[]): ApplicationPlan {
  const projectOf = projectFinder(members);
  const owned = new Set<Project | undefined>(own);
  const isOwn = (path: string): boolean => owned.has(projectOf(path));
  return {
    folder: project.folder,
    covers: (path) => projectOf(path) !== undefined,
    build: (sources, declarations) =>
      buildApplications(new Compilation(sources, projectOf, isOwn), project, own, declarations),
  };
}

function isHost(sources: Sources, project: Project): boolean {
  return project.isProgram && (project.isWebSdk || mentionsAny(sources, project, HOST_WORDS));
}

function mayHaveRoutes(sources: Sources, project: Project): boolean {
  const words = [
    'ControllerBase',
    'ApiController',
    'HttpGet',
    'HttpPost',
    'IActionResult',
    'IEndpointRouteBuilder',
    'MapGet',
    'MapPost',
    ...HOST_WORDS,
  ];
  return mentionsAny(sources, project, project.style === 'loose' ? [...words, 'Route', 'Controller'] : words);
}
