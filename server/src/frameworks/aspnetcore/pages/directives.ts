/** What Razor Pages and Blazor components share: the `@page` directive, and where start-up code maps them. */
import { directiveString, type RazorFile } from '../../../languages/razor/file';
import type { Directive } from '../../../languages/razor/scanner';
import type { Sources } from '../../../languages/sources';
import type { WrittenTemplate } from '../../../routing/route';
import type { SourceFile, Span } from '../../../text/span';
import { derivedText } from '../../../text/traced';
import { razorFilesOf } from '../../dotnet/links/views';
import type { Project } from '../../dotnet/projects/projects';

/** The files of these projects that may have a route. No other is scanned, or outdates the application by its text. */
export function routableFiles(
  sources: Sources,
  projects: readonly Project[],
  extension: '.cshtml' | '.razor',
): [string, Project][] {
  const key = `routable ${extension} ${projects.map(({ path }) => path).join()}`;
  const found = sources.derive(key, (own) =>
    [...razorFilesOf(own, projects, extension)].flatMap(([path, project]) =>
      own.read(path, mayHaveRoute) ? [{ path, owner: projects.indexOf(project) }] : [],
    ),
  );
  return found.flatMap(({ path, owner }): [string, Project][] => (projects[owner] ? [[path, projects[owner]]] : []));
}

function mayHaveRoute({ text }: SourceFile): boolean {
  return /@page\b|@attribute\s*\[[\w.]*Route/.test(text);
}

export function directiveSpan({ path }: RazorFile, { start, end }: Directive): Span {
  return { file: path, start, end };
}

/** Empty for a bare `@page`. */
export function pageTemplate(file: RazorFile, directive: Directive): WrittenTemplate {
  const text = directiveString(file, directive);
  return text
    ? { text, at: text.pieces[0]?.literal?.at ?? { file: file.path, ...directive.value }, isPrefix: false }
    : { text: derivedText(''), at: directiveSpan(file, directive), isPrefix: false };
}
