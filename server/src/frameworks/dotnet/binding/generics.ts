/** A type as it is used, with what its type parameters stand for. */
import { scopeAround, type Compilation, type Scope, type TypeSymbol } from '../../../languages/csharp/compilation';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import type { TypeRef } from '../../../languages/csharp/syntax';

export interface TypeUse {
  readonly type: TypeRef;
  readonly scope: Scope;
  readonly bound?: Bound;
}

export type Bound = ReadonlyMap<string, TypeUse>;

/** `T?` becomes `Order?` where `T` is `Order`. */
export function useOf(type: TypeRef, scope: Scope, bound?: Bound): TypeUse {
  const given = bound?.get(type.name);
  if (!given) return { type, scope, bound };
  const [isNullable, isArray] = [type.isNullable || given.type.isNullable, type.isArray || given.type.isArray];
  return { ...given, type: { ...given.type, isNullable, isArray } };
}

export function typeArgumentsOf({ type, scope, bound }: TypeUse): TypeUse[] {
  return type.typeArguments.map((argument) => useOf(argument, scope, bound));
}

export function symbolOfUse(compilation: Compilation, { type, scope }: TypeUse): TypeSymbol | undefined {
  return type.isArray ? undefined : compilation.resolveType(type.name, type.typeArguments.length, scope);
}

export interface Ancestry {
  /** What the type parameters stand for in code of this scope, which is the class's or that of one of its bases. */
  boundIn(scope: Scope): Bound | undefined;
  /** The first base that is not in the workspace. */
  readonly externalBase?: TypeUse;
}

export function ancestryOf(compilation: Compilation, symbol: TypeSymbol, given: readonly TypeUse[] = []): Ancestry {
  const levels = new Map<Scope['type'], Bound>();
  let base: TypeUse | undefined;
  for (const [depth, { parts }] of lineageOf(compilation, symbol).classes.entries()) {
    const passed = depth === 0 ? given : base ? typeArgumentsOf(base) : [];
    const bound = new Map(parts[0].typeParameters.flatMap((name, at) => (passed[at] ? [[name, passed[at]]] : [])));
    for (const part of parts) levels.set(part, bound);
    const derived = parts.find(({ bases: [first] }) => first && !/^I[A-Z][a-z]/.test(first.name));
    base = derived?.bases[0] && { type: derived.bases[0], scope: scopeAround(derived), bound };
  }
  return { boundIn: (scope) => levels.get(scope.type), externalBase: base };
}
