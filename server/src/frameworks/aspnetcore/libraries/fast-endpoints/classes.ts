/** The classes that FastEndpoints takes for endpoints, with their request types. */
import { scopeAround, type Compilation, type TypeSymbol } from '../../../../languages/csharp/compilation';
import { isConcreteClass, lineageOf, typesDerivedFrom } from '../../../../languages/csharp/hierarchy';
import { Cursor } from '../../../../languages/csharp/parser/cursor';
import { parseType } from '../../../../languages/csharp/parser/types';
import { lastName, type TypeDeclaration } from '../../../../languages/csharp/syntax';
import { ancestryOf, typeArgumentsOf, useOf, type TypeUse } from '../../../dotnet/binding/generics';

/** The last three end the fluent forms: `Ep.Req<Order>.NoRes`. */
const BASES = [
  'Endpoint',
  'EndpointWithoutRequest',
  'EndpointWithMapping',
  'EndpointWithMapper',
  'Res',
  'NoRes',
  'Map',
];

/** The endpoint of `FastEndpoints.Security` that renews tokens. */
export const TOKEN_SERVICE = 'RefreshTokenService';

/** By names alone, so it may give too many. */
export function candidateClasses(compilation: Compilation): TypeSymbol[] {
  const { sources } = compilation;
  const configuring = compilation
    .pathsMentioning('HandleAsync', 'ExecuteAsync')
    .filter((path) => sources.mentions(path, 'Configure') && sources.mentions(path, 'override'))
    .flatMap((path) => compilation.file(path)?.types.filter(overridesConfigure) ?? [])
    .flatMap((declaration) => compilation.symbolOf(declaration) ?? []);
  return [...new Set([...typesDerivedFrom(compilation, [...BASES, TOKEN_SERVICE]), ...configuring])].filter(
    isConcreteClass,
  );
}

export function isEndpointClass(compilation: Compilation, type: TypeSymbol): boolean {
  const { classes, externalBase = '' } = lineageOf(compilation, type);
  const last = classes.at(-1) ?? type;
  if (type.parts.some(({ attributes }) => attributes.some(({ type }) => /DontRegister/.test(type.name)))) return false;
  if (packagedBaseOf(compilation, type)) return classes.some(({ parts }) => parts.some(overridesConfigure));
  const isImported = last.parts.some(
    (part) =>
      part.bases[0]?.name.includes('FastEndpoints.') === true ||
      compilation.containersOf(scopeAround(part)).some((name) => /^FastEndpoints(\.Security)?$/.test(name)),
  );
  // ASP.NET Core's own `Endpoint` has no type arguments.
  const isGeneric = externalBase !== 'Endpoint' || last.parts.some(({ bases }) => bases[0]?.typeArguments.length);
  return [...BASES, TOKEN_SERVICE].includes(externalBase) && isImported && isGeneric;
}

/** A base such as `ShopEndpoint<T>` from another package, whose own code cannot be read. */
export function packagedBaseOf(compilation: Compilation, type: TypeSymbol): string | undefined {
  const { externalBase = '' } = lineageOf(compilation, type);
  return externalBase.includes('Endpoint') && !BASES.includes(externalBase) ? externalBase : undefined;
}

function overridesConfigure({ methods }: TypeDeclaration): boolean {
  return methods.some(
    ({ name, modifiers, parameters }) =>
      name === 'Configure' && modifiers.includes('override') && parameters.length === 0,
  );
}

export function requestTypeOf(compilation: Compilation, type: TypeSymbol): TypeUse | undefined {
  const base = ancestryOf(compilation, type).externalBase;
  if (!base || /WithoutRequest|NoReq/.test(base.type.name) || packagedBaseOf(compilation, type)) return undefined;
  const request = !/^(Res|NoRes|Map)$/.test(lastName(base.type.name))
    ? typeArgumentsOf(base)[0]
    : fluentRequest(compilation, base);
  return request && lastName(request.type.name) !== 'EmptyRequest' ? request : undefined;
}

/** A type's syntax keeps only the arguments of its last name. */
function fluentRequest(compilation: Compilation, { type, scope, bound }: TypeUse): TypeUse | undefined {
  const text = compilation.file(type.file)?.text ?? '';
  const request = parseType(new Cursor(type.file, text, text.indexOf('<', type.start) + 1, type.end));
  return request && useOf(request, scope, bound);
}
