/** Counts the steps of an evaluation, and sees to it that code which touches no route does not use them up. */
import { LIMITS } from '../../text/limits';

/** What a loop may still spend once it has been cut short, or once half of all steps are gone. */
const SMALL_ALLOWANCE = 2000;

export class Budget {
  steps = 0;
  private lastEffect = 0;
  private refunded = 0;
  private costly: Set<object> | undefined;

  get isSpent(): boolean {
    return this.steps > LIMITS.evaluationSteps;
  }

  /** The code at hand does something to a framework's object, so the work up to here was not in vain. */
  noteEffect(): void {
    this.lastEffect = this.steps;
  }

  hasEffectSince(start: number): boolean {
    return this.lastEffect > start;
  }

  /**
   * Whether a loop or a function that began at step `start` has worked too long with no effect. The first time, its steps
   * are given back, so that the code around it goes on as if it had cost nothing.
   */
  isInVain(code: object, start: number): boolean {
    const idle = this.steps - Math.max(start, this.lastEffect);
    if (idle <= SMALL_ALLOWANCE) return false;
    if (this.isCostly(code)) return true;
    if (idle <= LIMITS.idleSteps && this.steps + this.refunded < LIMITS.evaluationSteps / 2) return false;
    (this.costly ??= new Set()).add(code);
    this.steps -= idle;
    this.refunded += idle;
    return true;
  }

  /** Whether this code has been found to work in vain. */
  isCostly(code: object): boolean {
    return this.costly?.has(code) ?? false;
  }
}
