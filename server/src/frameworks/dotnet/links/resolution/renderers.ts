/** Finds the code that renders a view which is not named like its action. */
import type { Compilation } from '../../../../languages/csharp/compilation';
import { folderOf, isWithin } from '../../../../text/paths';
import type { SourceFile, Span } from '../../../../text/span';

const RENDERING = /View\w*\(\s*(?:viewName:\s*)?(?:"([^"\n]*)"|nameof\(([\w.]+)\))/g;
const BY_PATH = /(?:[vV]iews|\.\.)\/(?:[\w-]+\/)*?([\w-]+\/[\w-]+)(?=\.cshtml|")/g;
const AS_PARTIAL = /[pP]artial\w*(?:[(:]\s*|\s[^<>]{0,200}?\bname=)"([\w-]+)(?:\.cshtml)?"/g;

/** In lower case. `from` is the view that renders it as a partial view; without it, it has its folder before it. */
interface ViewName {
  readonly name: string;
  readonly from?: string;
}

/** The words in the names that this code gives to `View(…)`, in lower case. */
export function renderedBy(compilation: Compilation, code: Span): string[] {
  return [...compilation.codeOf(code).matchAll(RENDERING)].flatMap(([, text, name]) =>
    (text ?? name ?? '').toLowerCase().split(/[/.\\]/),
  );
}

/** By its path from anywhere, or as a partial view from one beside it. */
export function isNamedElsewhere(compilation: Compilation, path: string, controller: string, view: string): boolean {
  const inViews = compilation.derive('search names of views', ({ sources }) =>
    sources.pathsEnding('.cshtml').flatMap((other) => sources.read(other, viewsNamedIn) ?? []),
  );
  const [byPath, asPartial] = [`${controller}/${view}`.toLowerCase(), view.toLowerCase()];
  const isIt = ({ name, from }: ViewName): boolean =>
    from === undefined ? name === byPath : name === asPartial && isWithin(folderOf(path), from);
  const inCode = (): readonly ViewName[] =>
    compilation.derive(`search names of views near ${view}`, (own) =>
      own.pathsMentioning(view).flatMap((other) => own.sources.read(other, viewsNamedIn) ?? []),
    );
  return inViews.some(isIt) || inCode().some(isIt);
}

function viewsNamedIn({ path, text }: SourceFile): ViewName[] {
  const namesIn = (pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, name = '']) => name.toLowerCase());
  return [...namesIn(BY_PATH).map((name) => ({ name })), ...namesIn(AS_PARTIAL).map((name) => ({ name, from: path }))];
}
