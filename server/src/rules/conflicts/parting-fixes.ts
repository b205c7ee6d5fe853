/** Fixes that part routes which tie. */
import { namesakeOf } from '../../routing/binding';
import { sharesMethod } from '../../routing/requests/proposals';
import type { Handler, Route } from '../../routing/route';
import { indexOf } from '../../routing/shapes/shape-index';
import { shapesOf, type Shape } from '../../routing/shapes/shapes';
import { firstOf } from '../../routing/shapes/slot-values';
import { MOST_NEIGHBOURS } from '../../routing/conflicts/ties';
import { BUILT_IN_CONSTRAINTS } from '../../templates/constraints/built-in';
import { isUsable, type Constraint } from '../../templates/constraints/constraint';
import { valuesPassing } from '../../templates/constraints/solver';
import type { Parameter } from '../../templates/tree';
import { encloses, type Fix } from '../../text/span';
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
  return [{ title: `Mark as ${attribute}`, edits: [context.lines(before.file).insertionBefore(before, attribute)] }];
}

/** A constraint for the type that one handler takes, where every rival takes text or a quite other type at that place. */
export function partingFixes(route: Route, rivals: readonly Route[], table: readonly Route[]): Fix[] {
  const all = [route, ...rivals];
  return (rivals.length === 1 ? all : [route]).flatMap((owner) => {
    const [shape] = shapesOf(owner);
    if (!shape || !owner.template.syntax.hasConstraints || owner.conventional) return [];
    return shape.slots.flatMap((slot, index): Fix[] => {
      const constraint = slot.kind === 'value' && slot.constraints.length === 0 && constraintFor(owner, slot.parameter);
      if (!constraint || slot.parameter.isOptional || slot.parameter.defaultValue) return [];
      const { end } = slot.parameter.nameRange;
      const edit = sourceEdit(owner.template.text, { start: end, end, text: `:${constraint}` });
      if (!edit) return [];
      const keepsValues = (other: Route): boolean => {
        const same = shapesOf(other)[0]?.slots[index];
        if (same?.kind !== 'value' || same.constraints.length > 0) return false;
        const taken = constraintFor(other, same.parameter);
        return taken === undefined || !mayShareValue(constraint, builtIn(taken));
      };
      const isShared = (other: Route): boolean =>
        other.template.text.pieces.some(({ at }) => at && encloses(at, edit.at));
      const wouldTie = ({ route: other, slots }: Shape): boolean => {
        const same = slots[index];
        // A longer template that may end here has another precedence.
        if (other.template.segments.length !== owner.template.segments.length) return false;
        const isAlike = slots.every(
          ({ kind }, place) => (kind === 'literal') === (shape.slots[place]?.kind === 'literal'),
        );
        const isConstrained = same?.kind === 'value' && same.constraints.length > 0;
        return isAlike && isConstrained && sharesMethod(other, owner) && mayShareValue(constraint, same.constraints);
      };
      const parts =
        all.every((other) => other === owner || (keepsValues(other) && !isShared(other))) &&
        !indexOf(table).overlapping(shape.slots, MOST_NEIGHBOURS).some(wouldTie);
      return parts ? [{ title: `Constrain '{${slot.parameter.name}}' to ${constraint}`, edits: [edit] }] : [];
    });
  });
}

function mayShareValue(name: string, others: readonly Constraint[]): boolean {
  return firstOf(valuesPassing([...builtIn(name), ...others]), 1).length > 0;
}

function builtIn(name: string): Constraint[] {
  return [BUILT_IN_CONSTRAINTS.find((definition) => definition.name === name)?.create(undefined)].filter(isUsable);
}

function constraintFor(route: Route, parameter: Parameter): string | undefined {
  return CONSTRAINT_OF_TYPE.get(namesakeOf(route, parameter)?.type?.toLowerCase() ?? '');
}
