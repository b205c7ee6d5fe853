/** What can be told about the expressions in a link from the code around it: their kind, their type and their text. */
import { scopeOf, type Scope } from '../../../../languages/csharp/compilation';
import { evaluate } from '../../../../languages/csharp/evaluation/expressions';
import { newFrame } from '../../../../languages/csharp/evaluation/frame';
import type { Machine } from '../../../../languages/csharp/evaluation/machine';
import { unknown } from '../../../../languages/csharp/evaluation/values';
import { fieldsOf } from '../../../../languages/csharp/hierarchy';
import { heldBy, localIn, type Locals } from '../../../../languages/csharp/locals';
import { dottedName, lastName, placeOf, type Expression, type TypeRef } from '../../../../languages/csharp/syntax';
import { walk } from '../../../../languages/csharp/walk';
import { derivedText, type Traced } from '../../../../text/traced';
import { isValueTypeName, typeNameOf } from '../../binding/types';

export interface Surroundings {
  readonly machine: Machine;
  /** Of the whole file. */
  readonly text: string;
  /** It parses the whole body. */
  readonly locals?: () => Locals | undefined;
  scope(): Scope;
}

/** As far as overloads differ by it. */
export type Kind = 'string' | 'null' | 'scalar' | 'object' | 'context' | 'form-method' | 'lambda' | 'unknown';

const LONGEST_CHAIN = 8;

export function kindOf(around: Surroundings, written: Expression): Kind {
  const expression = followed(around, written);
  if (expression.kind === 'string' || isNameOf(expression)) return 'string';
  if (expression.kind === 'constant') return expression.value === null ? 'null' : 'scalar';
  if (expression.kind === 'new') return 'object';
  if (expression.kind === 'lambda') return 'lambda';
  if (expression.kind === 'conditional')
    return [expression.whenTrue, expression.whenFalse].some((branch) => kindOf(around, branch) === 'string')
      ? 'string'
      : 'unknown';
  const path = dottedName(expression) ?? '';
  if (/(^|\.)FormMethod\.\w+$/.test(path)) return 'form-method';
  if (/^[sS]tring\.Empty$/.test(path)) return 'string';
  if (/HttpContext$/i.test(path)) return 'context';
  const type = typeOf(around, expression);
  const name = type ? typeNameOf(type.type) : '';
  if (/^[sS]tring$/.test(name)) return 'string';
  if (name === 'HttpContext' || (!type && /^(context|ctx)$/.test(path))) return 'context';
  if (name === 'RouteValueDictionary') return 'object';
  return isValueTypeName(name) ? 'scalar' : 'unknown';
}

/** The declared type of a variable, a field or a property. */
export function typeOf(
  around: Surroundings,
  expression: Expression,
  depth: number = 0,
): { type: TypeRef; scope: Scope } | undefined {
  if (depth > LONGEST_CHAIN) return undefined;
  const { compilation } = around.machine;
  const scope = around.scope();
  if (expression.kind === 'new') return expression.type && { type: expression.type, scope };
  if (expression.kind !== 'name' && expression.kind !== 'member') return undefined;
  const local = expression.kind === 'name' ? localIn(around.locals?.(), expression.name) : undefined;
  if (local?.type && local.type.name !== 'var') return { type: local.type, scope };
  const initialiser = local?.writes[0]?.value;
  if (local) return initialiser && typeOf(around, initialiser, depth + 1);
  const target = expression.kind === 'member' ? expression.target : undefined;
  const outer = target && typeOf(around, target, depth + 1);
  const owner = outer
    ? compilation.resolveType(outer.type.name, outer.type.typeArguments.length, outer.scope)
    : !target || dottedName(target) === 'this'
      ? scope.type && compilation.symbolOf(scope.type)
      : undefined;
  if (!owner || outer?.type.isArray) return undefined;
  const [field] = fieldsOf(compilation, owner, expression.name);
  if (field) return field.declaration.type && { type: field.declaration.type, scope: field.scope };
  const record = owner.parts.find(({ isRecord, primaryParameters }) => isRecord && primaryParameters.length > 0);
  const type = record?.primaryParameters.find(({ name }) => name === expression.name)?.type;
  return record && type && { type, scope: scopeOf(record) };
}

/** The initialiser of a local variable that holds a literal or an anonymous object, neither of which can change. */
export function followed(around: Surroundings, expression: Expression): Expression {
  const value = onlyValueOf(around, expression);
  const isFixed = value && (value.kind === 'string' || isNameOf(value) || (value.kind === 'new' && !value.type));
  return isFixed ? value : expression;
}

/** Of a local variable that is written once. */
export function onlyValueOf({ locals }: Surroundings, expression: Expression): Expression | undefined {
  const held = expression.kind === 'name' ? heldBy(locals?.(), expression) : undefined;
  return held?.isOnly ? held.value : undefined;
}

/** With markers for what is known only at run time. */
export function textOf(around: Surroundings, written: Expression): Traced {
  const expression = followed(around, written);
  const [literal, more] = expression.kind === 'string' ? expression.parts : [];
  if (literal && !more && 'pieces' in literal) return literal;
  const named = expression.kind === 'call' && isNameOf(expression) && lastNameOf(expression.arguments[0]?.value);
  if (named) return derivedText(named, placeOf(expression));
  const { machine } = around;
  const frame = newFrame(machine, around.scope());
  walk([expression], (node) => {
    if (node.kind === 'name' && localIn(around.locals?.(), node.name))
      frame.variables.set(node.name, unknown(node.name));
  });
  return machine.textOf(evaluate(frame, expression), expression);
}

export function lastNameOf(expression: Expression | undefined): string {
  const named = expression?.kind === 'call' ? expression.target : expression;
  return named && 'name' in named ? lastName(named.name) : '';
}

function isNameOf(expression: Expression): boolean {
  return expression.kind === 'call' && dottedName(expression.target) === 'nameof';
}
