/** Finds the code that renders a view which is not named like its action. */
import type { Compilation } from '../../../../languages/csharp/compilation';
import { textOf } from '../../../../languages/sources';
import { folderOf } from '../../../../text/paths';
import { escapeRegex } from '../../../../text/patterns';
import type { Span } from '../../../../text/span';

const RENDERING = /View\w*\(\s*(?:viewName:\s*)?(?:"([^"\n]*)"|nameof\(([\w.]+)\))/g;

/** The words in the names that this code gives to `View(…)`, in lower case. */
export function renderedBy(compilation: Compilation, code: Span): string[] {
  return [...compilation.codeOf(code).matchAll(RENDERING)].flatMap(([, text, name]) =>
    (text ?? name ?? '').toLowerCase().split(/[/.\\]/),
  );
}

/** By its path from anywhere, or as a partial view from one beside it. */
export function isNamedElsewhere(compilation: Compilation, path: string, controller: string, view: string): boolean {
  return compilation.derive(`search names of ${path}`, ({ sources }) => {
    const byPath = new RegExp(`(Views|\\.\\.)/${escapeRegex(`${controller}/${view}`)}\\b`, 'i');
    const asPartial = new RegExp(`partial[^\\n]{0,200}"${escapeRegex(view)}(\\.cshtml)?"`, 'i');
    // Only for the files that a project compiles does a search by word notice a change.
    const paths = [
      ...sources.mentioning(view).filter((other) => other.endsWith('.cs')),
      ...sources.pathsEnding('.cshtml'),
    ];
    return paths.some((other) => {
      const text = sources.read(other, textOf) ?? '';
      if (!sources.mentions(other, view)) return false;
      return byPath.test(text) || (other.startsWith(`${folderOf(path)}/`) && asPartial.test(text));
    });
  });
}
