/** Which endpoints ASP.NET Core still considers once it has walked a path's segments, before it tests any value. */
import type { Route } from '../../../routing/route';
import type { ShapeIndex } from '../../../routing/shapes/shape-index';
import type { Shape } from '../../../routing/shapes/shapes';
import { slotAccepts } from '../../../routing/shapes/slot-values';

/** Where an endpoint on the path has a segment as a literal, those whose constraints refuse that literal are dropped. */
export function routesOnPath<R extends Route>(
  index: ShapeIndex<R>,
  segments: readonly string[],
  among: (route: R) => boolean,
): R[] {
  const isLiteral: boolean[] = [];
  const isLiteralAt = (depth: number, text: string): boolean =>
    (isLiteral[depth] ??= index.hasLiteralAfter(segments.slice(0, depth), text, (shape) => staysUntil(shape, depth)));
  const staysUntil = ({ route, slots }: Shape<R>, end: number): boolean =>
    among(route) &&
    slots.every((slot, depth) => {
      const text = segments[depth] ?? '';
      if (depth >= end || slot.kind === 'literal' || slot.kind === 'rest') return true;
      if (text === '') return false;
      const isChecked = slot.kind === 'mixed' || (slot.constraints.length > 0 && !slot.parameter.isOptional);
      return !isChecked || slotAccepts({ route, slot }, text) !== false || !isLiteralAt(depth, text);
    });
  const shapes = index.fitting(segments).filter((shape) => staysUntil(shape, segments.length));
  return [...new Set(shapes.map(({ route }) => route))];
}
