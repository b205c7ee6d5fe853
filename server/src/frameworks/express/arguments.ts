/** Parts the arguments of `use` or `get` into paths and handlers. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import {
  elementsOf,
  isNothing,
  joined,
  type Call,
  type Held,
  type Value,
} from '../../languages/typescript/evaluation/values';
import type { Span } from '../../text/span';
import { derivedText } from '../../text/traced';
import { pathParts } from '../node/paths';
import type { RouterOptions, Step } from './model';
import { originOf } from './stacks';

export interface Given {
  readonly value: Value;
  readonly at: Span;
  readonly conditions: readonly string[];
  /** It is given to `param`, and so takes the value as a fourth parameter. */
  readonly isHook?: boolean;
}

const MOST_NESTING = 8;
/** The names that people give to a path, as opposed to middleware. */
const PATH_LIKE = /(path|prefix|url|uri|base|root|endpoint|mount\w*|version)\W*$|^[`'"]|^process\.env\./i;

/** With the arrays among them flattened. */
export function handlersOf(call: Call, from: number): Given[] {
  const flat = (held: Held, at: Span, outer: readonly string[], depth: number): Given[] =>
    elementsOf(held).flatMap(({ value, conditions: own }) => {
      const conditions = joined(outer, own);
      if (value.kind === 'array' && depth < MOST_NESTING) return flat(value, at, conditions, depth + 1);
      return isNothing(value) ? [] : [{ value, at, conditions }];
    });
  return call.arguments
    .slice(from)
    .flatMap((held, index) => flat(held, call.argumentSpans[from + index] ?? call.at, [], 0));
}

/** Whether `use` is given a path first. A value that is not known is one if its name says so. */
export function hasMountPath(machine: Machine, call: Call): boolean {
  const values = elementsOf(call.arguments[0]).map(({ value }) => value);
  const [at] = call.argumentSpans;
  if (call.arguments.length < 2 || !at) return false;
  if (values.some(({ kind }) => kind === 'string' || kind === 'regex')) return true;
  if (values.some((value) => value.kind === 'function' || originOf(value))) return false;
  const code = machine.modules.scopeOf(at.file)?.file.text.slice(at.start, at.end) ?? '';
  return PATH_LIKE.test(code) || values.every(({ kind }) => kind === 'unknown');
}

/** One for each path that the first argument may be. */
export function stepsOf(machine: Machine, call: Call, router: RouterOptions, isPrefix: boolean): Step[] {
  const site = { at: call.at, argument: call.argumentSpans[0] };
  const values = elementsOf(call.arguments[0]);
  return pathParts(machine, call.arguments[0], site, isPrefix).map((part, index) => {
    const value = values[index]?.value;
    if (value?.kind !== 'regex') return { ...part, router };
    const { pattern, flags } = value;
    return { ...part, router, text: derivedText(`/${pattern}/${flags}`), regex: { pattern, flags } };
  });
}
