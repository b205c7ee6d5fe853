/** Finds what a name or a member access stands for. */
import { remember } from '../../../text/keyed';
import { scopeOf, type Scope, type TypeSymbol } from '../compilation';
import { fieldsOf, lineageOf, methodsOf, type Member } from '../hierarchy';
import { dottedName, type ExpressionOf, type Field } from '../syntax';
import { builtInMember } from './built-ins';
import { boundSetting, memberSetting } from './built-ins/configuration';
import { extensionProperty } from './dispatch';
import { evaluate } from './expressions';
import { fieldNamed, fieldValue, isLeftNull } from './fields';
import { typeValueOf, variableOf, type Frame } from './frame';
import { invoke } from './invocation';
import type { Machine } from './machine';
import { stateOf } from './objects';
import { lateText, outlined } from './outlines';
import { isNull, NULL, unknown, unnamedOf, type ObjectValue, type TypeValue, type Unknown, type Value } from './values';

export function nameValue(frame: Frame, expression: ExpressionOf<'name'>): Value {
  const { name } = expression;
  const { machine, self } = frame;
  const variable = variableOf(frame, name);
  if (variable) return variable;
  if (name === 'this' || name === 'base') return self ?? unknown(name);
  const own = self && objectMember(machine, self, name);
  if (own) return own;
  for (const type of visibleTypes(frame)) {
    const member = staticMember(machine, type, name);
    if (member) return member;
  }
  const type = typeValueOf(frame, expression);
  return type.symbol ? type : machine.unknownMember(undefined, type.written, type.written);
}

/** Whether a name stands for a member of the types around the code, which would hide a type of that name. */
export function isMemberName(frame: Frame, name: string): boolean {
  const { machine, self } = frame;
  const types = [...(self?.type?.symbol ? [self.type.symbol] : []), ...visibleTypes(frame)];
  return (
    types.some((type) => fieldsOf(machine.compilation, type, name).length > 0) || self?.state?.fields.has(name) === true
  );
}

export function evaluateMember(frame: Frame, expression: ExpressionOf<'member'>): Value {
  const read = (): Value => memberOf(frame, evaluate(frame, expression.target), expression);
  return outlined(frame, expression) === 'text' ? lateText(frame, expression, read) : read();
}

function memberOf(frame: Frame, target: Value, expression: ExpressionOf<'member'>): Value {
  const { machine } = frame;
  const { name } = expression;
  if (skipsNull(frame, target, expression)) return target;
  const known = knownMember(frame, target, expression);
  if (known) return known;
  const path = `${target.kind === 'unknown' ? target.path : (dottedName(expression.target) ?? '')}.${name}`;
  return (
    builtInMember(machine, target, name, expression) ??
    machine.library.constant?.(path) ??
    (target.kind === 'unknown' && target.assembly && name.endsWith('Types') ? { ...target, path } : undefined) ??
    extensionProperty(frame, target, expression) ??
    memberSetting(machine, target, name, machine.unknownMember(target, name, path))
  );
}

/** `x?.y` is null if `x` is, and so is the rest of its chain. */
export function skipsNull({ machine }: Frame, target: Value, member: ExpressionOf<'member'>): boolean {
  return isNull(target) && /\?\s*\./.test(machine.compilation.codeOf(member));
}

/** A field, property or method of an object, or nothing if it has none that can be seen. */
export function objectMember(machine: Machine, object: ObjectValue, name: string): Value | undefined {
  const symbol = object.type?.symbol;
  const field = symbol && fieldNamed(machine, symbol, name);
  if (field && isStatic(field)) return staticValue(machine, field);
  if (object.hasEscaped && field?.declaration.isSettable)
    return boundSetting(machine, object, name, machine.unknownMember(object, name, `${symbol?.name}.${name}`));
  const { fields } = stateOf(machine, object);
  const stored = fields.get(name);
  if (stored?.kind === 'string' && field?.declaration.backing) return fieldValue(machine, field, object, stored);
  if (stored || !field) return stored ?? (symbol && methodGroup(machine, symbol, name, object));
  // The entry keeps a member that refers to itself from looping.
  fields.set(name, unknown(`${symbol?.name}.${name}`));
  const value = isLeftNull(machine, field) ? NULL : fieldValue(machine, field, object);
  if (field.declaration.backing) fields.delete(name);
  else fields.set(name, value);
  return value;
}

