/** Finds the projects that may use a TypeScript framework, and loads the parser only if one does. */
import { textOf, type Sources } from '../../languages/sources';
import { foldersWith, readJson } from '../../languages/typescript/manifests';
import { loadScriptParser } from '../../languages/typescript/reader';
import type { Application } from '../../routing/application';
import { fileNameOf, folderOf, isWithin, relativePath } from '../../text/paths';
import type { Declarations, Framework } from '../framework';

export interface ScriptFramework {
  readonly id: string;
  /** Decorators are written in TypeScript, so most frameworks leave JavaScript alone. */
  readonly readsJavaScript?: boolean;
  /** Files that may declare its routes or start it, found without reading any. */
  candidates(sources: Sources): readonly string[];
  /** Whether a candidate is worth parsing. */
  isRelevant(text: string, sources: Sources): boolean;
  /** Loads the rest of its code. */
  load(): Promise<{ buildApplications(project: ScriptProject): readonly Application[] }>;
}

/** A package with the packages inside it, since a monorepo's applications share code. */
export interface ScriptProject {
  readonly sources: Sources;
  readonly folder: string;
  readonly declarations: Declarations;
  /** The relevant candidates. */
  readonly files: readonly string[];
  /** Whether a file is its own and no test. */
  owns(path: string): boolean;
  /** The same project, as a stage with these sources reads it. */
  over(sources: Sources): ScriptProject;
}

const SCRIPT = /\.[mc]?tsx?$/;
const ANY_SCRIPT = /\.([mc]?[jt]s|[jt]sx)$/;
const TEST = /(^|\/)(tests?|e2e|__tests__|__mocks__|__fixtures__)\/(?!.*\bsrc\/)|[.-](spec|test)\.\w+$/;

export function scriptFramework(framework: ScriptFramework): Framework {
  const kinds = framework.readsJavaScript ? ANY_SCRIPT : SCRIPT;
  const scripts = (sources: Sources): string[] =>
    [...new Set(framework.candidates(sources))].filter((path) => kinds.test(path)).sort();
  const isRelevant = (sources: Sources, path: string): boolean =>
    framework.isRelevant(sources.read(path, textOf) ?? '', sources);
  let reader: Awaited<ReturnType<ScriptFramework['load']>> | undefined;
  return {
    id: framework.id,
    async prepare(sources) {
      if (reader || !scripts(sources).some((path) => isRelevant(sources, path))) return;
      [reader] = await Promise.all([framework.load(), loadScriptParser()]);
    },
    discover: (found) =>
      [...new Set(scripts(found).map((path) => projectFolderOf(found, path)))].map((folder) => ({
        folder,
        covers: (path) => isWithin(folder, path) && ANY_SCRIPT.test(path),
        build(sources, declarations) {
          const files = sources.derive('files', (own) =>
            scripts(own).filter((path) => isOwn(own, folder, path) && isRelevant(own, path)),
          );
          const over = (own: Sources): ScriptProject => {
            const owns = (path: string): boolean => kinds.test(path) && isOwn(own, folder, path);
            return { sources: own, folder, declarations, files, owns, over };
          };
          return files.length === 0 || !reader ? [] : reader.buildApplications(over(sources));
        },
      })),
  };
}

/** The folder of the package, or of the project within a monorepo, that a file belongs to. */
export function packageFolderOf({ sources, folder }: ScriptProject, path: string): string {
  const folders = ['package.json', 'project.json', 'tsconfig.app.json'].flatMap((name) =>
    foldersWith(sources, path, name).slice(0, 1),
  );
  const inApps = /^.*\/apps\/[^/]+(?=\/src\/)/.exec(path)?.[0];
  return deepest([folder, ...folders, inApps]) ?? folder;
}

export function packageNameOf({ sources }: ScriptProject, folder: string): string {
  const name = readJson(sources, `${folder}/package.json`)?.name;
  return typeof name === 'string' ? name : fileNameOf(folder);
}

function isOwn(sources: Sources, folder: string, path: string): boolean {
  return isWithin(folder, path) && !isTest(folder, path) && projectFolderOf(sources, path) === folder;
}

function projectFolderOf(sources: Sources, path: string): string {
  const outermost =
    foldersWith(sources, path, 'package.json').at(-1) ?? foldersWith(sources, path, 'tsconfig.json').at(-1);
  const root = sources.roots.find((folder) => isWithin(folder, path)) ?? folderOf(path);
  return deepest([outermost ?? root, foldersWith(sources, path, 'routesense.json')[0]]) ?? root;
}

/** Under `src`, a folder named `test` is as likely a feature, such as exams, so only the file's name counts. */
function isTest(folder: string, path: string): boolean {
  return TEST.test(relativePath(folder, path).replace(/(^|\/)src\/(?!.*__(tests|mocks|fixtures)__).*\//, '$1'));
}

function deepest(folders: readonly (string | undefined)[]): string | undefined {
  return folders.filter((folder) => folder !== undefined).sort((a, b) => b.length - a.length)[0];
}
