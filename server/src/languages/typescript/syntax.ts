/** The plain tree of a TypeScript or JavaScript file. Types, `await`, `as` and parentheses leave no node. */
import type { Range, SourceFile } from '../../text/span';
import type { Traced } from '../../text/traced';

export interface ScriptFile extends SourceFile {
  readonly statements: readonly Node[];
  /** The modules of its `import` and `export … from` statements that are not for types alone, in order. */
  readonly loads: readonly string[];
  /** Whether it exports through `module.exports`, `exports` or `export =`. */
  readonly isCommonJs: boolean;
  /** The interfaces and type aliases at its top, by name. */
  readonly types: ReadonlyMap<string, TypeDeclaration>;
  /** By local name. A `require` at the top counts too. */
  readonly imports: ReadonlyMap<string, Imported>;
  /** By exported name: a local name, or what another module exports. */
  readonly exports: ReadonlyMap<string, string | Imported>;
  /** What CommonJS exports with no local name, by the name that stands for it in `exports`: `*list*`. */
  readonly exportedValues: ReadonlyMap<string, Node>;
  /** The modules of `export * from`. */
  readonly starExports: readonly string[];
  /** Whether half-typed code had to be mended or left out, so that the tree may lack something. */
  readonly isDamaged: boolean;
  /** Where parsing got stuck, if no mending helped. The tree is then empty. */
  readonly stuckAt?: number;
  /** The offset at which the nesting limit was first reached. */
  readonly tooDeep?: number;
  /** Where the first code was left out because the file holds too much. */
  readonly tooLarge?: number;
}

/** Its range is that of the body, or of what stands after `=`. */
export interface TypeDeclaration extends Range {
  /** What it extends, as written. */
  readonly bases: readonly string[];
}

export interface Imported {
  readonly module: string;
  /** `default`, or `*` for the whole module. */
  readonly name: string;
}

/** The local name of `export default <expression>`. */
export const DEFAULT_EXPORT = '*default*';

export type Node = Range &
  (
    | { readonly kind: 'string'; readonly text: Traced }
    /** A template literal with holes. The even parts are strings, and may be empty. */
    | { readonly kind: 'template'; readonly parts: readonly Node[] }
    | { readonly kind: 'literal'; readonly value: number | boolean | null }
    | { readonly kind: 'regex'; readonly pattern: string; readonly flags: string }
    /** Also `this`, `super`, `undefined` and the `import` of `import(…)`. */
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'member'; readonly object: Node; readonly key: Key }
    | { readonly kind: 'call'; readonly callee: Node; readonly arguments: readonly Node[]; readonly isNew: boolean }
    | { readonly kind: 'array'; readonly items: readonly Node[] }
    | { readonly kind: 'object'; readonly properties: readonly Property[] }
    | { readonly kind: 'spread'; readonly value: Node }
    /** Unary, binary and assignment operators as written, and `?:`. In a pattern, `=` gives a default. */
    | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Node[] }
    | FunctionNode
    | ClassNode
    /** One declarator, or the declaration of a function, class, enum or namespace. `target` is a name or a pattern. */
    | { readonly kind: 'variable'; readonly target: Node; readonly value?: Node; readonly type?: string }
    | { readonly kind: 'return'; readonly value?: Node }
    | { readonly kind: 'throw' | 'break' | 'continue'; readonly value?: Node }
    | { readonly kind: 'if'; readonly test: Node; readonly then: Node; readonly otherwise?: Node }
    | { readonly kind: 'switch'; readonly subject: Node; readonly cases: readonly SwitchCase[] }
    /** `overKeys` is set for `for … in`. */
    | {
        readonly kind: 'for-of';
        readonly target: Node;
        readonly items: Node;
        readonly body: Node;
        readonly overKeys?: boolean;
      }
    /** An enum is a namespace of its members. */
    | { readonly kind: 'block' | 'namespace'; readonly statements: readonly Node[] }
    /** Code that may run any number of times (other loops, `catch`), JSX, and whatever else has no node of its own. */
    | { readonly kind: 'other'; readonly children: readonly Node[]; readonly loop?: Loop }
  );

/** A `for` or a `while`. Its parts are among its node's children. */
export interface Loop {
  readonly setUp: readonly Node[];
  readonly test: Node;
  readonly update?: Node;
  readonly body: Node;
}

export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

/** `a.name` and `{ name: … }` have a plain name; `a[key]` and `{ 'name': … }` have an expression. */
export type Key = (Range & { readonly kind: 'key'; readonly name: string }) | Node;

export interface Property {
  /** Absent for a spread. */
  readonly key?: Key;
  readonly value: Node;
}

interface SwitchCase {
  readonly test?: Node;
  readonly statements: readonly Node[];
}

export interface FunctionNode extends Range {
  readonly kind: 'function';
  readonly parameters: readonly ParameterNode[];
  /** The body of `x => y` is one `return`. */
  readonly body: readonly Node[];
  readonly isArrow: boolean;
}

export interface ParameterNode extends Range {
  /** A name, a pattern, a spread, or `=` with a default. */
  readonly target: Node;
  readonly decorators: readonly Node[];
  /** As written. */
  readonly type?: string;
  readonly isOptional: boolean;
  /** Whether it also declares a property: `constructor(private config: Config)`. */
  readonly isProperty: boolean;
}

export interface ClassNode extends Range {
  readonly kind: 'class';
  readonly name?: Range & { readonly name: string };
  /** The expressions after each `@`, from the top down. */
  readonly decorators: readonly Node[];
  readonly base?: Node;
  readonly isAbstract: boolean;
  readonly members: readonly Member[];
}

/** Its range takes in its decorators. */
export interface Member extends Range {
  readonly role: 'method' | 'getter' | 'setter' | 'constructor' | 'property';
  readonly key: Key;
  readonly isStatic: boolean;
  readonly decorators: readonly Node[];
  readonly value?: Node;
  /** That of a property, as written. */
  readonly type?: string;
  readonly isOptional?: boolean;
}

export function keyName(key: Key | undefined): string | undefined {
  if (key?.kind === 'key') return key.name;
  if (key?.kind === 'literal') return String(key.value);
  return key?.kind === 'string' ? key.text.value : undefined;
}

/** The names that a name or a pattern binds. */
export function declaredNames(target: Node | undefined): string[] {
  if (target?.kind === 'name') return [target.name];
  if (target?.kind === 'array') return target.items.flatMap(declaredNames);
  if (target?.kind === 'object') return target.properties.flatMap(({ value }) => declaredNames(value));
  if (target?.kind === 'spread') return declaredNames(target.value);
  return target?.kind === 'operation' ? declaredNames(target.operands[0]) : [];
}
