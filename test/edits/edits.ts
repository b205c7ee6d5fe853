/** Every edit that RouteSense offers in a sample: each quick fix, and a rename of each route parameter. */
import type { Service } from '../../server/src/service';
import { parametersOf } from '../../server/src/templates/tree';
import { groupBy, uniqueBy } from '../../server/src/text/keyed';
import { spanKey, type Edit } from '../../server/src/text/span';
import { spanOf } from '../../server/src/text/traced';
import { applyEdits, ROOT } from '../support/fixture';
import type { Sample } from '../support/samples';

export interface Offer {
  title: string;
  edits: readonly Edit[];
  /** The texts of the files that it changes, by name. */
  changed: Record<string, string>;
}

/** Lines before which a comment can stand in either language: those of a handler, a class or a mapping call. */
const DECLARATION = /^[ \t]*(?=\[(Http|Route)|@(Get|Post|Put|Patch|Delete|All)\(|\w+\.(Map\w+|get|post|use)\()/gm;

export function offersIn(service: Service): Offer[] {
  const fixes = [...service.diagnostics(), ...service.gapHints()].flatMap(({ at }) => service.codeActions(at));
  const names = service
    .applications()
    .flatMap(({ routes }) => routes)
    .flatMap(({ template }) =>
      parametersOf(template).flatMap(({ name, nameRange }) => {
        const at = spanOf(template.text, nameRange);
        return at ? [{ name, at }] : [];
      }),
    );
  const renames = uniqueBy(names, ({ at }) => spanKey(at)).flatMap(({ name, at: { file, start } }) => {
    // The rules judge a value that nothing takes by its name, so a slug must still be called one.
    const renaming = service.rename({ file, offset: start }, `other_${name}`);
    return renaming && 'edits' in renaming ? [{ title: `Rename at ${file}@${start}`, edits: renaming.edits }] : [];
  });
  return uniqueBy([...fixes, ...renames], ({ edits }) => JSON.stringify(edits)).map(({ title, edits }) => ({
    title,
    edits,
    changed: Object.fromEntries(
      [...groupBy(edits, ({ at }) => at.file)].map(([file, own]) => [
        file.slice(ROOT.length + 1),
        applyEdits(service.lines(file).text, own),
      ]),
    ),
  }));
}

/** The sample with a numbered comment of some awkward form above each declaration. */
export function withComments({ name, files }: Sample): Sample & { comments: string[] } {
  const comments: string[] = [];
  const forms = [
    (mark: string) => `/*\n${mark} serves files/* and\n\nmore.\n*/`,
    (mark: string) => `// ${mark}\n// {id}`,
    (mark: string) => `/* ${mark}\n// old(); */`,
    (mark: string) => `/**\n * ${mark}\n */`,
  ];
  const commented = Object.entries(files).map(([file, text]) => {
    if (!/\.(cs|[mc]?[jt]s)$/.test(file)) return [file, text];
    const withAll = text.replace(DECLARATION, (indent) => {
      const comment = forms[comments.length % forms.length]!(`Note ${comments.length}.`).replace(/^(?=.)/gm, indent);
      comments.push(comment.trimStart());
      return `${comment}\n${indent}`;
    });
    return [file, withAll];
  });
  return { name, files: Object.fromEntries(commented), comments };
}
