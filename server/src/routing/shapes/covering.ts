/** Proves that one shape accepts every path of another. */
import { implies } from '../../templates/constraints/solver';
import { constraintsOf, type Route } from '../route';
import type { Shape, Slot } from './shapes';
import { slotAccepts } from './slot-values';

/** True only when it is proved that `wide` accepts every path of `narrow`. */
export function covers(wide: Shape, narrow: Shape): boolean {
  for (const [index, slot] of wide.slots.entries()) {
    const inner = narrow.slots[index];
    if (!inner) return false;
    if (slot.kind === 'rest' && slot.constraints.length === 0 && index === wide.slots.length - 1) return true;
    if (!slotCovers(wide.route, slot, narrow.route, inner)) return false;
  }
  return wide.slots.length === narrow.slots.length;
}

function slotCovers(wideRoute: Route, wide: Slot, narrowRoute: Route, narrow: Slot): boolean {
  if (narrow.kind === 'literal') return slotAccepts({ route: wideRoute, slot: wide }, narrow.text) === true;
  if (wide.kind === 'literal' || (narrow.kind === 'rest' && wide.kind !== 'rest')) return false;
  // Express's `a*` reaches past its segment.
  if (
    wide.kind === 'value' &&
    narrow.kind === 'mixed' &&
    narrow.segment.parts.some((part) => part.kind === 'parameter' && part.isCatchAll)
  )
    return false;
  if (wide.kind !== 'mixed') return implies(narrow.kind === 'mixed' ? [] : narrow.constraints, wide.constraints);
  if (narrow.kind !== 'mixed' || narrow.segment.parts.length !== wide.segment.parts.length) return false;
  return wide.segment.parts.every((part, index) => {
    const inner = narrow.segment.parts[index];
    if (part.kind === 'literal') return inner?.kind === 'literal' && inner.text === part.text;
    if (inner?.kind !== 'parameter' || (inner.isOptional && !part.isOptional) || (inner.isCatchAll && !part.isCatchAll))
      return false;
    return implies(constraintsOf(narrowRoute, inner), constraintsOf(wideRoute, part));
  });
}
