/** Base types, derived types and inherited members. Cycles among base types end. */
import { remember } from '../../text/keyed';
import { scopeAround, scopeOf, type Compilation, type Scope, type TypeSymbol } from './compilation';
import { wholeMethod } from './partial-methods';
import { lastName, type Field, type Method, type TypeDeclaration, type TypeRef } from './syntax';

export interface Member<Declaration extends Method | Field> {
  readonly declaration: Declaration;
  readonly owner: TypeSymbol;
  readonly scope: Scope;
}

export interface Lineage {
  /** The type itself, then each base class that is in the workspace. */
  readonly classes: readonly TypeSymbol[];
  /** The first base class that is not, by its name without a namespace. */
  readonly externalBase?: string;
  /** The names of the type, of all its base classes and of all its interfaces, as far as they can be seen. */
  readonly names: ReadonlySet<string>;
  /** Those of them that are in the workspace. */
  readonly types: ReadonlySet<TypeSymbol>;
  /** The names of those that are not. */
  readonly outsideNames: ReadonlySet<string>;
}

const lineages = new WeakMap<Compilation, Map<TypeSymbol, Lineage>>();

export function lineageOf(compilation: Compilation, type: TypeSymbol): Lineage {
  const known = remember(lineages, compilation, () => new Map<TypeSymbol, Lineage>());
  return remember(known, type, () => {
    const classes = [type];
    const types = new Set([type]);
    const names = new Set([type.name]);
    const outsideNames = new Set<string>();
    let externalBase: string | undefined;
    for (const current of types) {
      for (const { name, symbol, isFirst } of basesOf(compilation, current)) {
        const isBaseClass =
          isFirst &&
          current === classes.at(-1) &&
          (symbol ? symbol.parts[0].kind === 'class' : !/^I[A-Z][a-z]/.test(name));
        if (isBaseClass && !symbol) externalBase = name;
        if (isBaseClass && symbol && !types.has(symbol)) classes.push(symbol);
        names.add(name);
        if (symbol && symbol !== current) types.add(symbol);
        else outsideNames.add(name);
      }
    }
    return { classes, externalBase, names, types, outsideNames };
  });
}

/** The types that derive from or implement a type of one of these names, directly or not. */
export function typesDerivedFrom(compilation: Compilation, names: readonly string[]): TypeSymbol[] {
  const wanted = new Set(names);
  const found = new Set<TypeSymbol>();
  for (const name of wanted) {
    for (const declaration of compilation.filesDeriving(name).flatMap(({ types }) => types)) {
      const symbol =
        declaration.bases.some((base) => baseName(compilation, base, declaration) === name) &&
        compilation.symbolOf(declaration);
      if (!symbol) continue;
      found.add(symbol);
      if (!hasModifier(symbol, 'sealed')) wanted.add(symbol.name);
    }
  }
  return [...found];
}

export function hasModifier({ parts }: TypeSymbol, modifier: string): boolean {
  return parts.some(({ modifiers }) => modifiers.includes(modifier));
}

export function isConcreteClass(type: TypeSymbol): boolean {
  const { kind, typeParameters } = type.parts[0];
  return (
    kind === 'class' && typeParameters.length === 0 && !hasModifier(type, 'abstract') && !hasModifier(type, 'static')
  );
}

/** Its own and its inherited methods, the most derived first. */
export function methodsOf(compilation: Compilation, type: TypeSymbol, name?: string): Member<Method>[] {
  return membersOf(compilation, type, ({ methods }) => methods, name);
}

export function fieldsOf(compilation: Compilation, type: TypeSymbol, name?: string): Member<Field>[] {
  return membersOf(compilation, type, ({ fields }) => fields, name);
}

/** Each method with those that it overrides. One that `new` hides stays a method of its own, as reflection shows it. */
export function overrideChains(compilation: Compilation, type: TypeSymbol): Member<Method>[][] {
  const chains: Member<Method>[][] = [];
  for (const member of methodsOf(compilation, type)) {
    const chain = chains.find((derived) => overrides(derived.at(-1), member));
    const half = chain?.at(-1);
    if (chain && half?.owner === member.owner) {
      const [own, other] = member.declaration.body ? [member, half] : [half, member];
      chain[chain.length - 1] = { ...own, declaration: wholeMethod(own.declaration, other.declaration) };
    } else if (chain) chain.push(member);
    else chains.push([member]);
  }
  return chains;
}

function overrides(derived: Member<Method> | undefined, base: Member<Method>): boolean {
  if (derived?.declaration.name !== base.declaration.name) return false;
  const { parameters, modifiers } = derived.declaration;
  const isRelated = derived.owner === base.owner ? modifiers.includes('partial') : modifiers.includes('override');
  const { typeParameters } = base.owner.parts[0];
  const sameTypes = base.declaration.parameters.every(({ type }, index) => {
    const [a, b] = [type?.name ?? '', parameters[index]?.type?.name ?? ''];
    return typeParameters.includes(a) || a.split('.').at(-1) === b.split('.').at(-1);
  });
  return isRelated && parameters.length === base.declaration.parameters.length && sameTypes;
}

function membersOf<Declaration extends Method | Field>(
  compilation: Compilation,
  type: TypeSymbol,
  listOf: (part: TypeDeclaration) => readonly Declaration[],
  name: string | undefined,
): Member<Declaration>[] {
  const members: Member<Declaration>[] = [];
  for (const owner of lineageOf(compilation, type).classes) {
    for (const part of owner.parts) {
      for (const declaration of listOf(part)) {
        if (name === undefined || declaration.name === name) members.push({ declaration, owner, scope: scopeOf(part) });
      }
    }
  }
  return members;
}

function basesOf(
  compilation: Compilation,
  type: TypeSymbol,
): { name: string; symbol?: TypeSymbol; isFirst: boolean }[] {
  return type.parts.flatMap((part) =>
    part.bases.map((base, index) => ({
      name: baseName(compilation, base, part),
      symbol: compilation.resolveType(base.name, base.typeArguments.length, scopeAround(part)),
      isFirst: index === 0,
    })),
  );
}

function baseName(compilation: Compilation, base: TypeRef, derived: TypeDeclaration): string {
  return lastName(compilation.withoutAlias(base.name, scopeAround(derived)));
}
