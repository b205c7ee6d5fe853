/** Reads the `asp-*` attributes of one tag as a link. */
import { expressionIn, quotedText, type RazorFile } from '../../../../languages/razor/file';
import type { Tag, TagAttribute } from '../../../../languages/razor/tags';
import type { LinkFault, LinkRole, LinkValue } from '../../../../routing/links/link';
import { once } from '../../../../text/keyed';
import type { Range, Span } from '../../../../text/span';
import { hasUnknown, unknownText } from '../../../../text/unknown';
import { nameFrom, type Reading, type WrittenName } from '../../../dotnet/links/reading/reading';
import type { Surroundings } from '../../../dotnet/links/reading/surroundings';
import { ALL_VALUES, keyOf, ROLES, VALUE_PREFIX, writtenValue } from './elements';

const SETS_ACTION = /\w\.action\s*=[^=]|(attr|prop|setAttribute)\(\s*['"]action['"]\s*,/;

/** `target` is the attribute that gets the URL. Without one, the tag is taken to be read as an anchor is. */
export type TagReader = (tag: Tag, target?: string, problem?: LinkFault) => Reading;

export function readTag(file: RazorFile, around: Surroundings): TagReader {
  const setsAction = once(() => SETS_ACTION.test(file.text));
  return (tag, target, problem) => {
    const names: WrittenName[] = [];
    const values: LinkValue[] = [];
    let [end, hasUnreadValues] = [tag.end, false];
    for (const attribute of tag.attributes) {
      const key = keyOf(attribute);
      // A tag helper of the application's own may do without the prefix: `<menu-link action="Edit">`.
      const role = ROLES.get(key) ?? (target || key === 'page' ? undefined : ROLES.get(`asp-${key}`));
      if (role) names.push(nameIn(file, attribute, role, around));
      if (key.startsWith(VALUE_PREFIX)) values.push(valueIn(file, attribute));
      if (key.startsWith('asp-')) end = attribute.end;
      hasUnreadValues ||= key === ALL_VALUES;
    }
    const has = (role: LinkRole): boolean => names.some((name) => name.role === role);
    const at = spanIn(file, { start: tag.start + 1, end: tag.start + 1 + tag.name.length });
    return {
      at,
      whole: spanIn(file, tag),
      to: has('page') || has('handler') ? 'page' : has('route') ? 'route' : 'action',
      whenBroken: `its ${target ?? 'URL'} is empty`,
      usesAmbient: true,
      isAimless: !target && !has('action') && !has('page') && !has('route'),
      fallsBackToSelf: target === 'action',
      hasFields: target !== 'href',
      excuse: target === 'action' && setsAction() ? "a script that sets the form's action" : undefined,
      names,
      values,
      hasUnreadValues,
      keys: { at: spanIn(file, { start: at.end, end: tag.end }), prefix: VALUE_PREFIX },
      problem,
      add: (role, name) => ({ at: spanIn(file, { start: end, end }), text: ` asp-${role}="${name}"` }),
      supply: () => undefined,
    };
  };
}

function nameIn(file: RazorFile, attribute: TagAttribute, role: LinkRole, around: Surroundings): WrittenName {
  const at = spanIn(file, attribute.value);
  const written = writtenValue(file, attribute);
  const replace: WrittenName['replace'] = (text) => ({ at, text });
  if (!written.includes('@')) return { role, at, replace, text: quotedText(file, at, !/[<>\n=]/.test(written)) };
  // A constant is named with its class, so `@action` and `@Model.Action` are known only at run time.
  const isOneExpression =
    !/^@(\w+|(Model|View\w+)\b[\w.]*)$/.test(written) && /^@(\([^@]*\)|[\w.]+(\([^@]*\))?)$/.test(written);
  const code = isOneExpression && nameFrom(around, role, expressionIn(file, { start: at.start + 1, end: at.end }));
  return code && !hasUnknown(code.text.value)
    ? { role, at, replace, text: code.text }
    : { role, at, replace, text: unknownText(written, at), branches: code ? code.branches : undefined };
}

function valueIn(file: RazorFile, attribute: TagAttribute): LinkValue {
  const { name, start, value } = attribute;
  const at = spanIn(file, { start: start + VALUE_PREFIX.length, end: start + name.length });
  const written = writtenValue(file, attribute);
  return {
    name: name.slice(VALUE_PREFIX.length),
    at,
    text: written.includes('@') ? undefined : written,
    valueAt: spanIn(file, value),
    rename: (key) => ({ at, text: key }),
  };
}

export function spanIn({ path }: RazorFile, { start, end }: Range): Span {
  return { file: path, start, end };
}
