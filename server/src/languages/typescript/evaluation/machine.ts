/** Evaluates TypeScript without running it: the state that one evaluation shares. */
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import type { Sources } from '../../sources';
import { Resolver } from '../resolution';
import { Modules } from './modules';
import { joined, type Call, type Held } from './values';

/** What a framework knows of a package's functions. Nothing leaves the result opaque. */
export type Library = (machine: Machine, call: Call) => Held | undefined;

export class Machine {
  readonly resolver: Resolver;
  readonly modules: Modules = new Modules(this);
  /** Every call into a package, in order. */
  readonly calls: Call[] = [];
  /** What must hold for the code at hand to run. */
  conditions: readonly string[] = [];
  /** Where evaluation first had to stop short. */
  limitAt?: Span;
  steps = 0;
  depth = 0;

  constructor(
    readonly sources: Sources,
    /** The declared values of unknown parts, by label. */
    readonly declared: Readonly<Record<string, string>> = {},
    readonly library?: Library,
  ) {
    this.resolver = new Resolver(sources);
  }

  get isSpent(): boolean {
    return this.steps > LIMITS.evaluationSteps || this.depth > LIMITS.nesting * 2;
  }

  under<Result>(conditions: readonly string[], step: () => Result): Result {
    return this.onlyUnder(joined(this.conditions, conditions), step);
  }

  onlyUnder<Result>(conditions: readonly string[], step: () => Result): Result {
    const before = this.conditions;
    this.conditions = conditions;
    const result = step();
    this.conditions = before;
    return result;
  }
}
