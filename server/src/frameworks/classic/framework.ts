/** Finds the Web API 2 and MVC 5 applications of a workspace. */
import { Compilation } from '../../languages/csharp/compilation';
import type { Sources } from '../../languages/sources';
import { isClassic, mentionsAny, rootProjects } from '../dotnet/project-kinds';
import { projectFinder, readProjects, withReferences, type Project } from '../dotnet/projects';
import type { ApplicationPlan, Framework } from '../framework';
import { buildApplication } from './application';
import { CLASSIC } from './model';

export const classic: Framework = {
  id: CLASSIC,
  discover(sources) {
    if (sources.mentioning('Web').length === 0) return [];
    const projects = readProjects(sources);
    const candidates = projects.filter((project) => !project.isTest && isClassic(sources, project));
    const hosts = candidates.filter((project) => isHost(sources, project));
    const served = new Set(hosts.flatMap((host) => withReferences(host, projects)));
    const mayHaveRoutes = (project: Project): boolean =>
      mentionsAny(sources, project, ['Route', 'MapRoute', 'MapHttpRoute']);
    return rootProjects(projects, candidates, (project) => hosts.includes(project), mayHaveRoutes).map((project) =>
      planOf(project, withReferences(project, projects), hosts.includes(project) ? new Set() : served),
    );
  },
};

/** A plug-in references its host, whose controllers and routes are not the plug-in's. */
function planOf(project: Project, members: readonly Project[], servedElsewhere: ReadonlySet<Project>): ApplicationPlan {
  const projectOf = projectFinder(members);
  const isOwn = (path: string): boolean => {
    const owner = projectOf(path);
    return owner !== undefined && !servedElsewhere.has(owner);
  };
  return {
    folder: project.folder,
    covers: (path) => projectOf(path) !== undefined,
    build: (sources, declarations) =>
      buildApplication(
        new Compilation(sources, projectOf),
        project,
        members.filter((member) => !servedElsewhere.has(member)),
        isOwn,
        declarations,
      ),
  };
}

function isHost(sources: Sources, project: Project): boolean {
  const isProgram = /exe/i.test(project.build?.properties.get('outputtype') ?? '');
  const hasWebConfig = ['Web.config', 'web.config'].some((name) => sources.has(`${project.folder}/${name}`));
  return (
    sources.has(`${project.folder}/Global.asax`) ||
    mentionsAny(sources, project, ['Application_Start', 'OwinStartup']) ||
    ((isProgram || hasWebConfig) && mentionsAny(sources, project, ['IAppBuilder', 'HttpSelfHostConfiguration']))
  );
}
