/** Finds values that pass a set of constraints, and proves that none does or that one set implies another. */
import { remember } from '../../text/keyed';
import { wordsMatching } from '../regex/automata';
import { acceptsAll, type Constraint } from './constraint';

const ORDINARY_VALUES = ['abc', '7', 'a1-b2', 'x', 'a.b', '42'];
const ONE_SEGMENT = '^[^/]+$';
const MOST_REMEMBERED = 2000;
const solved = new Map<string, string[] | undefined>();

/** Values that no constraint refuses, the most natural first. `hints` are tried before all others. */
export function* valuesPassing(constraints: readonly Constraint[], hints: readonly string[] = []): Generator<string> {
  const seen = new Set<string>(['', '.', '..']);
  const isNewAndPasses = (value: string): boolean =>
    seen.size < seen.add(value).size && acceptsAll(constraints, value) !== false;
  for (const value of [...hints, ...constraints.flatMap(({ samples }) => samples), ...ORDINARY_VALUES]) {
    if (isNewAndPasses(value)) yield value;
  }
  const patterns = constraints.flatMap(({ pattern }) => pattern ?? []);
  if (patterns.length === 0) return;
  for (const value of words([ONE_SEGMENT, ...patterns]) ?? []) if (isNewAndPasses(value)) yield value;
  for (const value of words(patterns) ?? []) if (isNewAndPasses(value)) yield value;
}

/** True only when it is proved that no value passes. A catch-all's value may hold slashes. */
export function isUnsatisfiable(constraints: readonly Constraint[], isCatchAll: boolean): boolean {
  for (const value of valuesPassing(constraints)) if (isCatchAll || !value.includes('/')) return false;
  const bounds = commonBounds(constraints);
  if (bounds && bounds.min > bounds.max) return true;
  // The samples of the typed constraints hold a value of each overlap between two types.
  if (constraints.every(({ valueType, bounds, label }) => valueType ?? bounds ?? label === 'alpha')) return true;
  return words([isCatchAll ? '[^]' : ONE_SEGMENT, ...widePatterns(constraints)])?.length === 0;
}

/** True only when it is proved that every value that passes `narrow` passes `wide` too. */
export function implies(narrow: readonly Constraint[], wide: readonly Constraint[]): boolean {
  const bounds = commonBounds(narrow);
  return wide.every((constraint) => {
    if (narrow.some(({ label }) => label === constraint.label)) return true;
    if (bounds && constraint.bounds) return constraint.bounds.min <= bounds.min && bounds.max <= constraint.bounds.max;
    if (bounds && ['decimal', 'double', 'float'].includes(constraint.valueType ?? '')) return true;
    if (!constraint.isPatternExact || constraint.pattern === undefined) return false;
    return words(['[^]', ...widePatterns(narrow)], [constraint.pattern])?.length === 0;
  });
}

/** Patterns that find at least all the values of their constraint. */
function widePatterns(constraints: readonly Constraint[]): string[] {
  return constraints.flatMap(({ pattern, isPatternExact, bounds }) => {
    if (bounds) return '^\\s*[+-]?\\d+\\s*$';
    return isPatternExact && pattern !== undefined ? pattern : [];
  });
}

function commonBounds(constraints: readonly Constraint[]): Constraint['bounds'] {
  const all = constraints.flatMap(({ bounds }) => bounds ?? []);
  if (all.length === 0) return undefined;
  return all.reduce((a, b) => ({ min: a.min > b.min ? a.min : b.min, max: a.max < b.max ? a.max : b.max }));
}

function words(all: readonly string[], none: readonly string[] = []): string[] | undefined {
  if (solved.size > MOST_REMEMBERED) solved.clear();
  return remember(solved, JSON.stringify([all, none]), () => wordsMatching(all, none));
}
