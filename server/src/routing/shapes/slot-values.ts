/** Tests and proposes the text of one URL segment for the slots that it must fill. */
import { matchComplexSegment } from '../../templates/aspnet/complex-segment';
import { acceptsAll, opaqueConstraint, type Constraint } from '../../templates/constraints/constraint';
import { valuesPassing, type Reach } from '../../templates/constraints/solver';
import type { Parameter, Part } from '../../templates/tree';
import { naturalValues } from '../requests/natural-values';
import { constraintsOf, requiredValueOf, type Demand, type Route } from '../route';
import type { Slot } from './shapes';

export interface Place {
  readonly route: Route;
  readonly slot: Slot;
  readonly demand?: Demand;
  readonly reach?: Reach;
}

const MOST_VALUES = 6;

/** Undefined when a constraint cannot tell. */
export function slotAccepts({ route, slot }: Place, text: string): boolean | undefined {
  if (slot.kind === 'literal')
    return route.template.syntax.ignoresLiteralCase
      ? slot.text.toLowerCase() === text.toLowerCase()
      : slot.text === text;
  if (slot.kind !== 'mixed') return text !== '' && acceptsAll(slot.constraints, text);
  const values = matchComplexSegment(slot.segment.parts, text);
  const verdicts = slot.segment.parts.map((part) => {
    const value = part.kind === 'parameter' ? values?.get(part.name) : undefined;
    return part.kind === 'literal' || value === undefined || acceptsAll(constraintsOf(route, part), value);
  });
  if (!values || verdicts.includes(false)) return false;
  return verdicts.includes(undefined) ? undefined : true;
}

/** Segments that none of the places refuses, the most natural first. */
export function* segmentValues(places: readonly Place[]): Generator<string> {
  for (const text of proposals(places)) {
    const fitsSegment = !text.includes('/') || places.every(({ slot }) => slot.kind === 'rest');
    if (fitsSegment && places.every((place) => slotAccepts(place, text) !== false)) yield text;
  }
}

export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  for (const item of items) if (taken.push(item) >= count) break;
  return taken;
}

function* proposals(places: readonly Place[]): Generator<string> {
  const literals = places.flatMap(({ slot }) => (slot.kind === 'literal' ? [slot.text] : []));
  if (literals.length > 0) return yield* literals.slice(0, 1);
  const mixed = places.flatMap((place) =>
    place.slot.kind === 'mixed' ? [{ ...place, parts: place.slot.segment.parts }] : [],
  );
  const filled = mixed.map((place) => fillings(place, place.parts));
  yield* filled.flat();
  // Two mixed segments often meet where one stands inside a parameter of the other: `{a}.{b}` and `{c}-{d}`.
  for (const [index, place] of mixed.entries()) {
    for (const inner of filled[1 - index]?.slice(0, 2) ?? []) {
      for (const part of place.parts)
        if (part.kind === 'parameter') yield* fillings(place, place.parts, [part, inner]).slice(0, 1);
    }
  }
  const constraints = places.flatMap(({ slot }) => ('constraints' in slot ? slot.constraints : []));
  const hints = places.flatMap((place) =>
    'parameter' in place.slot ? naturalValues(place.route, place.slot.parameter, place.demand) : [],
  );
  yield* valuesPassing(constraints, hints, places[0]?.reach);
  if (mixed.length > 0)
    yield* valuesPassing(
      [...constraints, ...mixed.map(({ route, parts }) => asConstraint(route, parts))],
      [],
      places[0]?.reach,
    );
}

/** A mixed segment as one regex, for the solver to meet with others. Anchored patterns of its parts go into it. */
function asConstraint(route: Route, parts: readonly Part[]): Constraint {
  const patternOf = (part: Part): string => {
    if (part.kind === 'literal') return part.text.replace(/\W/g, '\\$&');
    const inner = constraintsOf(route, part).map(({ pattern = '' }) => /^\^([^^$]*)\$$/.exec(pattern)?.[1]);
    return `(?:${inner.find(Boolean) ?? '.+'})`;
  };
  const last = parts.at(-1);
  const required = last?.kind === 'parameter' && last.isOptional ? parts.slice(0, -2) : parts;
  const pattern = `^${required.map(patternOf).join('')}(?:${parts.slice(required.length).map(patternOf).join('')})?$`;
  return { ...opaqueConstraint(''), pattern, outline: pattern };
}

function fillings(place: Place, parts: readonly Part[], fixed?: readonly [Parameter, string]): string[] {
  const choices = parts.map((part) => {
    if (part.kind === 'literal') return [part.text];
    const given = fixed?.[0] === part ? fixed[1] : requiredValueOf(place.route, part);
    return given
      ? [given]
      : firstOf(
          valuesPassing(constraintsOf(place.route, part), naturalValues(place.route, part, place.demand)),
          MOST_VALUES,
        );
  });
  if (choices.some((values) => values.length === 0)) return [];
  const whole = Array.from({ length: MOST_VALUES }, (_, index) =>
    choices.map((values) => values[index] ?? values[0]).join(''),
  );
  const last = parts.at(-1);
  const shorter =
    last?.kind === 'parameter' && last.isOptional && parts.length > 2 ? fillings(place, parts.slice(0, -2), fixed) : [];
  return [...new Set([...whole, ...shorter])];
}
