/** The paths that a route can accept, as lists of slots. Searches propose requests from these; routers judge them. */
import type { Constraint } from '../../templates/constraints/constraint';
import { isRejected, soleParameter, type Parameter, type Segment } from '../../templates/tree';
import { isHalfTyped } from '../../text/traced';
import { constraintsOf, defaultOf, requiredValueOf, type Route } from '../route';

export type Slot =
  | { readonly kind: 'literal'; readonly text: string }
  /** A `rest` slot takes one segment or more. */
  | { readonly kind: 'value' | 'rest'; readonly parameter: Parameter; readonly constraints: readonly Constraint[] }
  | { readonly kind: 'mixed'; readonly segment: Segment };

/** One length of a route's paths: `/a/{b?}` has the shapes `/a/{b}` and `/a`. */
export interface Shape<R extends Route = Route> {
  readonly route: R;
  readonly slots: readonly Slot[];
}

const cache = new WeakMap<Route, readonly Shape[]>();

export function isRoutable(route: Route): boolean {
  return route.unserved === undefined && !isRejected(route.template) && !isHalfTyped(route.template.text);
}

/** The longest first. */
export function shapesOf<R extends Route>(route: R): readonly Shape<R>[] {
  const known = cache.get(route) as readonly Shape<R>[] | undefined;
  if (known) return known;
  const { segments, shorterForms } = route.template;
  const shapes = shapesOfForm(route, segments);
  for (const form of shorterForms ?? []) shapes.push(...shapesOfForm(route, form));
  cache.set(route, shapes);
  return shapes;
}

function shapesOfForm<R extends Route>(route: R, form: readonly Segment[]): Shape<R>[] {
  const slots = form.map((segment) => slotOf(route, segment));
  const shapes = [{ route, slots }];
  const shortest = form.findLastIndex((segment) => !mayBeLeftOut(route, segment)) + 1;
  for (let length = form.length - 1; length >= shortest; length--)
    shapes.push({ route, slots: slots.slice(0, length) });
  return shapes;
}

function slotOf(route: Route, segment: Segment): Slot {
  const parameter = soleParameter(segment);
  const [first] = segment.parts;
  if (!parameter) {
    const isLiteral = segment.parts.length < 2 && first?.kind !== 'parameter';
    return isLiteral ? { kind: 'literal', text: first?.text ?? '' } : { kind: 'mixed', segment };
  }
  const required = requiredValueOf(route, parameter);
  if (required) return { kind: 'literal', text: required };
  return { kind: parameter.isCatchAll ? 'rest' : 'value', parameter, constraints: constraintsOf(route, parameter) };
}

function mayBeLeftOut(route: Route, segment: Segment): boolean {
  const parameter = soleParameter(segment);
  if (!parameter) return false;
  const fallback = defaultOf(route, parameter);
  const required = requiredValueOf(route, parameter);
  if (required) return required.toLowerCase() === fallback?.toLowerCase();
  return parameter.isOptional || fallback !== undefined;
}
