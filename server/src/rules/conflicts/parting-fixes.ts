/** Fixes that part routes which tie. */
import type { Handler, Route } from '../../routing/route';
import { shapesOf } from '../../routing/shapes';
import { nameKey, type Parameter } from '../../templates/tree';
import { startOf, type Fix } from '../../text/span';
import { sourceEdit } from '../../text/traced';
import type { RuleContext } from '../rule';

const CONSTRAINT_OF_TYPE = new Map(
  Object.entries({
    int: 'int',
    int32: 'int',
    long: 'long',
    int64: 'long',
    guid: 'guid',
    bool: 'bool',
    datetime: 'datetime',
    dateonly: 'datetime',
    decimal: 'decimal',
    double: 'double',
    float: 'float',
    number: 'int',
  }),
);

export function attributeFix(mark: Handler['asHelper'], context: RuleContext): Fix[] {
  if (!mark) return [];
  const { before, attribute } = mark;
  const lines = context.lines(before.file);
  const indent = lines.indentAt(before.start);
  const startsLine = lines.positionAt(before.start).column === indent.length;
  return [
    {
      title: `Mark as ${attribute}`,
      edits: [{ at: startOf(before), text: attribute + (startsLine ? lines.lineBreak + indent : ' ') }],
    },
  ];
}

/** A constraint for the type that one handler takes, where every rival takes text at that place. */
export function partingFixes(route: Route, rivals: readonly Route[]): Fix[] {
  const all = [route, ...rivals];
  return all.flatMap((owner) => {
    if (!owner.template.syntax.hasConstraints || owner.conventional) return [];
    return (shapesOf(owner)[0]?.slots ?? []).flatMap((slot, index): Fix[] => {
      const constraint = slot.kind === 'value' && slot.constraints.length === 0 && constraintFor(owner, slot.parameter);
      if (!constraint || slot.parameter.isOptional || slot.parameter.defaultValue) return [];
      const takesText = (other: Route): boolean => {
        const same = shapesOf(other)[0]?.slots[index];
        return same?.kind === 'value' && same.constraints.length === 0 && !constraintFor(other, same.parameter);
      };
      const { end } = slot.parameter.nameRange;
      const edit = sourceEdit(owner.template.text, { start: end, end, text: `:${constraint}` });
      const isShared = (other: Route): boolean =>
        other.template.text.pieces.some(
          ({ at }) => edit && at?.file === edit.at.file && at.start <= edit.at.start && edit.at.end <= at.end,
        );
      const others = all.filter((other) => other !== owner);
      const parts =
        edit &&
        others.every((other) => takesText(other) && !isShared(other)) &&
        (owner === route || others.length === 1);
      return parts ? [{ title: `Constrain '{${slot.parameter.name}}' to ${constraint}`, edits: [edit] }] : [];
    });
  });
}

function constraintFor({ template: { syntax }, handler }: Route, { name }: Parameter): string | undefined {
  const bound = handler.parameters.find(
    (parameter) => nameKey(syntax, parameter.key?.value ?? parameter.name) === nameKey(syntax, name),
  );
  return CONSTRAINT_OF_TYPE.get(bound?.type?.toLowerCase() ?? '');
}
