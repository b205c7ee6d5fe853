/**
 * The state of one reading of an application's code. Nothing is ever run: expressions are evaluated over known values
 * and unknown ones, and both sides of a branch are read unless its condition is known.
 */
import { remember } from '../../../text/keyed';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { derivedText, type Traced } from '../../../text/traced';
import type { Alternative } from '../../evaluation/conditions';
import { Evaluation, type DeclaredValues } from '../../evaluation/evaluation';
import type { Labels } from '../../evaluation/labels';
import type { Compilation, TypeSymbol } from '../compilation';
import { placeOf, type Field, type Namespace, type TypeDeclaration } from '../syntax';
import type { Frame } from './frame';
import { optionsOf } from './options';
import {
  unnamedOf,
  type Call,
  type FunctionValue,
  type ObjectValue,
  type Option,
  type Setting,
  type Value,
} from './values';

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
  /** Whether a call on a framework's object is made once for each string that an argument may be, under its conditions. */
  expands?(call: Call): boolean;
  /** The values that the application's files give a setting. Without this, a setting is as unknown as anything else. */
  stored?(setting: Setting): readonly Alternative<Traced>[];
}

export class Machine extends Evaluation {
  readonly statics = new Map<Field, Value>();
  /** Methods and lambdas that have been followed. */
  readonly visited = new Set<FunctionValue['code']>();
  /** The module being read, among several that are called in an order which source does not show. */
  module: Value | undefined;
  /** The members that code has set or changed on objects which are not known, by name. */
  readonly unknownWrites = new Set<string>();
  /** For a condition that tests a value with options: how it comes out for each of them. */
  readonly outcomes: Map<string, readonly Option[]> = new Map();
  /** The section that `Configure<T>(section)` binds to each class of options, by its name. */
  readonly boundSections: Map<string, Setting> = new Map();
  /** Whether a file mentions one of the library's words. */
  readonly startUpFiles: Map<string, boolean> = new Map();
  readonly visibleTypes: Map<TypeDeclaration | Namespace, readonly TypeSymbol[]> = new Map();
  /** The statements and expressions being evaluated, which must not use up the stack. */
  nesting = 0;
  readonly home: () => Labels = () => this.labels;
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

  /** A value as text, with the default of a setting, and a marker for what is not known. */
  textOf(value: Value, at: Span): Traced {
    const [only, other] = optionsOf(this, value, at) ?? [];
    return this.markedText(only && !other && only.conditions.length === 0 ? only.value : value, at);
  }

  /** As `textOf`, with a marker for a setting too. */
  markedText(value: Value, at: Span): Traced {
    if (value.kind === 'string') return value.text;
    if (value.kind === 'primitive') return derivedText(primitiveText(value.value), placeOf(at));
    if (value.kind === 'unknown' && value.memberName) return derivedText(value.memberName, placeOf(at));
    const unnamed =
      value.kind === 'unknown' ? unnamedOf(value) : { code: this.compilation.codeOf(at), identity: value };
    return this.unknownText(unnamed, placeOf(at));
  }
}

function primitiveText(value: number | boolean | null): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return String(value ?? '');
}
