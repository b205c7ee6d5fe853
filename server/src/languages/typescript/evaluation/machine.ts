/** Evaluates TypeScript without running it: the state that one evaluation shares. */
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { Evaluation, type DeclaredValues } from '../../evaluation/evaluation';
import type { Sources } from '../../sources';
import { Resolver } from '../resolution';
import { Modules } from './modules';
import type { Call, Held, Value } from './values';

/** What a framework knows of a package's functions. Nothing leaves the result opaque. */
export type Library = (machine: Machine, call: Call) => Held | undefined;

export class Machine extends Evaluation {
  readonly resolver: Resolver;
  readonly modules: Modules = new Modules(this);
  /** Every call into a package, in order. */
  readonly calls: Call[] = [];
  /** The variable of the environment whose presence a condition tests, by that condition. */
  readonly presenceTests: Map<string, Value> = new Map();
  readsEnvFiles = true;
  depth = 0;

  constructor(
    readonly sources: Sources,
    declared: DeclaredValues = {},
    readonly library?: Library,
    owner?: string,
  ) {
    super(declared, owner);
    this.resolver = new Resolver(sources);
  }

  get isSpent(): boolean {
    return this.budget.isSpent || this.depth > LIMITS.chain;
  }

  /** For work that nests outside expressions, as one import does in another. Nothing past the limit. */
  deeper<Result>(at: Span, evaluate: () => Result): Result | undefined {
    if (this.depth > LIMITS.chain) return void this.stop(at, 'chain', true);
    this.depth++;
    const result = evaluate();
    this.depth--;
    return result;
  }

  override aside<Result>(evaluate: () => Result): Result {
    const { length } = this.calls;
    const result = super.aside(evaluate);
    this.calls.length = length;
    return result;
  }
}
