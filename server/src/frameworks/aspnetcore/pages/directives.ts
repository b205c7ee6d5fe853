/** What Razor Pages and Blazor components share: the `@page` directive, and where start-up code maps them. */
import { expressionIn, readRazor, type RazorFile } from '../../../languages/razor/file';
import type { Directive } from '../../../languages/razor/scanner';
import { textOf, type Sources } from '../../../languages/sources';
import type { WrittenTemplate } from '../../../routing/route';
import type { Span } from '../../../text/span';
import { derivedText } from '../../../text/traced';

/** Nothing for a file that cannot have a route, which is then not scanned. */
export function readRoutable(sources: Sources, path: string): RazorFile | undefined {
  return /@page\b|@attribute\s*\[[\w.]*Route/.test(sources.read(path, textOf) ?? '')
    ? sources.read(path, readRazor)
    : undefined;
}

export function directiveSpan({ path }: RazorFile, { start, end }: Directive): Span {
  return { file: path, start, end };
}

/** Empty for a bare `@page`. */
export function pageTemplate(file: RazorFile, directive: Directive): WrittenTemplate {
  const expression = expressionIn(file, directive.value);
  const [part] = expression.kind === 'string' ? expression.parts : [];
  return part && 'pieces' in part
    ? { text: part, at: { file: file.path, start: expression.start, end: expression.end }, isPrefix: false }
    : { text: derivedText(''), at: directiveSpan(file, directive), isPrefix: false };
}
