/** Turns Babel's expressions and statements into the plain tree. */
import type * as Babel from '@babel/types';
import { LIMITS } from '../../../text/limits';
import type { Range, SourceFile } from '../../../text/span';
import type { Key, Node, Property } from '../syntax';
import { classOf, declarationsOf, functionOf } from './declarations';
import { originalOffset, type Parsed } from './recovery';
import { literalAt, traceString } from './strings';

export class Converter {
  /** Where a chain of calls or operators first went past the nesting limit. */
  tooDeep: number | undefined;
  private depth = 0;

  constructor(
    readonly file: SourceFile,
    private readonly insertions: Parsed['insertions'],
  ) {}

  range({ start, end }: Babel.Node): Range {
    return { start: originalOffset(this.insertions, start ?? 0), end: originalOffset(this.insertions, end ?? 0) };
  }

  codeOf(node: Babel.Node): string {
    const { start, end } = this.range(node);
    return this.file.text.slice(start, end);
  }

  node(node: Babel.Node): Node {
    const { start, end } = this.range(node);
    const converted = ++this.depth > LIMITS.nesting ? undefined : this.convert(node, start, end);
    this.depth--;
    if (!converted) this.tooDeep ??= start;
    return converted ?? { kind: 'other', start, end, children: [] };
  }

  optional(node: Babel.Node | null | undefined): Node | undefined {
    return node ? this.node(node) : undefined;
  }

  all(nodes: readonly (Babel.Node | null | undefined)[]): Node[] {
    return nodes.map((node) => this.optional(node) ?? { kind: 'literal', start: 0, end: 0, value: null });
  }

  /** Babel leaves a hole for `namespace` or `module` before a keyword. */
  statements(nodes: readonly (Babel.Node | undefined)[]): Node[] {
    return nodes.flatMap((node) => (node ? (declarationsOf(this, node) ?? this.node(node)) : []));
  }

  key(node: Babel.Node, isComputed: boolean | undefined): Key {
    if (node.type === 'PrivateName') return { kind: 'key', ...this.range(node), name: `#${node.id.name}` };
    if (node.type !== 'Identifier' || isComputed) return this.node(node);
    const { start, end } = this.range(node);
    return { kind: 'key', start, end, name: node.name };
  }

