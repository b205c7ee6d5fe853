/** What must hold for code to run or for a value to be the one. Each condition is code as written, or `!(…)` around it. */

export type Conditions = readonly string[];

/** One of the values that something may have. */
export interface Alternative<Content> {
  readonly value: Content;
  readonly conditions: Conditions;
}

/** Holds in the one turn that stands for the rest of a loop that was cut short. */
export const LOOP_GOES_ON = 'the loop goes on';

export function negated(condition: string): string {
  const inner = /^!\((.*)\)$/.exec(condition)?.[1];
  return inner !== undefined && isBalanced(inner) ? inner : `!(${condition})`;
}

export function joined(a: Conditions, b: Conditions): Conditions {
  return b.length === 0 ? a : [...new Set([...a, ...b])];
}

export function contradicts(a: Conditions, b: Conditions = a): boolean {
  return a.some((condition) => b.includes(negated(condition)));
}

/** Each way to take one alternative of each part that can hold at once. Nothing if there are more than `most`. */
export function combinations<Content>(
  parts: readonly (readonly Alternative<Content>[])[],
  most: number,
): Alternative<Content[]>[] | undefined {
  let all: Alternative<Content[]>[] = [{ value: [], conditions: [] }];
  for (const part of parts) {
    all = all.flatMap((before) =>
      part.flatMap(({ value, conditions }) =>
        contradicts(conditions, before.conditions)
          ? []
          : [{ value: [...before.value, value], conditions: joined(before.conditions, conditions) }],
      ),
    );
    if (all.length > most) return undefined;
  }
  return all;
}

/** `!(a) && (b)` is not the opposite of `a) && (b`. */
function isBalanced(code: string): boolean {
  let open = 0;
  for (const letter of code) if ((open += Number(letter === '(') - Number(letter === ')')) < 0) return false;
  return open === 0;
}
