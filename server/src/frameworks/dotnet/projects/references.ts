/** The projects that a project references. */
import { fileNameOf, resolvePath } from '../../../text/paths';
import type { Span } from '../../../text/span';
import type { MsBuildItem } from './msbuild/evaluation';
import { globTest, isGlob, unescaped } from './msbuild/globs';
import { isOfType, itemTest, partsOf } from './msbuild/items';

export interface Reference {
  /** Of a project file, which may be missing, or spelled in another letter case. */
  readonly path: string;
  readonly at: Span;
}

/** Front ends, containers and databases: they give no assembly. */
const NO_ASSEMBLY = /\.(es|dc|sql|njs)proj$/i;

export function referencesOf(
  items: readonly MsBuildItem[],
  folder: string,
  projectFiles: readonly string[],
): Reference[] {
  const isKept = itemTest(items, 'ProjectReference', folder);
  return (
    items
      .filter((item) => isOfType(item, 'ProjectReference'))
      // A source generator or a build step is referenced so, and is no part of the application.
      .filter(({ attributes }) => attributes.ReferenceOutputAssembly?.toLowerCase() !== 'false')
      .flatMap(({ attributes, isUnsettled, at }) =>
        partsOf(attributes.Include)
          .flatMap((part) => {
            if (part.startsWith('@(')) return projectFiles;
            return isGlob(part) ? projectFiles.filter(globTest(folder, [part])) : resolvePath(folder, unescaped(part));
          })
          .filter((path) => isKept(path) && !NO_ASSEMBLY.test(path))
          .map((path) => ({ path: isUnsettled ? namesakeOf(path, projectFiles) : path, at })),
      )
  );
}

/** `$(SolutionDir)Lib\Lib.csproj` is the one project of that name. */
function namesakeOf(path: string, projectFiles: readonly string[]): string {
  const name = fileNameOf(path).toLowerCase();
  const [only, other] = projectFiles.filter((file) => fileNameOf(file).toLowerCase() === name);
  return only !== undefined && other === undefined ? only : path;
}
