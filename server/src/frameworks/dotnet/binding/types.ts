/** How binders treat a type: parsed from one string, or filled property by property. */
import { scopeOf, type Compilation, type Scope, type TypeSymbol } from '../../../languages/csharp/compilation';
import { fieldsOf, lineageOf, methodsOf } from '../../../languages/csharp/hierarchy';
import { lastName, type Field, type Parameter, type TypeRef } from '../../../languages/csharp/syntax';
import type { Receiver } from '../../../routing/binding';

export interface Declaration {
  readonly syntax: Parameter | Field;
  readonly scope: Scope;
}

const VALUE_TYPE =
  /^(s?byte|u?(short|int|long)|U?Int(16|32|64)|S?Byte|bool|Boolean|char|Char|float|Single|double|Double|decimal|Decimal|Guid|DateTime(Offset)?|DateOnly|TimeOnly|TimeSpan)$/;
const TEXT_TYPE = /^(string|String|Uri|Version)$/;

/** `Nullable<int>` and `System.Int32?` are known by `int` and `Int32`. */
export function typeNameOf(type: TypeRef): string {
  const inner = lastName(type.name) === 'Nullable' ? type.typeArguments[0] : undefined;
  return lastName((inner ?? type).name) + (type.isArray ? '[]' : '');
}

export function isNullableType(type: TypeRef | undefined): boolean {
  return type !== undefined && (type.isNullable || lastName(type.name) === 'Nullable');
}

export function isValueTypeName(name: string): boolean {
  return VALUE_TYPE.test(name);
}

export function isValueType(compilation: Compilation, declaration: Declaration): boolean {
  const { type } = declaration.syntax;
  if (!type || TEXT_TYPE.test(typeNameOf(type))) return false;
  return (
    VALUE_TYPE.test(typeNameOf(type)) || /enum|struct/.test(symbolOf(compilation, declaration)?.parts[0].kind ?? '')
  );
}

export function shapeOf(compilation: Compilation, declaration: Declaration): Receiver['shape'] {
  const { type } = declaration.syntax;
  const name = type ? typeNameOf(type) : '';
  if (VALUE_TYPE.test(name) || TEXT_TYPE.test(name)) return 'simple';
  const symbol = symbolOf(compilation, declaration);
  if (!symbol || symbol.parts[0].kind === 'interface') return 'unknown';
  if (symbol.parts[0].kind === 'enum' || methodsOf(compilation, symbol, 'TryParse').length > 0) return 'simple';
  // A source generator or a converter may give it the means to be parsed.
  const mayParse = symbol.parts.some(({ attributes, modifiers }) =>
    attributes.some((attribute) => modifiers.includes('partial') || /TypeConverter/.test(attribute.type.name)),
  );
  return mayParse || bindsItself(compilation, symbol) ? 'unknown' : 'model';
}

/** What it holds when nothing is bound to it, where that is short to say. */
export function emptyValueOf(compilation: Compilation, declaration: Declaration): string | undefined {
  const { syntax } = declaration;
  const given = 'isProperty' in syntax ? syntax.value : syntax.defaultValue;
  const written = given && compilation.codeOf(given).trim().replace(/!$/, '');
  if (written && written !== 'default') return /^[^\n]{1,30}$/.test(written) ? written : undefined;
  if (!syntax.type) return undefined;
  const name = typeNameOf(syntax.type);
  if (isNullableType(syntax.type) || TEXT_TYPE.test(name)) return 'null';
  if (/^(bool|Boolean)$/.test(name)) return 'false';
  if (name === 'Guid') return 'Guid.Empty';
  if (!isValueType(compilation, declaration)) return undefined;
  return VALUE_TYPE.test(name) && !/Date|Time|[cC]har/.test(name) ? '0' : `default(${name})`;
}

/** Such a type is given the whole request. */
export function bindsItself(compilation: Compilation, symbol: TypeSymbol): boolean {
  return (
    methodsOf(compilation, symbol, 'BindAsync').length > 0 ||
    lineageOf(compilation, symbol).classes.some(({ parts }) =>
      parts.some(({ attributes }) => attributes.some(({ type }) => /Binder/.test(type.name))),
    )
  );
}

export function symbolOf(compilation: Compilation, { syntax: { type }, scope }: Declaration): TypeSymbol | undefined {
  return type && !type.isArray ? compilation.resolveType(type.name, type.typeArguments.length, scope) : undefined;
}

/** The parameters of its one public constructor, and its other settable properties. */
export function bindableMembers(compilation: Compilation, symbol: TypeSymbol): Declaration[] {
  const constructors = symbol.parts.flatMap((part) =>
    part.constructors
      .filter(({ modifiers }) => modifiers.includes('public') || part.primaryParameters.length > 0)
      .map(({ parameters }) => parameters.map((syntax) => ({ syntax, scope: scopeOf(part) }))),
  );
  const given = constructors.length === 1 ? constructors.flat() : [];
  const properties = publicProperties(compilation, symbol);
  const isSame = (a: Declaration, b: Declaration): boolean =>
    a.syntax.name.toLowerCase() === b.syntax.name.toLowerCase();
  // Of a parameter and its property, the one with attributes tells how the two bind.
  const marked = properties.filter(({ syntax }) => syntax.attributes.length > 0);
  const kept = given.map((parameter) => marked.find((property) => isSame(property, parameter)) ?? parameter);
  return [
    ...kept,
    ...properties.filter((property) => property.syntax.isSettable && !kept.some((other) => isSame(other, property))),
  ];
}

export function publicProperties(compilation: Compilation, symbol: TypeSymbol): { syntax: Field; scope: Scope }[] {
  return fieldsOf(compilation, symbol).flatMap(({ declaration: syntax, scope }) =>
    syntax.isProperty && syntax.modifiers.includes('public') && !syntax.modifiers.includes('static')
      ? [{ syntax, scope }]
      : [],
  );
}
