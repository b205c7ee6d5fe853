/** Finds the Web API 2 and MVC 5 applications of a workspace. */
import { Compilation } from '../../languages/csharp/compilation';
import type { Sources } from '../../languages/sources';
import { listedFile } from '../dotnet/projects/any-case';
import { isClassic, mentionsAny, rootProjects } from '../dotnet/projects/project-kinds';
import { projectFinder, readProjects, withReferences, type Project } from '../dotnet/projects/projects';
import type { ApplicationPlan, Framework } from '../framework';
import { buildApplication } from './application';
import { CLASSIC } from './model';

export const classic: Framework = {
  id: CLASSIC,
  discover(sources) {
    if (sources.mentioning('Web').length === 0) return [];
    const projects = readProjects(sources);
    const candidates = projects.filter(
      (project) =>
        !project.isTest && !project.dependencies.includes('Microsoft.Owin.Testing') && isClassic(sources, project),
    );
    const hosts = candidates.filter((project) => isHost(sources, project));
    const served = new Set(hosts.flatMap((host) => withReferences(host, projects)));
    const mayHaveRoutes = (project: Project): boolean =>
      mentionsAny(sources, project, ['Route', 'MapRoute', 'MapHttpRoute']);
    const roots = rootProjects(projects, candidates, (project) => hosts.includes(project), mayHaveRoutes);
    const members = new Map(roots.map((root) => [root, withReferences(root, projects)]));
    return [...members].map(([project, own]) => {
      const relatives = [...members].flatMap(([root, theirs]) =>
        root !== project && !hosts.includes(root) && theirs.some((each) => own.includes(each)) ? [root] : [],
      );
      return planOf(
        project,
        own,
        hosts.includes(project) ? own : own.filter((member) => !served.has(member)),
        relatives,
      );
    });
  },
};

/** A plug-in references its host, whose controllers and routes are not the plug-in's `own`. */
function planOf(
  project: Project,
  members: readonly Project[],
  own: readonly Project[],
  plugIns: readonly Project[],
): ApplicationPlan {
  const projectOf = projectFinder(members);
  const isOwn = (path: string): boolean => own.some((member) => member === projectOf(path));
  return {
    folder: project.folder,
    covers: (path) => projectOf(path) !== undefined,
    build: (sources, declarations) =>
      buildApplication(new Compilation(sources, projectOf), { project, own, plugIns, isOwn }, declarations),
  };
}

function isHost(sources: Sources, project: Project): boolean {
  const has = (name: string): boolean => listedFile(sources, `${project.folder}/${name}`) !== undefined;
  return (
    has('Global.asax') ||
    mentionsAny(sources, project, ['Application_Start', 'OwinStartup']) ||
    ((project.isProgram || has('Web.config')) &&
      mentionsAny(sources, project, ['IAppBuilder', 'HttpSelfHostConfiguration']))
  );
}
