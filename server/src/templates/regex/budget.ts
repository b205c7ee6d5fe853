/** Bounds work on regexes by counting steps, so that a result never depends on the speed of the machine. */

/** Ends the work under `withinBudget`, which then has no answer. */
export class GaveUp extends Error {}

/** Undefined when `work` spends more than `steps`, gives up, or recurses too deeply. */
export function withinBudget<T>(steps: number, work: (spend: () => void) => T): T | undefined {
  let left = steps;
  try {
    return work(() => {
      if (--left < 0) throw new GaveUp();
    });
  } catch (error) {
    if (error instanceof GaveUp || error instanceof RangeError) return undefined;
    throw error;
  }
}
