/** Reads the links that the tag helpers make in a view. */
import { tagsMatching, type RazorFile } from '../../../../languages/razor/file';
import type { Tag } from '../../../../languages/razor/tags';
import type { LinkFault } from '../../../../routing/links/link';
import type { Markup } from '../../../dotnet/links/dialect';
import type { Reading } from '../../../dotnet/links/reading/reading';
import { clashIn, misspeltIn, strayIn } from './attribute-faults';
import { directiveFaults, importsOf, unimportedFault } from './directives';
import { elementOf, isLinkAttribute, isStandardElement, targetOf } from './elements';
import { readTag } from './link-tags';

const HELPER_ATTRIBUTE = /\sasp[-_]/gi;

export const TAG_HELPERS: Markup = {
  sign: /\sasp[-_]|@addTagHelper/i,
  read(file, project, around) {
    const { compilation } = around.machine;
    const readings: Reading[] = [];
    const faults: LinkFault[] = directiveFaults(file);
    const tags = tagsMatching(file, HELPER_ATTRIBUTE);
    if (tags.length === 0) return { readings, faults };
    const imports = importsOf(compilation, file, project);
    const read = readTag(file, around);
    for (const tag of tags.flatMap((each) => withoutPrefix(each, imports.prefix))) {
      const target = targetOf(file, tag);
      const misspelt = target === undefined ? undefined : misspeltIn(compilation, file, tag);
      if (!tag.attributes.some(isLinkAttribute)) {
        if (misspelt) faults.push(misspelt);
      } else if (target !== undefined) readings.push(read(tag, target, misspelt ?? clashIn(file, tag, target)));
      else {
        const stray = isStandardElement(tag) ? strayIn(compilation, file, tag, imports) : undefined;
        if (stray) faults.push(stray);
        else readings.push({ ...read(tag), excuse: `the tag helper of <${elementOf(tag)}>` });
      }
    }
    return offWithout(file, readings, faults, (at) => unimportedFault(compilation, file, project, imports, at));
  },
};

/** After `@tagHelperPrefix th:`, only `<th:a>` has a tag helper. */
function withoutPrefix(tag: Tag, prefix: string): Tag[] {
  if (!prefix) return tag.name.startsWith('!') ? [] : [tag];
  const { name, attributes, start, end } = tag;
  return name.toLowerCase().startsWith(prefix)
    ? [{ name: name.slice(prefix.length), attributes, start: start + prefix.length, end }]
    : [];
}

/** Where the tag helpers are off, the first link stands for all. */
function offWithout(
  file: RazorFile,
  readings: readonly Reading[],
  faults: readonly LinkFault[],
  faultAt: (at: Reading['whole']) => LinkFault | undefined,
): ReturnType<Markup['read']> {
  const first = readings.find(({ excuse, fallsBackToSelf }) => !excuse || fallsBackToSelf);
  const problem = first && faultAt(first.whole);
  return first && problem ? { readings: [{ ...first, problem }], faults: directiveFaults(file) } : { readings, faults };
}
