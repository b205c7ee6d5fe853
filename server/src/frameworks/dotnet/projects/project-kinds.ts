/** Which framework a project is written for, and which projects stand at the root of an application. */
import type { Sources } from '../../../languages/sources';
import { withReferences, type Project } from './projects';

/** `Microsoft.AspNet.WebApi.Client` and `System.Web.HttpUtility` are used by applications of every kind. */
const CLASSIC_PACKAGE = /^(System\.Web\.(Mvc|Http|Routing)|Microsoft\.AspNet\.(Mvc|WebApi(?!\.Client)))(\.|$)/;

/** The hosts, then each library that none of them references, which is analysed as if served with the defaults. */
export function rootProjects(
  projects: readonly Project[],
  candidates: readonly Project[],
  isHost: (project: Project) => boolean,
  mayHaveRoutes: (project: Project) => boolean,
): Project[] {
  const roots = candidates.filter(isHost);
  const served = new Set(roots.flatMap((host) => withReferences(host, projects)));
  const libraries = candidates
    .filter((project) => !served.has(project) && mayHaveRoutes(project))
    .map((project) => ({ project, members: withReferences(project, projects) }))
    .sort((a, b) => b.members.length - a.members.length);
  for (const { project, members } of libraries) {
    if (served.has(project)) continue;
    roots.push(project);
    for (const member of members) served.add(member);
  }
  return roots;
}

/** Web API 2 and MVC 5 live in System.Web, and use many of the same names as ASP.NET Core. */
export function isClassic(sources: Sources, project: Project): boolean {
  if (project.style === 'legacy') return true;
  if (project.style === 'sdk') return project.dependencies.some((name) => CLASSIC_PACKAGE.test(name));
  const usesSystemWeb = (path: string): boolean =>
    sources.read(path, project.reader)?.text.includes('using System.Web.') === true;
  return sources.mentioning('Web').some((path) => project.compiles(path) && usesSystemWeb(path));
}

export function mentionsAny(sources: Sources, project: Project, words: readonly string[]): boolean {
  return words.some((word) => sources.mentioning(word).some((path) => project.compiles(path)));
}