  private convert(node: Babel.Node, start: number, end: number): Node {
    switch (node.type) {
      case 'Identifier':
        return { kind: 'name', start, end, name: node.name };
      case 'ThisExpression':
      case 'Super':
      case 'Import':
        return { kind: 'name', start, end, name: this.file.text.slice(start, end) };
      case 'StringLiteral': {
        const literal = literalAt(this.file, { start, end });
        return { kind: 'string', start, end, text: traceString(this.file, literal, literal.content) };
      }
      case 'TemplateLiteral':
        return this.template(node, start, end);
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return { kind: 'literal', start, end, value: node.value };
      case 'NullLiteral':
        return { kind: 'literal', start, end, value: null };
      case 'RegExpLiteral':
        return { kind: 'regex', start, end, pattern: node.pattern, flags: node.flags };
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return {
          kind: 'member',
          start,
          end,
          object: this.node(node.object),
          key: this.key(node.property, node.computed),
        };
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression': {
        const isNew = node.type === 'NewExpression';
        return { kind: 'call', start, end, callee: this.node(node.callee), arguments: this.all(node.arguments), isNew };
      }
      case 'ArrayExpression':
      case 'ArrayPattern':
        return { kind: 'array', start, end, items: this.all(node.elements) };
      case 'ObjectExpression':
      case 'ObjectPattern':
        return { kind: 'object', start, end, properties: node.properties.map((item) => this.property(item)) };
      case 'SpreadElement':
      case 'RestElement':
        return { kind: 'spread', start, end, value: this.node(node.argument) };
      case 'UnaryExpression':
      case 'UpdateExpression':
        return { kind: 'operation', start, end, operator: node.operator, operands: [this.node(node.argument)] };
      case 'BinaryExpression':
      case 'LogicalExpression':
      case 'AssignmentExpression':
        return { kind: 'operation', start, end, operator: node.operator, operands: this.all([node.left, node.right]) };
      case 'AssignmentPattern':
        return { kind: 'operation', start, end, operator: '=', operands: this.all([node.left, node.right]) };
      case 'ConditionalExpression': {
        const operands = this.all([node.test, node.consequent, node.alternate]);
        return { kind: 'operation', start, end, operator: '?:', operands };
      }
      case 'AwaitExpression':
        return this.node(node.argument);
      case 'ExpressionStatement':
      case 'Decorator':
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
      case 'TSTypeAssertion':
      case 'TSInstantiationExpression':
        return this.node(node.expression);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return functionOf(this, node);
      case 'ClassExpression':
      case 'ClassDeclaration':
        return classOf(this, node);
      default:
        return this.statement(node, start, end);
    }
  }

  private statement(node: Babel.Node, start: number, end: number): Node {
    switch (node.type) {
      case 'BlockStatement':
        return { kind: 'block', start, end, statements: this.statements(node.body) };
      case 'ReturnStatement':
        return { kind: 'return', start, end, value: this.optional(node.argument) };
      case 'ThrowStatement':
        return { kind: 'throw', start, end, value: this.node(node.argument) };
      case 'BreakStatement':
      case 'ContinueStatement':
        return { kind: node.type === 'BreakStatement' ? 'break' : 'continue', start, end };
      case 'IfStatement': {
        const [test, then] = [this.node(node.test), this.body(node.consequent, end)];
        return { kind: 'if', start, end, test, then, otherwise: this.optional(node.alternate) };
      }
      case 'SwitchStatement': {
        const cases = node.cases.map(({ test, consequent }) => ({
          test: this.optional(test),
          statements: this.statements(consequent),
        }));
        return { kind: 'switch', start, end, subject: this.node(node.discriminant), cases };
      }
      case 'ForStatement':
      case 'WhileStatement': {
        const [init, next] = node.type === 'ForStatement' ? [node.init, node.update] : [];
        const setUp = this.statements(init ? [init] : []);
        const [test, update, body] = [this.optional(node.test), this.optional(next), this.body(node.body, end)];
        const children = [...setUp, test, update, body].filter((child) => child !== undefined);
        return { kind: 'other', start, end, children, loop: test && { setUp, test, update, body } };
      }
      case 'ForInStatement':
      case 'ForOfStatement': {
        const target = this.node(
          (node.left.type === 'VariableDeclaration' && node.left.declarations[0]?.id) || node.left,
        );
        const [items, body] = [this.node(node.right), this.body(node.body, end)];
        return { kind: 'for-of', start, end, target, items, body, overKeys: node.type === 'ForInStatement' };
      }
      case 'TryStatement':
        return { kind: 'block', start, end, statements: this.statements(childrenOf(node)) };
      default:
        return { kind: 'other', start, end, children: this.statements(childrenOf(node)) };
    }
  }

  private body(node: Babel.Statement | undefined, end: number): Node {
    return this.optional(node) ?? { kind: 'block', start: end, end, statements: [] };
  }

  private template({ quasis, expressions }: Babel.TemplateLiteral, start: number, end: number): Node {
    const literal = literalAt(this.file, { start, end });
    const parts = quasis.flatMap((quasi, index): Node[] => {
      const range = this.range(quasi);
      const text: Node = { kind: 'string', ...range, text: traceString(this.file, literal, range) };
      const hole = expressions[index];
      return hole ? [text, this.node(hole)] : [text];
    });
    return parts.length === 1 && parts[0] ? { ...parts[0], start, end } : { kind: 'template', start, end, parts };
  }

  private property(node: Babel.ObjectMember | Babel.SpreadElement | Babel.RestElement): Property {
    if (node.type === 'SpreadElement' || node.type === 'RestElement') return { value: this.node(node) };
    const value = node.type === 'ObjectMethod' ? functionOf(this, node) : this.node(node.value);
    return { key: this.key(node.key, node.computed), value };
  }
}

/** Without types, which hold no code. */
function childrenOf(node: Babel.Node): Babel.Node[] {
  if (node.type.startsWith('TS')) return [];
  const isNode = (value: unknown): value is Babel.Node =>
    typeof value === 'object' && value !== null && 'type' in value;
  return Object.values(node).flat().filter(isNode);
}