/** The types whose members code here can name alone: those around it, then those of `using static`. */
export function visibleTypes({ machine, scope }: Frame): readonly TypeSymbol[] {
  return remember(machine.visibleTypes, scope.type ?? scope.namespace, () => typesAround(machine, scope));
}

function typesAround({ compilation }: Machine, scope: Scope): TypeSymbol[] {
  const types: (TypeSymbol | undefined)[] = [];
  for (let type = scope.type; type; type = type.outer) types.push(compilation.symbolOf(type));
  for (const { isStatic, target } of compilation.usingsOf(scope)) {
    if (isStatic) types.push(compilation.resolveType(target.name, target.typeArguments.length, scope));
  }
  return types.filter((type) => type !== undefined);
}

export function typeValueFor(symbol: TypeSymbol): TypeValue {
  return { kind: 'type', name: symbol.name, written: symbol.fullName, symbol, typeArguments: [] };
}

export function isStatic({ declaration: { modifiers }, owner }: Member<Field>): boolean {
  return modifiers.includes('static') || modifiers.includes('const') || owner.parts[0].kind === 'enum';
}

function knownMember(frame: Frame, target: Value, expression: ExpressionOf<'member'>): Value | undefined {
  const { machine } = frame;
  const { name, typeArguments } = expression;
  if (target.kind === 'native') return target.get?.(name);
  if (target.kind === 'object') return objectMember(machine, target, name);
  if (target.kind === 'type' && target.isReflected) return undefined;
  if (target.kind === 'type') return target.symbol && staticMember(machine, target.symbol, name);
  // `Shop.Paths` starts with a namespace, which is unknown as a value.
  const dotted = target.kind === 'unknown' && /^[A-Z]/.test(target.path) ? dottedName(expression) : undefined;
  const type = dotted ? typeValueOf(frame, { name: dotted, typeArguments }) : undefined;
  return type?.symbol ? type : undefined;
}

function staticMember(machine: Machine, type: TypeSymbol, name: string): Value | undefined {
  const { compilation } = machine;
  const field = fieldNamed(machine, type, name);
  if (field)
    return isStatic(field)
      ? staticValue(machine, field)
      : machine.unknownMember(undefined, `${type.fullName}.${name}`, name, false);
  const method = methodGroup(machine, type, name);
  if (method) return method;
  const nested = lineageOf(compilation, type).classes.flatMap((owner) =>
    compilation.sources.declaring(name).some((path) => owner.parts.some(({ file }) => file === path))
      ? compilation.typesNamed(name).filter(({ fullName }) => fullName === `${owner.fullName}.${name}`)
      : [],
  );
  return nested[0] && typeValueFor(nested[0]);
}

function methodGroup(machine: Machine, type: TypeSymbol, name: string, self?: ObjectValue): Value | undefined {
  const [method] = methodsOf(machine.compilation, type, name);
  return method && { kind: 'function', code: method.declaration, scope: method.scope, self };
}

export function staticValue(machine: Machine, field: Member<Field>): Value {
  const { declaration, owner } = field;
  const known = machine.statics.get(declaration);
  if (known) return known;
  const path = `${owner.name}.${declaration.name}`;
  const isEnum = owner.parts[0].kind === 'enum';
  const hasNamesake = !isEnum && machine.compilation.typesNamed(owner.name).length > 1;
  const placeholder: Unknown = {
    kind: 'unknown',
    path,
    isShared: true,
    origin: hasNamesake ? owner.fullName : undefined,
  };
  machine.statics.set(declaration, placeholder);
  if (isEnum) {
    const member = { ...placeholder, memberName: declaration.name };
    machine.statics.set(declaration, member);
    return member;
  }
  return machine.labels.ownedBy(hasNamesake ? `${owner.fullName}.${declaration.name}` : path, () => {
    const initial = fieldValue(machine, field);
    const isUnset = initial.kind === 'unknown' && initial.path === path;
    machine.statics.set(declaration, isUnset ? { ...placeholder, type: initial.type } : initial);
    if (!declaration.value) runStaticConstructor(machine, owner);
    const value = machine.statics.get(declaration) ?? initial;
    if (value.kind === 'unknown' && !value.isShared) machine.labels.of(unnamedOf(value));
    return value;
  });
}

function runStaticConstructor(machine: Machine, { parts }: TypeSymbol): void {
  for (const part of parts) {
    const code = part.constructors.find(({ modifiers }) => modifiers.includes('static'));
    if (code && !machine.visited.has(code))
      machine.unconditionally(() => invoke(machine, { kind: 'function', code, scope: scopeOf(part) }, []));
  }
}
