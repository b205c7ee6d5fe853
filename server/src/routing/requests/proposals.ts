/** Builds requests that are meant for one route, or for two at once. Only a router can say where they go. */
import { commonBounds, type Reach } from '../../templates/constraints/solver';
import { uniqueBy } from '../../text/keyed';
import { HTTP_METHODS, encodePath, type Request } from '../request';
import { ANY_METHOD, allowsMethod, type Demand, type Route } from '../route';
import type { Shape } from '../shapes/shapes';
import { firstOf, segmentValues, type Place } from '../shapes/slot-values';

const MOST_VALUES = 8;

/** Requests that fit all of these shapes, the most natural first. The odd ones have odd values, or no content type. */
export function* requestsFitting(shapes: readonly Shape[], reach: Reach = 'usual'): Generator<Request> {
  const routes = shapes.map(({ route }) => route);
  const methods = sharedMethods(routes);
  if (methods.length === 0) return;
  const demands = sharedDemands(routes);
  let open = (reach === 'odd' ? [...demands.flatMap(withoutContentType), ...demands] : demands).map((demand) => ({
    headers: demand.headers ?? {},
    query: demand.query ? new URLSearchParams(demand.query).toString() : '',
    paths: pathsFitting(columnsOf(shapes, demand, reach)),
  }));
  // The demands take turns, so that a search which stops early has tried each.
  while (open.length > 0) {
    const round = open;
    open = [];
    for (const variant of round) {
      const { headers, query, paths } = variant;
      const { done, value: path } = paths.next();
      if (done) continue;
      open.push(variant);
      for (const method of methods) yield { method, url: query ? `${path}?${query}` : path, headers };
    }
  }
}

export function sharesMethod(a: Route, b: Route): boolean {
  return a.methods.some((method) => method === ANY_METHOD || allowsMethod(b, method));
}

/** False where bounds, or the literals around mixed segments, show at a glance that two shapes share no path. */
export function mayMeet(a: Shape, b: Shape): boolean {
  return a.slots.every((slot, index) => {
    const other = b.slots[index];
    if (slot.kind === 'value' && other?.kind === 'value') {
      const bounds = slot.constraints.length > 0 && commonBounds([...slot.constraints, ...other.constraints]);
      return !bounds || bounds.min <= bounds.max;
    }
    if (slot.kind !== 'mixed' || other?.kind !== 'mixed') return true;
    const edgesAt = (place: number): string[] =>
      [slot, other]
        .map(({ segment }) => segment.parts.at(place))
        .map((part) => (part?.kind === 'literal' ? part.text.toLowerCase() : ''));
    const [[head = '', otherHead = ''], [tail = '', otherTail = '']] = [edgesAt(0), edgesAt(-1)];
    return (
      (head.startsWith(otherHead) || otherHead.startsWith(head)) &&
      (tail.endsWith(otherTail) || otherTail.endsWith(tail))
    );
  });
}

function sharedMethods(routes: readonly Route[]): string[] {
  const named = routes.flatMap(({ methods }) => (methods.includes(ANY_METHOD) ? [] : methods));
  return [...new Set(named.length > 0 ? named : HTTP_METHODS)].filter((method) =>
    routes.every((route) => allowsMethod(route, method)),
  );
}

/** With two routes, a demand of either may satisfy both, as `a.shop.test` does for `*.shop.test`. */
function sharedDemands(routes: readonly Route[]): Demand[] {
  const [first = [{}], second] = routes.map(({ demands }): readonly Demand[] => (demands?.length ? demands : [{}]));
  if (!second || !routes.some(({ demands }) => demands?.length)) return [...first];
  const merge = (a: Demand, b: Demand): Demand => ({
    headers: { ...a.headers, ...b.headers },
    query: { ...a.query, ...b.query },
    values: { ...a.values, ...b.values },
  });
  const merged = first.flatMap((a) => second.flatMap((b) => [merge(a, b), merge(b, a)]));
  return uniqueBy(merged, (demand) => JSON.stringify(demand));
}

function withoutContentType(demand: Demand): Demand[] {
  const { 'content-type': type, ...headers } = demand.headers ?? {};
  return type === undefined ? [] : [{ ...demand, headers }];
}

/** First the most natural path; the other values of each segment are worked out only if they are asked for. */
function* pathsFitting(columns: readonly (readonly Place[])[]): Generator<string, void> {
  const natural: string[] = [];
  for (const places of columns) {
    const [value] = firstOf(segmentValues(places), 1);
    if (value === undefined) return;
    natural.push(value);
  }
  const pathOf = (segments: readonly string[]): string => `/${encodePath(segments.join('/'))}`;
  yield pathOf(natural);
  const choices = columns.map((places) => [...new Set(firstOf(segmentValues(places), MOST_VALUES))]);
  for (const [index, values] of choices.entries())
    for (const value of values.slice(1)) yield pathOf(natural.with(index, value));
  if (choices.filter((values) => values.length > 1).length < 2) return;
  for (let round = 1; round < MOST_VALUES; round++)
    yield pathOf(choices.map((values) => values[round] ?? values.at(-1) ?? ''));
}

/** For each segment of the path, the slots that it fills. A `rest` slot sets no bounds on segments that it shares. */
export function columnsOf(shapes: readonly Shape[], demand: Demand = {}, reach: Reach = 'usual'): Place[][] {
  const length = Math.max(...shapes.map(({ slots }) => slots.length));
  return Array.from({ length }, (_, index) =>
    shapes.flatMap(({ route, slots }) => {
      const slot = slots[index];
      return slot && (slot.kind !== 'rest' || slots.length === length) ? [{ route, slot, demand, reach }] : [];
    }),
  );
}
