/** Reads the `asp-*` attributes of an anchor, a form or a button. */
import { expressionIn, type RazorFile } from '../../../../languages/razor/file';
import type { Tag, TagAttribute } from '../../../../languages/razor/scanner';
import type { LinkFault, LinkName, LinkRole, LinkValue } from '../../../../routing/links/link';
import type { Range, Span } from '../../../../text/span';
import type { Traced } from '../../../../text/traced';
import { hasUnknown, unknownText } from '../../../../text/unknown';
import type { Reading } from './reading';
import { textOf, type Surroundings } from './surroundings';

const VALUE_PREFIX = 'asp-route-';
const ALL_VALUES = 'asp-all-route-data';
const SETS_ACTION = /\w\.action\s*=[^=]|(attr|prop|setAttribute)\(\s*['"]action['"]\s*,/;

/** The attribute that each element's tag helper writes. */
const TARGETS = new Map([
  ['a', 'href'],
  ['form', 'action'],
  ['button', 'formaction'],
  ['input', 'formaction'],
]);

const ROLES = new Map<string, LinkRole>([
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

export function isLinkTag({ name, attributes }: Tag): boolean {
  return (
    TARGETS.has(name.toLowerCase()) &&
    attributes.some((attribute) => ROLES.has(keyOf(attribute)) || isValue(attribute) || keyOf(attribute) === ALL_VALUES)
  );
}

export function readTag(file: RazorFile, tag: Tag, around: Surroundings): Reading {
  const spanOf = ({ start, end }: Range): Span => ({ file: file.path, start, end });
  const target = TARGETS.get(tag.name.toLowerCase()) ?? '';
  const names = tag.attributes.flatMap((attribute): LinkName[] => {
    const role = ROLES.get(keyOf(attribute));
    const at = spanOf(attribute.value);
    return role ? [{ role, at, text: valueText(file, at, around), replace: (text) => ({ at, text }) }] : [];
  });
  const values = tag.attributes.filter(isValue).map(({ name, start, value }): LinkValue => {
    const at = spanOf({ start: start + VALUE_PREFIX.length, end: start + name.length });
    const written = file.text.slice(value.start, value.end);
    const text = written.includes('@') ? undefined : written;
    return {
      name: name.slice(VALUE_PREFIX.length),
      at,
      text,
      valueAt: spanOf(value),
      rename: (key) => ({ at, text: key }),
    };
  });
  const has = (...keys: string[]): boolean => tag.attributes.some((attribute) => keys.includes(keyOf(attribute)));
  const end = tag.attributes.findLast((attribute) => keyOf(attribute).startsWith('asp-'))?.end ?? tag.end;
  const at = spanOf({ start: tag.start + 1, end: tag.start + 1 + tag.name.length });
  return {
    at,
    whole: spanOf(tag),
    to: has('asp-page', 'asp-page-handler') ? 'page' : has('asp-route') ? 'route' : 'action',
    whenBroken: `its ${target} is empty`,
    usesAmbient: true,
    fallsBackToSelf: target === 'action',
    excuse: target === 'action' && SETS_ACTION.test(file.text) ? "a script that sets the form's action" : undefined,
    names,
    values,
    hasUnreadValues: has(ALL_VALUES),
    keys: { at: spanOf({ start: at.end, end: tag.end }), prefix: VALUE_PREFIX },
    problem: clashIn(file, tag, target),
    add: (role, name) => ({ at: spanOf({ start: end, end }), text: ` asp-${role}="${name}"` }),
    supply: () => undefined,
  };
}

function keyOf({ name }: TagAttribute): string {
  return name.toLowerCase();
}

function isValue(attribute: TagAttribute): boolean {
  return keyOf(attribute).startsWith(VALUE_PREFIX);
}

function valueText(file: RazorFile, at: Span, around: Surroundings): Traced {
  const written = file.text.slice(at.start, at.end);
  if (!written.includes('@')) {
    const quoted = { ...at, start: at.start - 1, end: at.end + 1 };
    const isClosed = !/[<>\n=]/.test(written);
    const literal = { at: quoted, content: at, quote: '"', escapes: 'none', doublesBraces: false, isClosed } as const;
    return { value: written, pieces: [{ length: written.length, at, literal, isVerbatim: true }] };
  }
  const isOneExpression = /^@(\([^@]*\)|[\w.]+(\([^@]*\))?)$/.test(written);
  const text = isOneExpression ? textOf(around, expressionIn(file, { start: at.start + 1, end: at.end })) : undefined;
  return text && !hasUnknown(text.value) ? text : unknownText(written, at);
}

/** The tag helper throws when attributes give the URL in two ways. One that holds code may be null, and then does not count. */
function clashIn(file: RazorFile, tag: Tag, target: string): LinkFault | undefined {
  const given = tag.attributes.filter(({ value }) => !file.text.slice(value.start, value.end).includes('@'));
  const ways = [[target], ['asp-route'], ['asp-page', 'asp-page-handler'], ['asp-action', 'asp-controller']];
  const [first, second] = ways.flatMap((keys) => given.find((attribute) => keys.includes(keyOf(attribute))) ?? []);
  // A form takes an empty `action` for none.
  if (!first || !second || (keyOf(first) === 'action' && first.value.start === first.value.end)) return undefined;
  const at = { file: file.path, start: first.start, end: first.end };
  const spaces = first.start - file.text.slice(0, first.start).trimEnd().length;
  return {
    kind: 'malformed',
    at,
    message: `<${tag.name}> has both '${first.name}' and '${second.name}', so the tag helper throws and the page fails with 500.`,
    fixes: [{ title: `Remove '${first.name}'`, edits: [{ at: { ...at, start: at.start - spaces }, text: '' }] }],
  };
}
