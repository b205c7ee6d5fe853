/** The Razor files of .NET projects. */
import type { Scope } from '../../../languages/csharp/compilation';
import type { RazorFile } from '../../../languages/razor/file';
import { razorScope, withImports } from '../../../languages/razor/imports';
import type { Sources } from '../../../languages/sources';
import { remember } from '../../../text/keyed';
import { isWithin, resolvePath } from '../../../text/paths';
import type { Project } from '../projects/projects';

/** By the list of all such files, which is one object until a file is created or deleted. */
const owned = new WeakMap<readonly string[], WeakMap<Project, readonly string[]>>();

/** Each file with its project. */
export function razorFilesOf(sources: Sources, projects: readonly Project[], extension: string): Map<string, Project> {
  const files = new Map<string, Project>();
  const paths = sources.pathsEnding(extension);
  const known = remember(owned, paths, () => new WeakMap<Project, readonly string[]>());
  for (const project of paths.length > 0 ? projects : [])
    for (const path of remember(known, project, () => takenBy(project, paths, extension))) files.set(path, project);
  return files;
}

function takenBy(project: Project, paths: readonly string[], extension: string): string[] {
  const isLegacy = project.style === 'legacy';
  const listed = (project.build?.items ?? []).flatMap(({ type, attributes }) => {
    const written = type === 'Content' ? attributes[isLegacy ? 'Include' : 'Remove'] : undefined;
    return written?.endsWith(extension) ? [resolvePath(project.folder, written).toLowerCase()] : [];
  });
  const [exact, hasGlob] = [new Set(listed), listed.some((path) => path.includes('*'))];
  return paths.filter((path) => {
    if (!isWithin(project.folder, path)) return false;
    const isListed = exact.has(path.toLowerCase());
    // An SDK project takes it where it would take a C# file.
    return isLegacy ? isListed || hasGlob : !isListed && project.compiles(`${path}.cs`);
  });
}

export function scopeOfView(sources: Sources, file: RazorFile, project: Project): Scope {
  const root = project.build?.properties.get('rootnamespace') ?? project.name.replace(/[^\w.]/g, '_');
  return razorScope(withImports(sources, file, project.folder), project.folder, root);
}
