/** The directives that turn the tag helpers on. */
import { distance } from 'fastest-levenshtein';
import type { Compilation } from '../../../../languages/csharp/compilation';
import { directiveTexts, type RazorFile } from '../../../../languages/razor/file';
import { withImports } from '../../../../languages/razor/imports';
import { textOf } from '../../../../languages/sources';
import type { LinkFault } from '../../../../routing/links/link';
import { fileNameOf, isWithin } from '../../../../text/paths';
import type { Span } from '../../../../text/span';
import type { Project } from '../../../dotnet/projects/projects';
import { spanIn } from './link-tags';
import { ownHelperTakes } from './own-helpers';

export interface Imports {
  /** In lower case. */
  readonly prefix: string;
  /** Whether the framework's tag helpers are added, or meant to be. */
  readonly hasOwn: boolean;
  /** Whether those of an assembly are added that is no project of the workspace. */
  hasPackages(): boolean;
}

const ASSEMBLY = 'Microsoft.AspNetCore.Mvc.TagHelpers';
const LOOKUP = `*, ${ASSEMBLY}`;

export function importsOf({ sources }: Compilation, file: RazorFile, project: Project): Imports {
  const files = withImports(sources, file, project.folder);
  const textsOf = (name: string): string[] => files.flatMap((each) => directiveTexts(each, name)).map(unquoted);
  const added = textsOf('addTagHelper');
  const isProject = (assembly: string): boolean =>
    assembly === project.build?.properties.get('assemblyname') ||
    sources.pathsEnding('.csproj').some((path) => fileNameOf(path) === `${assembly}.csproj`);
  return {
    prefix: textsOf('tagHelperPrefix')[0]?.toLowerCase() ?? '',
    hasOwn: added.some(meansFramework),
    hasPackages: () => added.some((text) => !meansFramework(text) && !isProject(assemblyIn(text))),
  };
}

/** The compiler says nothing of an assembly that does not exist, and a semicolon or a comment is part of its name. */
export function directiveFaults(file: RazorFile): LinkFault[] {
  const texts = directiveTexts(file, 'addTagHelper').map(unquoted);
  if (texts.some(isWellFormed)) return [];
  return file.directives.flatMap(({ name, value }): LinkFault[] => {
    const written = name === 'addTagHelper' ? unquoted(file.text.slice(value.start, value.end)) : '';
    if (!meansFramework(written)) return [];
    const at = spanIn(file, value);
    const cause = written.includes(',')
      ? `No assembly is named '${assemblyIn(written)}'`
      : 'It lacks the comma before the assembly';
    const message = `${cause}, so this adds no tag helpers, and asp-* attributes make no URL.`;
    return [
      { kind: 'malformed', at, message, fixes: [{ title: `Change to '${LOOKUP}'`, edits: [{ at, text: LOOKUP }] }] },
    ];
  });
}

/** An area has imports of its own, and without them `asp-*` attributes are sent to the browser as they are. */
export function unimportedFault(
  compilation: Compilation,
  file: RazorFile,
  project: Project,
  imports: Imports,
  at: Span,
): LinkFault | undefined {
  if (imports.hasOwn || !project.isWebSdk || imports.hasPackages() || ownHelperTakes(compilation, 'a'))
    return undefined;
  if (project.build?.items.some(({ attributes }) => /_ViewImports/i.test(Object.values(attributes).join())))
    return undefined;
  const last = file.directives.find(({ name }) => name === 'page');
  const lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  const edit = last
    ? { at: spanIn(file, { start: last.end, end: last.end }), text: `${lineBreak}@addTagHelper ${LOOKUP}` }
    : { at: spanIn(file, { start: 0, end: 0 }), text: `@addTagHelper ${LOOKUP}${lineBreak}` };
  // In a project that does without tag helpers, the attributes are left over from a template.
  const { sources } = compilation;
  const isReliedOn = sources
    .pathsEnding('_ViewImports.cshtml')
    .some((path) => isWithin(project.folder, path) && sources.read(path, textOf)?.includes('@addTagHelper'));
  return {
    kind: isReliedOn ? 'malformed' : 'inert',
    at,
    message:
      'No _ViewImports.cshtml in this folder or above it adds the tag helpers, so the asp-* attributes in this file make no URL.',
    fixes: [{ title: 'Add the tag helpers to this file', edits: [edit] }],
  };
}

function meansFramework(text: string): boolean {
  const [name] = /Microsoft[\w.]*/i.exec(assemblyIn(text)) ?? [];
  return name !== undefined && (name === ASSEMBLY || distance(name.toLowerCase(), ASSEMBLY.toLowerCase()) <= 4);
}

function isWellFormed(text: string): boolean {
  return text.includes(',') && assemblyIn(text) === ASSEMBLY;
}

function assemblyIn(text: string): string {
  return text.slice(text.indexOf(',') + 1).trim();
}

function unquoted(text: string): string {
  return text.replace(/^"(.*)"$/, '$1');
}
