/** The gaps that referenced projects leave when they cannot be read. */
import { absentSubmodules } from '../../../languages/git-modules';
import type { Sources } from '../../../languages/sources';
import { ANY_PATH, type Gap, type Reach } from '../../../routing/gap';
import { fileNameOf, isWithin } from '../../../text/paths';
import { exists } from './any-case';
import { missingReferences, type Project } from './projects';

/** What an application takes from the assemblies that it references, with no call into them. */
export interface Discovered {
  readonly controllers: boolean;
  readonly pages: boolean;
}

/** An endpoint that such a project maps takes a call into it, which leaves a gap of its own. */
export function missingProjectGaps(
  sources: Sources,
  members: readonly Project[],
  { controllers, pages }: Discovered,
): Gap[] {
  const reach: Reach = {
    ...((controllers || pages) && { paths: [ANY_PATH] }),
    names: {
      ...(controllers && { controller: 'any', area: 'any', route: 'any' }),
      ...(pages && { page: 'any', area: 'any' }),
    },
  };
  // A plug-in's members leave out the projects that are listed with its host.
  const listed = new Set(sources.pathsEnding('.csproj').map((path) => path.toLowerCase()));
  return missingReferences(members)
    .filter(({ path }) => !listed.has(path.toLowerCase()))
    .map(({ path, at }) => {
      const subject = fileNameOf(path).replace(/\.\w+proj$/i, '');
      return {
        kind: 'missing-source',
        at,
        subject,
        message: `The project ${subject} ${causeOf(sources, path)}.`,
        reach,
      };
    });
}

function causeOf(sources: Sources, path: string): string {
  const submodule = absentSubmodules(sources).find(({ folder }) => isWithin(folder.toLowerCase(), path.toLowerCase()));
  if (submodule) return `lies in the submodule ${submodule.name}, which is not checked out`;
  if (!exists(sources, path)) return 'is referenced, and its project file is missing';
  if (!/\.csproj$/i.test(path)) return 'is not written in C#, so it is not read';
  return sources.roots.some((root) => isWithin(root, path))
    ? 'is ignored or excluded, so it is not read'
    : 'lies outside the folder that is read';
}
