/** Reads the route values that a link passes: an anonymous object, a dictionary written in place, or a model. */
import { dottedName, lastName, placeOf, type Expression, type Initializer } from '../../../../languages/csharp/syntax';
import type { LinkRole, LinkValue } from '../../../../routing/links/link';
import { endOf, startOf, type Edit } from '../../../../text/span';
import { spanOf } from '../../../../text/traced';
import { hasUnknown } from '../../../../text/unknown';
import { typeNameOf } from '../../binding/types';
import { modelKeys } from './models';
import { nameFrom, type Reading, type WrittenName } from './reading';
import { followed, kindOf, lastNameOf, onlyValueOf, textOf, typeOf, type Surroundings } from './surroundings';

export interface PassedValues extends Pick<Reading, 'names' | 'values' | 'hasUnreadValues' | 'keys' | 'problem'> {
  /** The edit that adds a member, such as `area = ""`, to the object. */
  readonly insert?: (member: string) => Edit;
}

const NO_VALUES: PassedValues = { names: [], values: [], hasUnreadValues: false };
const UNREAD: PassedValues = { ...NO_VALUES, hasUnreadValues: true };
const NAMING_KEYS: readonly LinkRole[] = ['area', 'controller', 'action'];

export function readValues(around: Surroundings, written: Expression | undefined): PassedValues {
  const kind = written ? kindOf(around, written) : 'null';
  if (!written || kind === 'null') return NO_VALUES;
  if (kind === 'scalar' || kind === 'string') return { problem: notAnObject(around, written, kind), ...NO_VALUES };
  const object = followed(around, written);
  if (object.kind !== 'new') return modelValues(around, written);
  const opening = /^new\s*\{/.exec(around.text.slice(object.start, object.end))?.[0];
  if (!opening && !/^(RouteValue)?Dictionary$/.test(lastName(object.type?.name ?? '')))
    return modelValues(around, written);
  const copied = readValues(around, object.arguments[0]?.value);
  const entries = object.initializers.map((initializer) => entryOf(around, initializer, opening !== undefined));
  const read = entries.filter((entry) => entry !== undefined);
  const inside = { file: object.file, start: object.start + (opening?.length ?? 0), end: object.end - 1 };
  const last = object.initializers.at(-1)?.value;
  const endOfLast = last && {
    ...inside,
    start: inside.start + lastMemberEnd(around.text.slice(inside.start, inside.end)),
  };
  return {
    names: [...read.flatMap(({ name }) => name ?? []), ...copied.names],
    values: [...copied.values, ...read.map(({ value }) => value)],
    hasUnreadValues: copied.hasUnreadValues || read.length < entries.length,
    keys: opening ? { at: inside, prefix: '' } : copied.keys,
    insert: opening
      ? (member) => (endOfLast ? { at: startOf(endOfLast), text: `, ${member}` } : { at: inside, text: ` ${member} ` })
      : copied.insert,
  };
}

/** The text of a literal or of null. Constants are not followed, since that would parse other files for every link. */
export function literalOf(around: Surroundings, expression: Expression): string | undefined {
  if (expression.kind === 'constant')
    return around.machine.textOf({ kind: 'primitive', value: expression.value }, expression).value;
  if (expression.kind === 'unary' && expression.operator === '-' && expression.operand.kind === 'constant') {
    const { value } = expression.operand;
    return typeof value === 'number' ? String(-value) : undefined;
  }
  const isPlain = expression.kind === 'string' && expression.parts.every((part) => 'pieces' in part);
  return isPlain ? textOf(around, expression).value : undefined;
}

function modelValues(around: Surroundings, written: Expression): PassedValues {
  const at = placeOf(written);
  const values = modelKeys(around, written)?.map((name) => ({ name, at, valueAt: at }));
  if (values) return { ...NO_VALUES, values };
  // Whatever the type of `order.Id` is, it is the value itself and no object of values.
  const isId = written.kind === 'member' && /^I[dD]$/.test(written.name) && !typeOf(around, written);
  return isId ? NO_VALUES : UNREAD;
}

function exampleOf(around: Surroundings, expression: Expression): string | undefined {
  const value = onlyValueOf(around, expression);
  const isNewGuid = [expression, value].some(
    (each) => each?.kind === 'call' && /^Guid\.(NewGuid|CreateVersion7)$/.test(dottedName(each.target) ?? ''),
  );
  const type = typeOf(around, expression)?.type;
  const name = type ? typeNameOf(type) : '';
  if (isNewGuid || name === 'Guid') return '3f2504e0-4f89-41d3-9a0c-0305e82c3301';
  return /^(int|long|Int32|Int64)$/.test(name) ? '7' : undefined;
}

function lastMemberEnd(members: string): number {
  return members
    .replace(/\s*\/\/[^\n"]*\s*$/, '')
    .trimEnd()
    .replace(/,$/, '').length;
}

function entryOf(
  around: Surroundings,
  initializer: Initializer,
  isAnonymous: boolean,
): { value: LinkValue; name?: WrittenName } | undefined {
  const { key, value: written } = initializer;
  const pair = !key && written.kind === 'list' && !isAnonymous ? written.items : [key, written];
  const [keyExpression, expression = written] = pair;
  const head = keyExpression ? quotedKey(around, keyExpression) : isAnonymous ? memberKey(initializer) : undefined;
  if (!head) return undefined;
  const role = NAMING_KEYS.find((each) => each === head.name.toLowerCase());
  return {
    value: {
      text: literalOf(around, expression),
      valueAt: placeOf(expression),
      example: () => exampleOf(around, expression),
      ...head,
    },
    name: role && nameFrom(around, role, expression),
  };
}

function quotedKey(around: Surroundings, key: Expression): Pick<LinkValue, 'name' | 'at' | 'rename'> | undefined {
  const text = textOf(around, key);
  if (hasUnknown(text.value)) return undefined;
  const at = (key.kind === 'string' && spanOf(text, { start: 0, end: text.value.length })) || placeOf(key);
  return { name: text.value, at, rename: (name) => ({ at: placeOf(key), text: JSON.stringify(name) }) };
}

/** `new { order.Id }` takes its member's name from the expression. */
function memberKey({ name, nameAt, value }: Initializer): Pick<LinkValue, 'name' | 'at' | 'rename'> | undefined {
  if (name && nameAt) return { name, at: placeOf(nameAt), rename: (other) => ({ at: placeOf(nameAt), text: other }) };
  const projected = lastNameOf(value);
  return projected
    ? { name: projected, at: placeOf(value), rename: (other) => ({ at: startOf(value), text: `${other} = ` }) }
    : undefined;
}

/** Route values are an object's properties. A number has none, and a string has only `Length`. */
function notAnObject(around: Surroundings, written: Expression, kind: 'scalar' | 'string'): Reading['problem'] {
  const code = around.text.slice(written.start, written.end);
  if (kind === 'string' && (code === '""' || /^[sS]tring\.Empty$/.test(code))) return undefined;
  const result = kind === 'string' ? 'gives only ?Length=…' : 'gives none';
  const key = /^id$/i.test(lastNameOf(written)) ? '' : 'id = ';
  const edits = [
    { at: startOf(written), text: `new { ${key}` },
    { at: endOf(written), text: ' }' },
  ];
  return {
    kind: 'malformed',
    at: placeOf(written),
    message: `This overload takes the properties of ${code} as route values, which ${result}, so the value itself never reaches the URL.`,
    fixes: kind === 'string' && written.kind === 'string' ? [] : [{ title: `Pass new { ${key}${code} }`, edits }],
  };
}
