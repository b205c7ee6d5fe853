/** Finds the ASP.NET Core applications of a workspace. */
import { Compilation } from '../../languages/csharp/compilation';
import type { Sources } from '../../languages/sources';
import { projectFinder, readProjects, withReferences, type Project } from '../dotnet/projects';
import type { ApplicationPlan, Framework } from '../framework';
import { buildApplications } from './application';
import { ASPNET_CORE } from './model';
import { HOST_WORDS } from './startup/library';

export const aspNetCore: Framework = {
  id: ASPNET_CORE,
  discover(sources) {
    const projects = readProjects(sources);
    const candidates = projects.filter((project) => !project.isTest && !isClassic(sources, project));
    const hosts = candidates.filter((project) => isHost(sources, project));
    const served = new Set(hosts.flatMap((host) => withReferences(host, projects)));
    // A library that no host references is analysed alone, as if it were served with the defaults.
    const alone = candidates.filter((project) => !served.has(project) && mayHaveRoutes(sources, project));
    const roots = [...hosts];
    for (const project of alone.sort(
      (a, b) => withReferences(b, projects).length - withReferences(a, projects).length,
    )) {
      if (served.has(project)) continue;
      roots.push(project);
      for (const member of withReferences(project, projects)) served.add(member);
    }
    return roots.map((project) => planOf(project, withReferences(project, projects)));
  },
};

function planOf(project: Project, members: readonly Project[]): ApplicationPlan {
  const projectOf = projectFinder(members);
  return {
    folder: project.folder,
    covers: (path) => projectOf(path) !== undefined,
    build: (sources, declarations) =>
      buildApplications(new Compilation(sources, projectOf), project, members, declarations),
  };
}

function isHost(sources: Sources, project: Project): boolean {
  const isProgram = /exe/i.test(project.build?.properties.get('outputtype') ?? '');
  return project.isWebSdk || (isProgram && mentionsAny(sources, project, HOST_WORDS));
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

/** Web API 2 and MVC 5 live in System.Web, and use many of the same names. */
function isClassic(sources: Sources, project: Project): boolean {
  if (project.style !== 'loose')
    return (
      project.style === 'legacy' ||
      project.dependencies.some((name) => /^(System\.Web\.|Microsoft\.AspNet\.(Mvc|WebApi))/.test(name))
    );
  const usesSystemWeb = (path: string): boolean =>
    sources.read(path, project.reader)?.text.includes('using System.Web.') === true;
  return sources.mentioning('Web').some((path) => project.compiles(path) && usesSystemWeb(path));
}

function mentionsAny(sources: Sources, project: Project, words: readonly string[]): boolean {
  return words.some((word) => sources.mentioning(word).some((path) => project.compiles(path)));
}
