/** Says why a route does not accept a request, and how near it comes. */
import { distance } from 'fastest-levenshtein';
import { matchComplexSegment } from '../../templates/aspnet/complex-segment';
import type { Constraint } from '../../templates/constraints/constraint';
import { listOf } from '../../text/prose';
import { headerTitle, segmentsOf, type Request } from '../request';
import { allowsMethod, constraintsOf, type Route } from '../route';
import { shapesOf, type Shape, type Slot } from '../shapes/shapes';
import { slotAccepts } from '../shapes/slot-values';

export interface Miss {
  /** "'abc' is not an int", "only POST". */
  readonly why: string;
  /** 1 is about one wrong segment. */
  readonly cost: number;
}

const COST = { method: 0.3, constraint: 0.5, length: 0.9, literal: 1.2 } as const;
const FARTHEST = 1.9;

/** Nothing when the method and path fit. Without a method, only the path counts. */
export function explainMiss(
  route: Route,
  request: { readonly method?: string; readonly url: string },
): Miss | undefined {
  const segments = segmentsOf(request.url);
  const [misses = []] = shapesOf(route)
    .map((shape) => pathMisses(shape, segments))
    .sort((a, b) => total(a) - total(b));
  if (request.method && !allowsMethod(route, request.method))
    misses.push({ why: `only ${listOf(route.methods)}`, cost: COST.method });
  const reasons = misses.slice(0, 2).map(({ why }) => why);
  return misses.length > 0 ? { why: reasons.join('; '), cost: total(misses) } : undefined;
}

/** The routes that come nearest to a request that reached none, the nearest first. */
export function nearestRoutes(
  routes: readonly Route[],
  request: Partial<Request> & { readonly url: string },
): (Miss & { route: Route })[] {
  const segments = segmentsOf(request.url);
  const mayBeNear = (route: Route): boolean => shapesOf(route).some((shape) => roughCost(shape, segments) <= FARTHEST);
  return routes
    .filter(mayBeNear)
    .map((route) => ({ route, ...(explainMiss(route, request) ?? { why: otherReason(route), cost: 0 }) }))
    .filter(({ cost }) => cost <= FARTHEST)
    .sort((a, b) => a.cost - b.cost);
}

/** Looks at literals and length alone, which is quick and rules out most of a large table. */
function roughCost({ slots }: Shape, segments: readonly string[]): number {
  let cost = slots.at(-1)?.kind === 'rest' ? 0 : Math.max(segments.length - slots.length, 0) * COST.length;
  for (let index = 0; index < slots.length && cost <= FARTHEST; index++) {
    const slot = slots[index];
    const text = segments[index];
    if (text === undefined) cost += COST.length;
    else if (slot?.kind === 'literal') cost += literalCost(slot.text, text);
  }
  return cost;
}

function pathMisses({ route, slots }: Shape, segments: readonly string[]): Miss[] {
  const misses: Miss[] = [];
  for (const [index, slot] of slots.entries()) {
    const text = slot.kind === 'rest' && index < segments.length ? segments.slice(index).join('/') : segments[index];
    if (text === undefined) {
      const missing = slots.slice(index).map((rest) => slotText(route, rest));
      return [...misses, { why: `'/${missing.join('/')}' is missing`, cost: missing.length * COST.length }];
    }
    if (slotAccepts({ route, slot }, text) === false) misses.push(slotMiss(route, slot, text));
    if (slot.kind === 'rest') return misses;
  }
  const extra = segments.slice(slots.length);
  return extra.length > 0
    ? [...misses, { why: `'/${extra.join('/')}' is left over`, cost: extra.length * COST.length }]
    : misses;
}

function slotMiss(route: Route, slot: Slot, text: string): Miss {
  if (text === '') return { why: 'a segment is empty', cost: COST.constraint };
  if (slot.kind === 'literal') return { why: `'${text}' is not '${slot.text}'`, cost: literalCost(slot.text, text) };
  const refusal = (constraints: readonly Constraint[], value: string | undefined): string[] =>
    constraints.flatMap((constraint) =>
      value !== undefined && constraint.accepts(value) === false ? [`'${value}' is not ${constraint.meaning}`] : [],
    );
  const values = slot.kind === 'mixed' ? matchComplexSegment(slot.segment.parts, text) : undefined;
  const [why] =
    slot.kind === 'mixed'
      ? slot.segment.parts.flatMap((part) =>
          part.kind === 'parameter' ? refusal(constraintsOf(route, part), values?.get(part.name)) : [],
        )
      : refusal(slot.constraints, text);
  return why
    ? { why, cost: COST.constraint }
    : { why: `'${text}' does not fit '${slotText(route, slot)}'`, cost: COST.literal };
}

/** A slip of the keys or a word that is still being typed costs less than another word. */
function literalCost(literal: string, text: string): number {
  const [a, b] = [literal.toLowerCase(), text.toLowerCase()];
  if (a === b) return 0;
  if (a.startsWith(b)) return COST.method;
  const isSlip = Math.abs(a.length - b.length) <= 2 && distance(a, b) <= Math.min(2, a.length / 3);
  return isSlip ? COST.constraint : COST.literal;
}

function slotText({ template }: Route, slot: Slot): string {
  if (slot.kind === 'literal') return slot.text;
  const { start, end } = slot.kind === 'mixed' ? slot.segment : slot.parameter;
  return template.text.value.slice(start, end);
}

function otherReason(route: Route): string {
  return route.unserved ?? needsOf(route) ?? 'the path fits, but the router does not choose it';
}

/** What a request must carry besides its path: "needs Host: a.test". */
export function needsOf({ demands = [] }: Route): string | undefined {
  const needs = demands.map(({ headers = {}, query = {}, values = {} }) =>
    [
      ...Object.entries(headers).map(([name, value]) => `${headerTitle(name)}: ${value}`),
      ...Object.entries({ ...query, ...values }).map((pair) => pair.join('=')),
    ].join(', '),
  );
  return needs.some(Boolean) ? `needs ${listOf(needs.filter(Boolean), 'or')}` : undefined;
}

function total(misses: readonly Miss[]): number {
  return misses.reduce((sum, { cost }) => sum + cost, 0);
}
