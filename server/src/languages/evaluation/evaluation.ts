/** What the interpreters of all languages share: conditions, the budget, limits, declared values and labels of unknowns. */
import type { Gap } from '../../routing/gap';
import { LIMITS } from '../../text/limits';
import type { Span } from '../../text/span';
import type { Traced } from '../../text/traced';
import { markerOf } from '../../text/unknown';
import { Budget } from './budget';
import { joined, type Conditions } from './conditions';
import { Labels, type Unnamed } from './labels';
import { stopGap, type Stop } from './stops';

/** The values that `routesense.json` gives to unknown text, by label. */
export type DeclaredValues = Readonly<Record<string, string>>;

export interface Callee {
  /** The same for each call of one function. */
  readonly code: object;
  readonly at: Span;
  /** For each argument that is known data, what tells it from other data. A recursion that ends works its way through them. */
  readonly data: () => readonly unknown[];
  /** Whether it is given something that routes can be added to. */
  readonly mayAddRoutes: boolean;
}

export abstract class Evaluation {
  /** What must hold for the code at hand to run. */
  conditions: Conditions = [];
  readonly budget: Budget = new Budget();
  readonly labels: Labels;
  readonly stops: Stop[] = [];
  /** The calls being read, each with the number of conditions that held at its start. */
  private readonly stack: (Pick<Callee, 'code' | 'data'> & { readonly held: number })[] = [];

  /** `owner` tells this evaluation from the others that serve its application: a class's full name, or a file's path. */
  constructor(
    readonly declared: DeclaredValues,
    owner: string | undefined,
  ) {
    this.labels = new Labels(owner);
  }

  /** One for each limit that was reached in each file. */
  gaps(): Gap[] {
    return this.stops.map(stopGap);
  }

  /** False once the budget is spent. */
  step(at: Span): boolean {
    this.budget.steps++;
    return !this.budget.isSpent || this.stop(at, 'steps', true);
  }

  stop({ file, start, end }: Span, limit: Stop['limit'], losesRoutes: boolean = false): false {
    const stop = { limit, at: { file, start, end }, losesRoutes };
    // Once the steps are spent, they are spent everywhere.
    const index = this.stops.findIndex(
      (other) => other.limit === limit && (other.at.file === file || limit === 'steps'),
    );
    if (index < 0) this.stops.push(stop);
    else if (losesRoutes && !this.stops[index]?.losesRoutes) this.stops[index] = stop;
    return false;
  }

  isRunning(code: object): boolean {
    return this.stack.some((entry) => entry.code === code);
  }

  /** Reads a call, or gives nothing for one that is too deep, that recurses with no end in sight, or that works in vain. */
  call<Result>({ code, at, data, mayAddRoutes }: Callee, evaluate: () => Result): Result | undefined {
    const { stack, budget, conditions } = this;
    if (budget.isCostly(code) && !mayAddRoutes) return undefined;
    const outer = stack.filter((entry) => entry.code === code);
    const isCertain = (): boolean => {
      const before = outer.at(-1)?.data();
      return (
        outer[0]?.held === conditions.length &&
        data().some((part, index) => part !== undefined && part !== before?.[index])
      );
    };
    if (outer.length >= LIMITS.blindRecursion && !isCertain())
      return void (mayAddRoutes && this.stop(at, 'recursion', true));
    if (stack.length >= LIMITS.callDepth)
      return void ((mayAddRoutes || outer.length === 0) && this.stop(at, 'depth', mayAddRoutes));
    const start = budget.steps;
    stack.push({ code, data, held: conditions.length });
    const result = this.under([], evaluate);
    stack.pop();
    if (!budget.hasEffectSince(start)) budget.isInVain(code, start);
    return result;
  }

  /**
   * Whether the rest of a loop that began at step `start` is to be read as one turn with unknown values. That leaves a
   * gap only if the loop has touched a framework's object; other values show as unknown wherever they are used.
   */
  cutsShort(loop: object, at: Span, start: number, turn: number): boolean {
    if (turn < LIMITS.loopTurns) return this.budget.isInVain(loop, start);
    if (this.budget.hasEffectSince(start)) this.stop(at, 'turns');
    else this.budget.isInVain(loop, start);
    return true;
  }

  /** For what is asked after the application is built, such as a verdict on one request: it costs later questions nothing. */
  aside<Result>(evaluate: () => Result): Result {
    const [{ steps }, { length }] = [this.budget, this.stops];
    const result = this.under([], evaluate);
    this.budget.steps = steps;
    this.stops.length = length;
    return result;
  }

  under<Result>(added: Conditions, evaluate: () => Result): Result {
    return this.onlyUnder(joined(this.conditions, added), evaluate);
  }

  unconditionally<Result>(evaluate: () => Result): Result {
    return this.onlyUnder([], evaluate);
  }

  onlyUnder<Result>(conditions: Conditions, evaluate: () => Result): Result {
    const before = this.conditions;
    this.conditions = conditions;
    const result = evaluate();
    this.conditions = before;
    return result;
  }

  declaredValueOf(unnamed: Unnamed): string | undefined {
    const { text, plain } = this.labels.of(unnamed);
    const key = [text, plain].find((label) => Object.hasOwn(this.declared, label));
    return key === undefined ? undefined : this.declared[key];
  }

  /** Its declared value, or else its marker. */
  unknownText(unnamed: Unnamed, at?: Span): Traced {
    const label = this.labels.of(unnamed).text;
    const value = this.declaredValueOf(unnamed) ?? markerOf(label);
    return { value, pieces: [{ length: value.length, at, isVerbatim: false, label }] };
  }
}
