/** The tree of a C# file: plain data, holding only what routing can depend on. Every node is its own span. */
import type { Span } from '../../text/span';
import type { Traced } from '../../text/traced';

export interface CSharpFile {
  readonly path: string;
  /** With directives and the branches of `#if` that are off replaced by spaces. */
  readonly text: string;
  readonly globalUsings: readonly Using[];
  /** Nested types too. */
  readonly types: readonly TypeDeclaration[];
  readonly topLevel: { readonly statements: readonly Statement[]; readonly scope: Namespace };
  readonly assemblyAttributes: readonly Attribute[];
  /** Branches of `#if` that depend on the build's configuration. */
  readonly regions: readonly (Span & { readonly condition: string })[];
  /** Where the nesting limit stopped the parser. */
  readonly tooDeep?: Span;
}

export interface Namespace {
  /** Dotted and in full; empty for the file itself. */
  readonly name: string;
  readonly usings: readonly Using[];
  readonly outer?: Namespace;
}

export interface Using {
  readonly target: TypeRef;
  readonly alias?: string;
  readonly isStatic: boolean;
}

export interface TypeRef extends Span {
  /** Dotted as written, without type arguments. A tuple is `ValueTuple`. */
  readonly name: string;
  readonly typeArguments: readonly TypeRef[];
  readonly isNullable: boolean;
  readonly isArray: boolean;
}

export interface Attribute extends Span {
  readonly type: TypeRef;
  readonly arguments: readonly Argument[];
  /** `Name = "x"`. */
  readonly properties: readonly Initializer[];
}

interface Declared extends Span {
  readonly name: string;
  readonly nameAt: Span;
  readonly attributes: readonly Attribute[];
  readonly modifiers: readonly string[];
}

export interface TypeDeclaration extends Declared {
  readonly kind: 'class' | 'struct' | 'interface' | 'enum';
  readonly namespace: Namespace;
  readonly outer?: TypeDeclaration;
  readonly typeParameters: readonly string[];
  readonly bases: readonly TypeRef[];
  /** A primary constructor is listed here too, without a body. */
  readonly constructors: readonly Method[];
  readonly primaryParameters: readonly Parameter[];
  readonly isRecord: boolean;
  readonly methods: readonly Method[];
  /** Constants, fields, properties and enum members. */
  readonly fields: readonly Field[];
}

/** A method, constructor or local function. An extension property is the method `get_Name`. */
export interface Method extends Declared {
  readonly returnType?: TypeRef;
  readonly typeParameters: readonly string[];
  readonly parameters: readonly Parameter[];
  /** For a static member of an `extension(…)` block: the name of the type that it is called on. */
  readonly extended?: string;
  /** A constructor's `: base(…)` or `: this(…)`. */
  readonly chain?: { readonly to: 'base' | 'this'; readonly arguments: readonly Argument[] };
  readonly body?: Body;
}

export interface Parameter extends Declared {
  /** Absent in a lambda that leaves it out. */
  readonly type?: TypeRef;
  readonly defaultValue?: Expression;
}

export interface Field extends Declared {
  readonly type?: TypeRef;
  readonly isProperty: boolean;
  readonly isSettable: boolean;
  /** Its initialiser, or its getter. */
  readonly value?: Body;
  /** For a property whose accessors use `field`, and whose `value` is then its getter. */
  readonly backing?: { readonly initial?: Body; readonly setter?: Body };
}

/** Code that is parsed only when it is asked for: see `statementsOf`. An expression reads as one `return`. */
export interface Body extends Span {
  readonly form: 'block' | 'expression';
  /** The text of the whole file. */
  readonly text: string;
}

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

/** `Name = value`, `[key] = value`, or a bare item of a collection initialiser. */
export interface Initializer {
  readonly name?: string;
  readonly nameAt?: Span;
  readonly key?: Expression;
  readonly value: Expression;
}

export type Expression = Span &
  (
    | { readonly kind: 'string'; readonly parts: readonly (Traced | Expression)[] }
    | { readonly kind: 'constant'; readonly value: number | boolean | null }
    | { readonly kind: 'name'; readonly name: string; readonly typeArguments: readonly TypeRef[] }
    | {
        readonly kind: 'member';
        readonly target: Expression;
        readonly name: string;
        readonly nameAt: Span;
        readonly typeArguments: readonly TypeRef[];
      }
    | { readonly kind: 'call'; readonly target: Expression; readonly arguments: readonly Argument[] }
    | { readonly kind: 'index'; readonly target: Expression; readonly arguments: readonly Argument[] }
    /** Without a type it is anonymous, or takes its type from where it stands. */
    | {
        readonly kind: 'new';
        readonly type?: TypeRef;
        readonly arguments: readonly Argument[];
        readonly initializers: readonly Initializer[];
      }
    /** An array, a collection expression or a tuple. A spread item is a unary `..`. */
    | { readonly kind: 'list'; readonly items: readonly Expression[] }
    | {
        readonly kind: 'lambda';
        readonly attributes: readonly Attribute[];
        readonly parameters: readonly Parameter[];
        readonly statements: readonly Statement[];
      }
    | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
    /** Assignments too. */
    | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
    | {
        readonly kind: 'conditional';
        readonly condition: Expression;
        readonly whenTrue: Expression;
        readonly whenFalse: Expression;
      }
    | { readonly kind: 'typeof'; readonly type: TypeRef }
    /** Anything else, such as a pattern, a query or broken code. */
    | { readonly kind: 'other'; readonly children: readonly Expression[] }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export type Statement = Span &
  (
    | { readonly kind: 'expression'; readonly expression: Expression }
    | {
        readonly kind: 'local';
        readonly name: string;
        readonly nameAt: Span;
        readonly type: TypeRef;
        readonly value?: Expression;
      }
    | { readonly kind: 'function'; readonly method: Method }
    | { readonly kind: 'block'; readonly statements: readonly Statement[] }
    | {
        readonly kind: 'if';
        readonly condition: Expression;
        readonly whenTrue: Statement;
        readonly whenFalse?: Statement;
      }
    | {
        readonly kind: 'foreach';
        readonly name: string;
        readonly type?: TypeRef;
        readonly items: Expression;
        readonly body: Statement;
      }
    /** `for`, `while` and `do`. */
    | { readonly kind: 'loop'; readonly header: readonly Statement[]; readonly body: Statement }
    | { readonly kind: 'switch'; readonly subject: Expression; readonly sections: readonly SwitchSection[] }
    /** `finally` is the end of `body`. */
    | { readonly kind: 'try'; readonly body: readonly Statement[]; readonly catches: readonly Statement[] }
    | {
        readonly kind: 'jump';
        readonly keyword: 'return' | 'throw' | 'break' | 'continue' | 'yield';
        readonly value?: Expression;
      }
  );

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export interface SwitchSection {
  /** Empty for `default`. */
  readonly labels: readonly Expression[];
  readonly statements: readonly Statement[];
}

export function lastName(dotted: string): string {
  // `lastIndexOf` is several times slower than `includes`, and most names have no dot.
  return dotted.includes('.') ? dotted.slice(dotted.lastIndexOf('.') + 1) : dotted;
}

/** `a.b.c` for an expression made of names alone. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind !== 'member') return undefined;
  const target = dottedName(expression.target);
  return target && `${target}.${expression.name}`;
}

/** Just the place of a node, so that what keeps it does not keep the tree. */
export function placeOf({ file, start, end }: Span): Span {
  return { file, start, end };
}
