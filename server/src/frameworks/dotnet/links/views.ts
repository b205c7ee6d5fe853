/** The Razor files of .NET projects. */
import type { Scope } from '../../../languages/csharp/compilation';
import { directiveTexts, type RazorFile } from '../../../languages/razor/file';
import { razorScope, withImports } from '../../../languages/razor/imports';
import { textOf, type Sources } from '../../../languages/sources';
import type { LinkFault } from '../../../routing/links/link';
import { isWithin, resolvePath } from '../../../text/paths';
import type { Span } from '../../../text/span';
import type { Project } from '../projects/projects';

const TAG_HELPERS = '@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers';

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

/** An area has imports of its own, and without them `asp-*` attributes are sent to the browser as they are. */
export function tagHelperFault(sources: Sources, file: RazorFile, project: Project, at: Span): LinkFault | undefined {
  const added = withImports(sources, file, project.folder).flatMap((each) => directiveTexts(each, 'addTagHelper'));
  const mayBeLinked = project.build?.items.some(({ attributes }) =>
    /_ViewImports/i.test(Object.values(attributes).join()),
  );
  if (added.length > 0 || !project.isWebSdk || mayBeLinked) return undefined;
  const last = file.directives.find(({ name }) => name === 'page');
  const lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  const edit = last
    ? { at: { file: file.path, start: last.end, end: last.end }, text: lineBreak + TAG_HELPERS }
    : { at: { file: file.path, start: 0, end: 0 }, text: TAG_HELPERS + lineBreak };
  // In a project that does without tag helpers, the attributes are left over from a template.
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
