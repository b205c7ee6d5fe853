/** Finds the function apps of a workspace: C# projects with HTTP triggers, isolated or in-process. */
import { Compilation } from '../../languages/csharp/compilation';
import { mentionsAny, rootProjects } from '../dotnet/projects/project-kinds';
import { projectFinder, readProjects, withReferences, type Project } from '../dotnet/projects/projects';
import type { ApplicationPlan, Framework } from '../framework';
import { functionApp } from './application';
import { AZURE_FUNCTIONS, TRIGGER_WORDS } from './functions';

const SDK = /^(Microsoft\.NET\.Sdk\.Functions|Microsoft\.Azure\.Functions\.Worker\.Sdk)$/i;

export const azureFunctions: Framework = {
  id: AZURE_FUNCTIONS,
  discover(sources) {
    if (TRIGGER_WORDS.every((word) => sources.mentioning(word).length === 0)) return [];
    const projects = readProjects(sources);
    const isHost = ({ folder, dependencies }: Project): boolean =>
      sources.has(`${folder}/host.json`) || dependencies.some((name) => SDK.test(name));
    const candidates = projects.filter(({ isTest }) => !isTest);
    return rootProjects(projects, candidates, isHost, (project) => mentionsAny(sources, project, TRIGGER_WORDS)).map(
      (project) => planOf(project, withReferences(project, projects)),
    );
  },
};

function planOf(project: Project, members: readonly Project[]): ApplicationPlan {
  const projectOf = projectFinder(members);
  return {
    folder: project.folder,
    covers: (path) => projectOf(path) !== undefined,
    build: (sources, declarations) => functionApp(new Compilation(sources, projectOf), project, declarations),
  };
}
