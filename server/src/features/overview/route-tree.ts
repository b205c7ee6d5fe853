/** The route tables as a tree: application, then path or controller, then route, each with its faults. */
import type { Application } from '../../routing/application';
import { methodsText, type Route } from '../../routing/route';
import type { Diagnostic } from '../../rules/rule';
import { groupBy } from '../../text/keyed';
import { fileNameOf } from '../../text/paths';
import { overlaps, type Span } from '../../text/span';
import { shownPathOf, titleOf } from './route-title';

type RouteNode = RouteGroup | RouteLeaf;

export interface RouteGroup {
  readonly kind: 'application' | 'path' | 'controller';
  readonly label: string;
  readonly children: readonly RouteNode[];
}

export interface RouteLeaf {
  readonly kind: 'route';
  readonly label: string;
  readonly route: Route;
}

interface Row {
  readonly route: Route;
  /** Each with its leading slash. */
  readonly segments: readonly string[];
}

/** A group of this many routes is easier to read as a list than as further groups. */
const MOST_LISTED = 10;
const METHOD_ORDER = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
/** Not at a slash inside a parameter, as in `{path:regex(a/b)}`. */
const SEGMENT_START = /(?=\/)(?![^{]*\})/;
const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

export function routeTreeOf({ name }: Application, routes: readonly Route[], by: 'path' | 'controller'): RouteGroup {
  const rows = routes.map((route) => ({ route, segments: shownPathOf(route).split(SEGMENT_START) })).sort(compareRows);
  return { kind: 'application', label: name, children: by === 'path' ? byPath(rows, 0) : byController(rows) };
}

/** A function that gives the errors and warnings in a route's handler and in the strings that it is joined from. */
export function faultFinder(diagnostics: readonly Diagnostic[]): (route: Route) => Diagnostic[] {
  const faults = diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning');
  const byFile = new Map([...groupBy(faults, ({ at }) => at.file)].map(([file, own]) => [file, overlapFinder(own)]));
  const within = (span: Span | undefined): Diagnostic[] => (span && byFile.get(span.file)?.(span)) ?? [];
  return ({ at, handler, written }) => {
    const strings = written.flatMap(({ text }) => text.pieces.map(({ literal }) => literal?.at));
    return [...new Set([at, handler.declaration, ...strings].flatMap(within))];
  };
}

/** Looks only at the faults that start near a span. They must be in the order of the source. */
function overlapFinder(faults: readonly Diagnostic[]): (span: Span) => Diagnostic[] {
  const longest = faults.reduce((most, { at }) => Math.max(most, at.end - at.start), 0);
  const firstFrom = (offset: number): number => {
    let [low, high] = [0, faults.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((faults[middle]?.at.start ?? offset) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return (span) =>
    faults.slice(firstFrom(span.start - longest), firstFrom(span.end + 1)).filter(({ at }) => overlaps(at, span));
}

/** The rows agree in their first `depth` segments, which the groups above them show. */
function byPath(rows: readonly Row[], depth: number): RouteNode[] {
  const leafOf = ({ route, segments }: Row): RouteLeaf => ({
    kind: 'route',
    label: `${methodsText(route.methods)} ${segments.slice(depth).join('') || '/'}`,
    route,
  });
  if (depth > 0 && rows.length <= MOST_LISTED) return rows.map(leafOf);
  return [...groupBy(rows, (row) => keyAt(row, depth))].flatMap(([key, group]): RouteNode[] => {
    if (key === undefined) return group.map(leafOf);
    const [first] = group;
    let end = depth + 1;
    while (end < first.segments.length && group.every((row) => keyAt(row, end) === keyAt(first, end))) end++;
    // The methods of one path need no group around them.
    if (group.every((row) => keyAt(row, end) === undefined)) return group.map(leafOf);
    return [{ kind: 'path', label: first.segments.slice(depth, end).join(''), children: byPath(group, end) }];
  });
}

function keyAt({ segments }: Row, index: number): string | undefined {
  return segments[index] === '/' ? undefined : segments[index]?.toLowerCase();
}

function byController(rows: readonly Row[]): RouteNode[] {
  const classOf = ({ route: { handler } }: Row): string =>
    handler.name.includes('.') ? handler.name.replace(/\.[^.]*$/, '') : fileNameOf(handler.at.file);
  return [...groupBy(rows, classOf)]
    .sort(([a], [b]) => compare(a, b))
    .map(([label, group]) => ({
      kind: 'controller',
      label,
      children: group.map(({ route }) => ({ kind: 'route', label: titleOf(route), route })),
    }));
}

/** Segment by segment, literals before parameters, then by method. */
function compareRows(a: Row, b: Row): number {
  const isParameter = (segment: string): number => Number(/^\/[{:*]/.test(segment));
  for (const [index, left] of a.segments.entries()) {
    const right = b.segments[index];
    if (right === undefined) return 1;
    const order = left === right ? 0 : isParameter(left) - isParameter(right) || compare(left, right);
    if (order !== 0) return order;
  }
  const rankOf = ({ route }: Row): number =>
    METHOD_ORDER.indexOf(route.methods[0] ?? '') + 1 || METHOD_ORDER.length + 1;
  return a.segments.length - b.segments.length || rankOf(a) - rankOf(b);
}
