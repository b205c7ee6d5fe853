/** The files whose directives apply to every Razor file in their folder and below. */
import { remember } from '../../text/keyed';
import { folderOf, foldersUp, isWithin } from '../../text/paths';
import type { Scope } from '../csharp/compilation';
import type { Using } from '../csharp/syntax';
import type { Sources } from '../sources';
import { directiveTexts, readRazor, type RazorFile } from './file';

const knownUsings = new WeakMap<RazorFile, readonly Using[]>();

/** The file itself, then the imports from its folder up to the project's. */
export function withImports(sources: Sources, file: RazorFile, projectFolder: string): RazorFile[] {
  const name = file.path.endsWith('.razor') ? '_Imports.razor' : '_ViewImports.cshtml';
  const folders = [...foldersUp(folderOf(file.path))].filter((folder) => isWithin(projectFolder, folder));
  return [file, ...folders.flatMap((folder) => sources.read(`${folder}/${name}`, readRazor) ?? [])];
}

/** Where the type names of the first file are looked up. */
export function razorScope(files: readonly RazorFile[], projectFolder: string, rootNamespace: string): Scope {
  const path = files[0]?.path ?? projectFolder;
  const named = files.find((file) => directiveTexts(file, 'namespace').length > 0);
  const root = named ? directiveTexts(named, 'namespace')[0] : rootNamespace;
  const below = folderOf(path).slice((named ? folderOf(named.path) : projectFolder).length);
  const usings = files.flatMap((file) => remember(knownUsings, file, () => usingsIn(file)));
  // The assembly, and so the global usings, are those of the C# file that is made from it.
  return { file: `${path}.cs`, namespace: { name: `${root}${below.replaceAll('/', '.')}`, usings } };
}

function usingsIn(file: RazorFile): Using[] {
  return directiveTexts(file, 'using').flatMap((text) => {
    const [, modifier, alias, name] = /^(static\s+)?(?:(\w+)\s*=\s*)?(?:global::)?([\w.]+)/.exec(text) ?? [];
    const target = { file: file.path, start: 0, end: 0, typeArguments: [], isNullable: false, isArray: false };
    return name ? [{ target: { name, ...target }, alias, isStatic: modifier !== undefined }] : [];
  });
}
