/** Which elements take which of the tag helpers' link attributes. */
import type { RazorFile } from '../../../../languages/razor/file';
import type { Tag, TagAttribute } from '../../../../languages/razor/tags';
import type { LinkRole } from '../../../../routing/links/link';

export const VALUE_PREFIX = 'asp-route-';
export const ALL_VALUES = 'asp-all-route-data';

export const ROLES: ReadonlyMap<string, LinkRole> = new Map([
  ['asp-action', 'action'],
  ['asp-controller', 'controller'],
  ['asp-area', 'area'],
  ['asp-page', 'page'],
  ['asp-page-handler', 'handler'],
  ['asp-route', 'route'],
  ['asp-route-area', 'area'],
  ['asp-route-controller', 'controller'],
  ['asp-route-action', 'action'],
]);

/** The attribute that each element's tag helper writes. */
const TARGETS = new Map([
  ['a', 'href'],
  ['form', 'action'],
  ['button', 'formaction'],
  ['input', 'formaction'],
]);

/** Those of HTML on which such an attribute is likely to land. Any other may be the name of a tag helper. */
const STANDARD =
  /^(area|article|aside|b|div|em|footer|h[1-6]|header|i|iframe|img|input|label|li|link|main|nav|ol|option|p|script|section|select|small|span|strong|svg|table|tbody|td|textarea|th|tr|ul)$/;

/** Nothing for an element that the framework makes no URL for. */
export function targetOf(file: RazorFile, tag: Tag): string | undefined {
  const element = elementOf(tag);
  if (element !== 'input') return TARGETS.get(element);
  const type = tag.attributes.find((attribute) => keyOf(attribute) === 'type');
  return type && /^(submit|image)$|@/i.test(writtenValue(file, type)) ? TARGETS.get(element) : undefined;
}

export function isStandardElement(tag: Tag): boolean {
  return STANDARD.test(elementOf(tag));
}

export function isLinkAttribute(attribute: TagAttribute): boolean {
  const key = keyOf(attribute);
  return ROLES.has(key) || key.startsWith(VALUE_PREFIX) || key === ALL_VALUES;
}

export function elementOf({ name }: Tag): string {
  return name.toLowerCase();
}

export function keyOf({ name }: TagAttribute): string {
  return name.toLowerCase();
}

export function writtenValue({ text }: RazorFile, { value }: TagAttribute): string {
  return text.slice(value.start, value.end);
}
