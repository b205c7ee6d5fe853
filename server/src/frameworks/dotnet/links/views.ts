/** The Razor files of .NET projects. */
import type { Scope } from '../../../languages/csharp/compilation';
import type { RazorFile } from '../../../languages/razor/file';
import { razorScope, withImports } from '../../../languages/razor/imports';
import type { Sources } from '../../../languages/sources';
import { isWithin, resolvePath } from '../../../text/paths';
import type { Project } from '../projects/projects';

/** Each file with its project. */
export function razorFilesOf(sources: Sources, projects: readonly Project[], extension: string): Map<string, Project> {
  const files = new Map<string, Project>();
  const paths = sources.pathsEnding(extension);
  for (const project of paths.length > 0 ? projects : []) {
    const isLegacy = project.style === 'legacy';
    const listed = (project.build?.items ?? []).flatMap(({ type, attributes }) => {
      const written = type === 'Content' ? attributes[isLegacy ? 'Include' : 'Remove'] : undefined;
      return written?.endsWith(extension) ? [resolvePath(project.folder, written).toLowerCase()] : [];
    });
    const [exact, hasGlob] = [new Set(listed), listed.some((path) => path.includes('*'))];
    for (const path of paths.filter((each) => isWithin(project.folder, each))) {
      const isListed = exact.has(path.toLowerCase());
      // An SDK project takes it where it would take a C# file.
      if (isLegacy ? isListed || hasGlob : !isListed && project.compiles(`${path}.cs`)) files.set(path, project);
    }
  }
  return files;
}

export function scopeOfView(sources: Sources, file: RazorFile, project: Project): Scope {
  const root = project.build?.properties.get('rootnamespace') ?? project.name.replace(/[^\w.]/g, '_');
  return razorScope(withImports(sources, file, project.folder), project.folder, root);
}
