/** Finds values that pass a set of constraints, and proves that none does or that one set implies another. */
import { addNew } from '../../text/keyed';
import { acceptsAll, type Constraint } from './constraint';
import { words } from './words';

/** `usual` values are those that people write. `odd` ones pass as well: `007` for an int, `NaN` for a double. */
export type Reach = 'usual' | 'odd';

const ORDINARY_VALUES = ['abc', '7', 'a1-b2', 'x', 'a.b', '42'];
const ODD_VALUES = ['NaN'];
const FLOATING_TYPES = ['decimal', 'double', 'float'];

/** Values that no constraint refuses, the most natural first. `hints` are tried before all others. */
export function* valuesPassing(
  constraints: readonly Constraint[],
  hints: readonly string[] = [],
  reach: Reach = 'usual',
): Generator<string> {
  const seen = new Set<string>(['', '.', '..']);
  const isNewAndPasses = (value: string): boolean => addNew(seen, value) && acceptsAll(constraints, value) !== false;
  for (const value of [...hints, ...samplesOf(constraints), ...ORDINARY_VALUES]) if (isNewAndPasses(value)) yield value;
  if (reach === 'odd') yield* ODD_VALUES.filter(isNewAndPasses);
  if (areTypes(constraints)) return;
  const patterns = constraints.flatMap(({ pattern }) => pattern ?? []);
  const usual = patterns.length > 0 ? usualWords(constraints) : undefined;
  if (!usual) return;
  yield* usual.filter(isNewAndPasses);
  if (reach === 'odd' && constraints.some(({ outline }) => outline))
    yield* (words('plain', outlinesOf(constraints)) ?? []).filter(isNewAndPasses);
  if (constraints.some(({ label }) => label.includes('/')))
    yield* (words('path', patterns) ?? []).filter((value) => /^[ -~]+$/.test(value) && isNewAndPasses(value));
}

/** True only when it is proved that no value passes. A catch-all's value may hold slashes. */
export function isUnsatisfiable(constraints: readonly Constraint[], isCatchAll: boolean): boolean {
  for (const value of valuesPassing(constraints, [], 'odd')) if (isCatchAll || !value.includes('/')) return false;
  if (areTypes(constraints)) return true;
  return !isBeyondSolving(constraints) && words(isCatchAll ? 'path' : 'segment', outlinesOf(constraints))?.length === 0;
}

/** Whether the search for values gave up on a regex before it could tell if there are any. */
export function isBeyondSolving(constraints: readonly Constraint[]): boolean {
  if (!constraints.some(isRegex)) return false;
  for (const value of valuesPassing(constraints)) if (acceptsAll(constraints, value)) return false;
  return usualWords(constraints) === undefined;
}

/** True only when it is proved that every value that passes `narrow` passes `wide` too. */
export function implies(narrow: readonly Constraint[], wide: readonly Constraint[]): boolean {
  const bounds = commonBounds(narrow);
  return wide.every((constraint) => {
    const { label, valueType = '', pattern } = constraint;
    if (narrow.some((own) => own.label === label)) return true;
    if (bounds && constraint.bounds) return constraint.bounds.min <= bounds.min && bounds.max <= constraint.bounds.max;
    if (bounds && FLOATING_TYPES.includes(valueType)) return true;
    if (/^(double|float)$/.test(valueType) && narrow.some((own) => /^(double|float)$/.test(own.label))) return true;
    // A value that passes one and not the other settles most pairs without an automaton.
    const samples = [...narrow.flatMap((own) => own.samples), ...ORDINARY_VALUES];
    if (samples.some((value) => acceptsAll(narrow, value) !== false && constraint.accepts(value) === false))
      return false;
    const isSound = constraint.isPatternExact || (valueType !== '' && valueType !== 'datetime') || constraint.bounds;
    return Boolean(isSound) && pattern !== undefined && words('path', outlinesOf(narrow), [pattern])?.length === 0;
  });
}

/** `\d` and `\w` reach beyond ASCII, but only a regex that says so is meant to. */
function usualWords(constraints: readonly Constraint[]): string[] | undefined {
  const [all = [], regexes = []] = [constraints, constraints.filter(isRegex)].map((some) =>
    some.flatMap(({ pattern }) => pattern ?? []),
  );
  const letters = all.some((pattern) => /[^ -~]|\\[pu]/.test(pattern)) ? 'segment' : 'plain';
  // Each character that `maxlength(128)` allows multiplies the states, and two regexes often part without it.
  return regexes.length > 1 && words(letters, regexes)?.length === 0 ? [] : words(letters, all);
}

function isRegex({ label, pattern }: Constraint): boolean {
  return pattern !== undefined && label.startsWith('regex(');
}

/** The edges of the types come last, so that `int` and `min(100)` meet at 100 and not at 2147483647. */
function samplesOf(constraints: readonly Constraint[]): string[] {
  const samples = constraints.flatMap((constraint) => constraint.samples);
  const isFar = (sample: string): boolean => /^-?(21474836|92233720)\d+$/.test(sample);
  return [...samples.filter((sample) => !isFar(sample)), ...samples.filter(isFar)];
}

/** The samples of the constraints that name a type hold a value of each overlap between them. */
function areTypes(constraints: readonly Constraint[]): boolean {
  return constraints.every(({ valueType, bounds, label }) => valueType ?? bounds ?? label === 'alpha');
}

/** Patterns that find at least all the values of their constraint. */
function outlinesOf(constraints: readonly Constraint[]): string[] {
  return constraints.flatMap(({ pattern, isPatternExact, outline }) => (isPatternExact ? pattern : outline) ?? []);
}

export function commonBounds(constraints: readonly Constraint[]): Constraint['bounds'] {
  const all = constraints.flatMap(({ bounds }) => bounds ?? []);
  if (all.length === 0) return undefined;
  return all.reduce((a, b) => ({ min: a.min > b.min ? a.min : b.min, max: a.max < b.max ? a.max : b.max }));
}
