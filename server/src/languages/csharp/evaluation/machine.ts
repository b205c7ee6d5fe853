/**
 * The state of one reading of an application's code. Nothing is ever run: expressions are evaluated over known values
 * and unknown ones, and both sides of a branch are read unless its condition is known.
 */
import { remember } from '../../../text/keyed';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { derivedText, type Traced } from '../../../text/traced';
import { Evaluation, type DeclaredValues } from '../../evaluation/evaluation';
import type { Unnamed } from '../../evaluation/labels';
import type { Compilation, TypeSymbol } from '../compilation';
import { placeOf, type Field } from '../syntax';
import type { Frame } from './frame';
import type { Call, FunctionValue, ObjectValue, Unknown, Value } from './values';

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

export class Machine extends Evaluation {
  readonly statics = new Map<Field, Value>();
  /** Methods and lambdas that have been followed. */
  readonly visited = new Set<FunctionValue['code']>();
  /** The module being read, among several that are called in an order which source does not show. */
  module: Value | undefined;
  /** The members that code has set or changed on objects which are not known, by name. */
  readonly unknownWrites = new Set<string>();
  private depth = 0;
  private readonly members = new Map<Value | undefined, Map<string, Value>>();

  constructor(
    readonly compilation: Compilation,
    readonly library: Library,
    declared: DeclaredValues = {},
    owner?: string,
  ) {
    super(declared, owner);
  }

  /** Evaluates one call or constant deeper, or gives nothing past the limit. */
  descend<T>(at: Span, evaluate: () => T, mayMapRoutes: boolean = false): T | undefined {
    if (this.depth >= LIMITS.callDepth) return void this.stop(at, 'depth', mayMapRoutes);
    this.depth++;
    const result = this.under([], evaluate);
    this.depth--;
    return result;
  }

  underAll<T>(added: readonly string[], evaluate: () => T): T {
    return this.under(added, evaluate);
  }

  within<T>(module: Value | undefined, evaluate: () => T): T {
    const outer = this.module;
    this.module = module;
    const result = evaluate();
    this.module = outer;
    return result;
  }

  /**
   * The same member of the same value is the same unknown each time, so routes that share it still meet.
   * `isWhole` says that the path leaves out nothing that tells it from other members.
   */
  unknownMember(target: Value | undefined, key: string, path: string, isWhole: boolean = true): Value {
    const isShared = isWhole && (!target || (target.kind === 'unknown' && target.isShared));
    return remember(
      remember(this.members, target, () => new Map<string, Value>()),
      key,
      (): Value => ({ kind: 'unknown', path, isShared }),
    );
  }

  /** A value as text, with a marker for what is not known. */
  textOf(value: Value, at: Span): Traced {
    if (value.kind === 'string') return value.text;
    if (value.kind === 'primitive') return derivedText(primitiveText(value.value), placeOf(at));
    if (value.kind === 'unknown' && value.memberName) return derivedText(value.memberName, placeOf(at));
    const unnamed =
      value.kind === 'unknown' ? unnamedOf(value) : { code: this.compilation.codeOf(at), identity: value };
    return this.unknownText(unnamed, placeOf(at));
  }
}

export function unnamedOf(value: Unknown): Unnamed {
  return { code: value.path, identity: value.isShared ? undefined : value, origin: value.origin };
}

function primitiveText(value: number | boolean | null): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return String(value ?? '');
}
