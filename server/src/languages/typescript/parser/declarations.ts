/** Turns Babel's variables, functions, classes, enums and namespaces into the plain tree. */
import type * as Babel from '@babel/types';
import {
  DEFAULT_EXPORT,
  type ClassNode,
  type FunctionNode,
  type Member,
  type Node,
  type ParameterNode,
} from '../syntax';
import type { Converter } from './converter';

const ROLES = { method: 'method', get: 'getter', set: 'setter', constructor: 'constructor' } as const;

/** Nothing for a statement that is no declaration. */
export function declarationsOf(converter: Converter, node: Babel.Node): Node[] | undefined {
  const variable = (id: Babel.Node | null | undefined, value: Node | undefined): Node => {
    const range = converter.range(node);
    const target = converter.optional(id) ?? { kind: 'name', ...range, name: DEFAULT_EXPORT };
    return {
      kind: 'variable',
      start: range.start,
      end: range.end,
      target,
      value,
      type: id ? typeOf(converter, id) : undefined,
    };
  };
  switch (node.type) {
    case 'VariableDeclaration':
      return node.declare ? [] : node.declarations.map(({ id, init }) => variable(id, converter.optional(init)));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return [variable(node.id, converter.node(node))];
    case 'TSEnumDeclaration':
      return [variable(node.id, enumOf(converter, node))];
    case 'TSModuleDeclaration': {
      const statements = converter.statements(node.body?.type === 'TSModuleBlock' ? node.body.body : []);
      return node.declare ? [] : [variable(node.id, { kind: 'namespace', ...converter.range(node), statements })];
    }
    case 'ExportNamedDeclaration':
      return node.declaration ? (declarationsOf(converter, node.declaration) ?? []) : [];
    case 'ExportDefaultDeclaration':
      return declarationsOf(converter, node.declaration) ?? [variable(undefined, converter.node(node.declaration))];
    case 'TSExportAssignment':
      return [variable(undefined, converter.node(node.expression))];
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return [];
    default:
      return undefined;
  }
}

export function functionOf(converter: Converter, node: Babel.Function): FunctionNode {
  const { body } = node;
  const { start, end } = converter.range(node);
  return {
    kind: 'function',
    start,
    end,
    parameters: node.params
      .filter((parameter) => parameter.type !== 'Identifier' || parameter.name !== 'this')
      .map((parameter) => parameterOf(converter, parameter)),
    body:
      body.type === 'BlockStatement'
        ? converter.statements(body.body)
        : [{ kind: 'return', ...converter.range(body), value: converter.node(body) }],
    isArrow: node.type === 'ArrowFunctionExpression',
  };
}

export function classOf(converter: Converter, node: Babel.Class): ClassNode {
  return {
    kind: 'class',
    ...converter.range(node),
    name: node.id ? { ...converter.range(node.id), name: node.id.name } : undefined,
    decorators: converter.all(node.decorators ?? []),
    base: converter.optional(node.superClass),
    isAbstract: node.type === 'ClassDeclaration' && node.abstract === true,
    members: node.body.body.flatMap((member) => memberOf(converter, member) ?? []),
  };
}

function memberOf(converter: Converter, node: Babel.ClassBody['body'][number]): Member | undefined {
  if (node.type === 'StaticBlock' || node.type === 'TSIndexSignature' || node.type === 'TSDeclareMethod')
    return undefined;
  const isMethod = node.type === 'ClassMethod' || node.type === 'ClassPrivateMethod';
  const { start, end } = converter.range(node);
  return {
    start,
    end,
    role: isMethod ? ROLES[node.kind] : 'property',
    key: converter.key(node.key, 'computed' in node && node.computed),
    isStatic: node.static,
    decorators: converter.all(node.decorators ?? []),
    value: isMethod ? functionOf(converter, node) : converter.optional(node.value),
    type: typeOf(converter, node),
    isOptional: node.optional === true,
  };
}

function typeOf(converter: Converter, node: Babel.Node): string | undefined {
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? converter.codeOf(annotation.typeAnnotation) : undefined;
}

function parameterOf(converter: Converter, node: Babel.Function['params'][number]): ParameterNode {
  const whole = node.type === 'TSParameterProperty' ? node.parameter : node;
  const bare = whole.type === 'AssignmentPattern' ? whole.left : whole;
  const decorated = [node, bare].find((holder) => 'decorators' in holder && holder.decorators?.length);
  const target = converter.node(whole);
  const { start, end } = converter.range(node);
  return {
    start,
    end,
    // Babel's range of a name takes in its type.
    target: target.kind === 'name' ? { ...target, end: target.start + target.name.length } : target,
    decorators: converter.all((decorated && 'decorators' in decorated && decorated.decorators) || []),
    type: typeOf(converter, bare),
    isProperty: node.type === 'TSParameterProperty',
    isOptional: whole.type === 'AssignmentPattern' || ('optional' in bare && bare.optional === true),
  };
}

/** A namespace, so that a member can name an earlier one. */
function enumOf(converter: Converter, node: Babel.TSEnumDeclaration): Node {
  let next = 0;
  const statements = node.members.map(({ id, initializer }): Node => {
    const range = converter.range(id);
    if (initializer?.type === 'NumericLiteral') next = initializer.value;
    const value = converter.optional(initializer) ?? { kind: 'literal', ...range, value: next };
    next++;
    const name = id.type === 'Identifier' ? id.name : id.value;
    return { kind: 'variable', ...range, target: { kind: 'name', ...range, name }, value };
  });
  return { kind: 'namespace', ...converter.range(node), statements };
}
