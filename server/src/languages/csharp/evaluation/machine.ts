/**
 * The state of one reading of an application's code. Nothing is ever run: expressions are evaluated over known values
 * and unknown ones, and both sides of a branch are read unless its condition is known.
 */
import { remember } from '../../../text/keyed';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { derivedText, type Traced } from '../../../text/traced';
import { unknownLabel, unknownText } from '../../../text/unknown';
import type { Compilation, TypeSymbol } from '../compilation';
import { placeOf, type Field } from '../syntax';
import type { Frame } from './frame';
import { unknown, type Call, type FunctionValue, type ObjectValue, type Value } from './values';

/** What a framework tells the evaluator. */
export interface Library {
  /** Methods in files that mention one of these are followed even when no framework object is passed to them. */
  readonly words: readonly string[];
  /** The file of a contract for endpoint modules mentions one of these. */
  readonly moduleWords?: readonly string[];
  /** A call that resolves to nothing in the workspace, on anything but a `Native`. */
  call?(call: Call): Value | undefined;
  /** The framework's object that a `new` makes, such as `new HttpConfiguration()`. */
  create?(object: ObjectValue, frame: Frame): Value | undefined;
  /** The classes that are registered one by one as services of this contract, if that is how they are registered. */
  registered?(contract: TypeSymbol): TypeSymbol[] | undefined;
  /** A static member from outside the workspace, by its path as written. */
  constant?(path: string): Value | undefined;
  /** A framework object was handed to code that is not followed. */
  escapes?(call: Call): void;
}

export class Machine {
  /** What must hold for the code being read to run. */
  conditions: readonly string[] = [];
  readonly statics = new Map<Field, Value>();
  /** Methods and lambdas that have been followed. */
  readonly visited = new Set<FunctionValue['code']>();
  /** The module being read, among several that are called in an order which source does not show. */
  module: Value | undefined;
  /** The members that code has set or changed on objects which are not known, by name. */
  readonly unknownWrites = new Set<string>();
  /** Where a limit first stopped the reading. */
  limitAt: Span | undefined;
  private steps = 0;
  private depth = 0;
  private readonly members = new Map<Value | undefined, Map<string, Value>>();
  private readonly labels = new Map<Value, string>();
  private readonly labelCounts = new Map<string, number>();

  /** `declaredValues` gives values to unknown text, by label. */
  constructor(
    readonly compilation: Compilation,
    readonly library: Library,
    private readonly declaredValues: Readonly<Record<string, string>> = {},
  ) {}

  /** False once the budget is spent. */
  step(at: Span): boolean {
    return ++this.steps <= LIMITS.evaluationSteps || this.stop(at);
  }

  /** Evaluates one call or constant deeper, or gives nothing past the limit. */
  descend<T>(at: Span, evaluate: () => T): T | undefined {
    if (this.depth >= LIMITS.callDepth) return void this.stop(at);
    const { conditions } = this;
    this.depth++;
    const result = evaluate();
    this.depth--;
    this.conditions = conditions;
    return result;
  }

  stop(at: Span): false {
    this.limitAt ??= placeOf(at);
    return false;
  }

  under<T>(condition: string, evaluate: () => T): T {
    return this.underAll([condition], evaluate);
  }

  underAll<T>(added: readonly string[], evaluate: () => T): T {
    const { conditions } = this;
    if (added.length > 0) this.conditions = [...conditions, ...added];
    const result = evaluate();
    this.conditions = conditions;
    return result;
  }

  unconditionally<T>(evaluate: () => T): T {
    const { conditions } = this;
    this.conditions = [];
    const result = evaluate();
    this.conditions = conditions;
    return result;
  }

  within<T>(module: Value | undefined, evaluate: () => T): T {
    const outer = this.module;
    this.module = module;
    const result = evaluate();
    this.module = outer;
    return result;
  }

  /** The same member of the same value is the same unknown each time, so routes that share it still meet. */
  unknownMember(target: Value | undefined, key: string, path: string): Value {
    return remember(
      remember(this.members, target, () => new Map<string, Value>()),
      key,
      () => unknown(path),
    );
  }

  /** A value as text, with a marker for what is not known. */
  textOf(value: Value, at: Span): Traced {
    if (value.kind === 'string') return value.text;
    if (value.kind === 'primitive') return derivedText(primitiveText(value.value), placeOf(at));
    if (value.kind === 'unknown' && value.memberName) return derivedText(value.memberName, placeOf(at));
    const label = remember(this.labels, value, () => {
      const plain = unknownLabel(value.kind === 'unknown' ? value.path : this.compilation.codeOf(at));
      const count = (this.labelCounts.get(plain) ?? 0) + 1;
      this.labelCounts.set(plain, count);
      return count === 1 ? plain : `${plain}.${count}`;
    });
    const declared = Object.hasOwn(this.declaredValues, label) ? this.declaredValues[label] : undefined;
    return declared === undefined ? unknownText(label, placeOf(at)) : derivedText(declared, placeOf(at));
  }
}

function primitiveText(value: number | boolean | null): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return String(value ?? '');
}
