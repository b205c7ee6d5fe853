/** Reads `tsoa.json` or `tsoa.yaml`: the base path, and the files that the generator looks for controllers in. */
import picomatch from 'picomatch';
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { majorVersion, objectIn, readJson, stringsIn, type Json } from '../../languages/typescript/manifests';
import { fileNameOf, folderOf, isWithin, resolvePath } from '../../text/paths';
import type { SourceFile } from '../../text/span';
import { parseYaml } from '../../text/yaml';
import { globbed, loadOrder } from '../node/load-order';
import { packageFolderOf, type ScriptProject } from '../node/projects';

export interface Configuration {
  readonly path: string;
  readonly basePath: string;
  /** `express`, `koa` or `hapi`. */
  readonly middleware: string;
  /** Whether it generates routes, and not only a specification. */
  readonly hasRoutes: boolean;
  /** In the order in which the generator reads them. */
  readonly files: readonly string[];
  readonly globs: readonly string[];
  /** The file of its `authenticationModule`. */
  readonly authentication?: string;
  /** The schemes that it demands of every route which says nothing else. */
  readonly rootSecurity: readonly string[];
}

export function configurationsOf(project: ScriptProject, machine: Machine): Configuration[] {
  const { sources } = project;
  return ['.json', '.yaml', '.yml']
    .flatMap((ending) => sources.pathsEnding(ending))
    .filter((path) => /tsoa/i.test(fileNameOf(path)) && isWithin(project.folder, path) && project.owns(`${path}.ts`))
    .flatMap((path): Configuration[] => {
      const json = (path.endsWith('.json') ? readJson(sources, path) : sources.read(path, readYaml)) ?? {};
      const routes = objectIn(json.routes);
      const option = (name: string): string[] => stringsIn(json[name] ?? routes[name] ?? objectIn(json.swagger)[name]);
      const globs = option('controllerPathGlobs');
      const isSorted = (majorVersion(sources, path, 'tsoa') ?? 6) < 6;
      // Paths count from where tsoa is run: beside its file, or else at the top of the package.
      const [roots] = [folderOf(path), packageFolderOf(project, path)]
        .map((folder) =>
          globs.length > 0
            ? globs.flatMap((glob) => globbed(machine, folder, glob, isSorted))
            : option('entryFile').map((file) => resolvePath(folder, file)),
        )
        .filter((files) => files.some((file) => sources.has(file)));
      const ignored = option('ignore').flatMap((glob) =>
        glob && glob.split('*').length < 12 ? [picomatch(glob)] : [],
      );
      if (!roots) return [];
      const files = loadOrder(machine, roots, true).filter((file) => !ignored.some((fits) => fits(file)));
      const [basePath = ''] = stringsIn(routes.basePath ?? (json.routes ? undefined : objectIn(json.spec).basePath));
      return [
        {
          path,
          basePath,
          middleware: stringsIn(routes.middleware)[0] ?? 'express',
          hasRoutes: json.routes !== undefined,
          files,
          globs,
          authentication: stringsIn(routes.authenticationModule)
            .flatMap((file) => ['', '.ts'].map((ending) => resolvePath(folderOf(path), file + ending)))
            .find((file) => sources.has(file)),
          rootSecurity: [objectIn(json.spec).rootSecurity].flat().flatMap((schemes) => Object.keys(objectIn(schemes))),
        },
      ];
    });
}

function readYaml({ text }: SourceFile): Json {
  return objectIn(parseYaml(text));
}
