/** Proposes the requests on which two tables are most likely to part. Only the routers say whether they do. */
import { encodePath, HTTP_METHODS, pathOf, segmentsOf, type Request } from '../../routing/request';
import { requestsFitting, sharesMethod } from '../../routing/requests/proposals';
import { ANY_METHOD, constraintsOf, type Route } from '../../routing/route';
import type { Shape, Slot } from '../../routing/shapes/shapes';
import { firstOf } from '../../routing/shapes/slot-values';
import { acceptsAll, type Constraint } from '../../templates/constraints/constraint';
import { valuesPassing } from '../../templates/constraints/solver';
import { words } from '../../templates/constraints/words';
import { demandsOf } from './signatures';

const MOST_PATHS = 12;
const MOST_VALUES = 40;
const MOST_APART = 4;
const LONGEST_VALUE = 2000;
const ODD_TYPES = ['text/plain', 'application/xml', 'application/json', 'multipart/form-data'];

/** Requests for one shape, the most natural first. */
export function probesOf(shape: Shape): Request[] {
  return fitting([shape]);
}

/** The same request in spellings that a router's options may accept or refuse. */
export function respelt(request: Request): Request[] {
  const path = pathOf(request.url);
  const query = request.url.slice(path.length);
  return [path.toUpperCase(), `${path}/`].map((each) => ({ ...request, url: each + query }));
}

/** Requests that fit both shapes, and requests that fit the first and only just miss the second. */
export function probesBetween(shape: Shape, other: Shape): Request[] {
  if (!sharesMethod(shape.route, other.route)) return [];
  const shared = fitting([shape, other]);
  const [start] = shared;
  if (!start) return [];
  const segments = segmentsOf(start.url);
  const query = start.url.slice(pathOf(start.url).length);
  const apart = shape.slots.flatMap((slot, index) =>
    segmentsApart(shape.route, slot, other.route, other.slots[index]).map((text): Request => {
      const path = slot.kind === 'rest' ? [...segments.slice(0, index), text] : segments.with(index, text);
      return { ...start, url: `/${encodePath(path.join('/'))}${query}` };
    }),
  );
  const typed = ODD_TYPES.map((type) => ({ ...start, headers: { ...start.headers, 'content-type': type } }));
  const isTypeAtStake = demandsOf(shape.route) !== demandsOf(other.route) && [shape, other].some(demandsType);
  return [...shared, ...apart, ...(isTypeAtStake ? typed : [])];
}

function fitting(shapes: readonly [Shape, ...Shape[]]): Request[] {
  const { methods, demands } = shapes[0].route;
  const each = (methods.includes(ANY_METHOD) ? HTTP_METHODS : methods).length * (demands?.length || 1);
  const usual = firstOf(requestsFitting(shapes), MOST_PATHS * each);
  return usual.length > 0 ? usual : firstOf(requestsFitting(shapes, 'odd'), MOST_PATHS * each);
}

function demandsType({ route: { demands = [] } }: Shape): boolean {
  return demands.some(({ headers = {} }) => 'content-type' in headers);
}

/** Texts for a segment that the first slot accepts and the second may refuse. */
function segmentsApart(route: Route, slot: Slot, otherRoute: Route, other: Slot | undefined): string[] {
  if (slot.kind === 'literal' || !other || other.kind === 'literal') return [];
  if (slot.kind !== 'mixed') return valuesApart(slot.constraints, other.kind === 'mixed' ? [] : other.constraints);
  const otherParts = other.kind === 'mixed' ? other.segment.parts : [];
  const { parts } = slot.segment;
  const usual = parts.map((part) =>
    part.kind === 'literal' ? part.text : (firstOf(valuesPassing(constraintsOf(route, part)), 1)[0] ?? ''),
  );
  return parts.flatMap((part, index) => {
    const twin = otherParts[index];
    if (part.kind === 'literal' || twin?.kind !== 'parameter') return [];
    const values = valuesApart(constraintsOf(route, part), constraintsOf(otherRoute, twin));
    return values.map((value) => usual.with(index, value).join(''));
  });
}

function valuesApart(own: readonly Constraint[], other: readonly Constraint[]): string[] {
  const added = other.filter(
    (one) => !own.some(({ label, pattern }) => label === one.label && pattern === one.pattern),
  );
  if (added.length === 0) return [];
  const isApart = (value: string): boolean =>
    value !== '' && acceptsAll(own, value) !== false && acceptsAll(added, value) === false;
  const usual = firstOf(valuesPassing(own, [], 'odd'), MOST_VALUES);
  const found = [...usual, ...added.flatMap((one) => pastTheEdges(one, usual))].filter(isApart);
  const patterns = own.flatMap(({ pattern }) => pattern ?? []);
  const solved = (): string[] => added.flatMap(({ pattern }) => (pattern && words('plain', patterns, [pattern])) || []);
  return (found.length > 0 ? found : solved().filter(isApart)).slice(0, MOST_APART);
}

/** Numbers just out of bounds, and values that are one character longer or shorter than those at the edge. */
function pastTheEdges({ bounds, samples }: Constraint, usual: readonly string[]): string[] {
  const lengths = samples
    .flatMap(({ length }) => [length - 1, length + 1])
    .filter((one) => one > 0 && one < LONGEST_VALUE);
  const letters = [...new Set(usual.map((value) => value.charAt(0)))];
  return [
    ...(bounds ? [bounds.max + 1n, bounds.min - 1n].map(String) : []),
    ...lengths.flatMap((length) => letters.map((letter) => letter.repeat(length))),
  ];
}
