/** Link attributes that cannot work, whatever the routes are. */
import { distance } from 'fastest-levenshtein';
import type { Compilation } from '../../../../languages/csharp/compilation';
import type { RazorFile } from '../../../../languages/razor/file';
import type { Tag, TagAttribute } from '../../../../languages/razor/tags';
import type { LinkFault } from '../../../../routing/links/link';
import type { Edit, Fix } from '../../../../text/span';
import type { Imports } from './directives';
import { ALL_VALUES, elementOf, isLinkAttribute, keyOf, ROLES, VALUE_PREFIX, writtenValue } from './elements';
import { spanIn } from './link-tags';
import { ownHelperTakes } from './own-helpers';

const LINK_ATTRIBUTES = [...ROLES.keys(), ALL_VALUES].filter((key) => !key.startsWith(VALUE_PREFIX));
/** Each of these gives the URL in a way of its own. */
const WAYS = [['asp-route'], ['asp-page', 'asp-page-handler'], ['asp-action', 'asp-controller']];

/** The tag helper throws when attributes give the URL in two ways. One that holds code may be null, and then does not count. */
export function clashIn(file: RazorFile, tag: Tag, target: string): LinkFault | undefined {
  let [first, second]: (TagAttribute | undefined)[] = [];
  for (const keys of [[target], ...WAYS]) {
    const given = tag.attributes.find((each) => keys.includes(keyOf(each)) && !writtenValue(file, each).includes('@'));
    if (first) second ??= given;
    else first = given;
  }
  // A form takes an empty `action` for none.
  if (!first || !second || (keyOf(first) === 'action' && first.value.start === first.value.end)) return undefined;
  return {
    kind: 'malformed',
    at: spanIn(file, first),
    message: `<${tag.name}> has both '${first.name}' and '${second.name}', so the tag helper throws and the page fails with 500.`,
    fixes: [{ title: `Remove '${first.name}'`, edits: [removal(file, first)] }],
  };
}

/** One that is nearly a link attribute: `asp-acton`, `asp-action-"List"`, `asp-id`. */
export function misspeltIn(compilation: Compilation, file: RazorFile, tag: Tag): LinkFault | undefined {
  for (const attribute of tag.attributes) {
    const { name, start, end } = attribute;
    if (!/^asp[-_]/i.test(name)) continue;
    const lacksEquals = end === start + name.length && /["']/.test(file.text.charAt(end));
    const meant = lacksEquals ? name.replace(/\W+$/, '') : isLinkAttribute(attribute) ? undefined : meantFor(name);
    if (!meant || !isLinkAttribute({ ...attribute, name: meant })) continue;
    if (ownHelperTakes(compilation, elementOf(tag), keyOf(attribute))) continue;
    const at = spanIn(file, { start, end: start + name.length });
    const cause = lacksEquals ? `'${meant}' lacks the = before its value` : `No tag helper takes '${name}'`;
    const text = lacksEquals ? `${meant}=` : meant;
    const fixes = [{ title: `Change to '${text}'`, edits: [{ at, text }] }];
    return { kind: 'malformed', at, message: `${cause}, so the URL is made without it.`, fixes };
  }
  return undefined;
}

/** A link attribute on an element for which no URL is made. */
export function strayIn(compilation: Compilation, file: RazorFile, tag: Tag, imports: Imports): LinkFault | undefined {
  const attributes = tag.attributes.filter(isLinkAttribute);
  const [first] = attributes;
  // A package's tag helper may read the names of an action, as one that marks the current item of a menu does.
  const mayBeRead = imports.hasPackages() && attributes.some((each) => !keyOf(each).startsWith(VALUE_PREFIX));
  if (!first || mayBeRead || ownHelperTakes(compilation, elementOf(tag))) return undefined;
  // A script may read it: `attr('asp-route-id')`.
  if (['"', "'", '['].some((opening) => file.text.includes(opening + first.name))) return undefined;
  const element = elementOf(tag) === 'input' ? 'an <input> that does not submit' : `<${tag.name}>`;
  return {
    kind: 'malformed',
    at: spanIn(file, { start: first.start, end: first.start + first.name.length }),
    message: `No tag helper makes a URL for ${element}, so '${first.name}' is sent to the browser as it is, and reaches no link.`,
    fixes: moveToParent(file, tag, attributes),
  };
}

function meantFor(name: string): string | undefined {
  const key = name.toLowerCase().replaceAll('_', '-');
  const near = LINK_ATTRIBUTES.find((known) => distance(key, known) <= (known.length > 9 ? 2 : 1));
  const [, value] = /^asp[-_]rout(?:es?[-_]|[-_]|e)(\w+)$/i.exec(name) ?? /^asp[-_](id|\w+Id)$/.exec(name) ?? [];
  return near ?? (value && VALUE_PREFIX + value);
}

/** Where the element is the first thing in a link, as an icon is. */
function moveToParent(file: RazorFile, tag: Tag, attributes: readonly TagAttribute[]): Fix[] {
  const parent = file.tags[file.tags.indexOf(tag) - 1];
  const last = parent?.attributes.findLast(isLinkAttribute);
  const isTaken = parent?.attributes.some((own) => attributes.some((each) => keyOf(each) === keyOf(own)));
  if (!parent || !last || isTaken || !/^(a|button)$/.test(elementOf(parent))) return [];
  if (file.text.slice(parent.end, tag.start).includes('<')) return [];
  const text = attributes.map(({ start, end }) => ` ${file.text.slice(start, end)}`).join('');
  const edits = [
    { at: spanIn(file, { start: last.end, end: last.end }), text },
    ...attributes.map((each) => removal(file, each)),
  ];
  return [{ title: `Move it to the <${parent.name}>`, edits }];
}

/** With the spaces before it. */
function removal(file: RazorFile, attribute: TagAttribute): Edit {
  let { start } = attribute;
  while (/\s/.test(file.text.charAt(start - 1))) start--;
  return { at: spanIn(file, { start, end: attribute.end }), text: '' };
}
