/** The classes that FastEndpoints takes for endpoints, with their request types. */
import { scopeAround, type Compilation, type TypeSymbol } from '../../../../languages/csharp/compilation';
import { isConcreteClass, lineageOf, typesDerivedFrom } from '../../../../languages/csharp/hierarchy';
import { Cursor } from '../../../../languages/csharp/parser/cursor';
import { parseType } from '../../../../languages/csharp/parser/types';
import { lastName } from '../../../../languages/csharp/syntax';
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

/** By name alone, so it may give too many. */
export function candidateClasses(compilation: Compilation): TypeSymbol[] {
  return typesDerivedFrom(compilation, BASES).filter(isConcreteClass);
}

export function isEndpointClass(compilation: Compilation, type: TypeSymbol): boolean {
  const { classes, externalBase = '' } = lineageOf(compilation, type);
  const last = classes.at(-1) ?? type;
  const isImported = last.parts.some(
    (part) =>
      part.bases[0]?.name.includes('FastEndpoints.') === true ||
      compilation.containersOf(scopeAround(part)).includes('FastEndpoints'),
  );
  // ASP.NET Core's own `Endpoint` has no type arguments.
  const isGeneric = externalBase !== 'Endpoint' || last.parts.some(({ bases }) => bases[0]?.typeArguments.length);
  const isLeftOut = type.parts.some(({ attributes }) => attributes.some(({ type }) => /DontRegister/.test(type.name)));
  return BASES.includes(externalBase) && isImported && isGeneric && !isLeftOut;
}

export function requestTypeOf(compilation: Compilation, type: TypeSymbol): TypeUse | undefined {
  const base = ancestryOf(compilation, type).externalBase;
  if (!base || /WithoutRequest|NoReq/.test(base.type.name)) return undefined;
  const request = lastName(base.type.name).startsWith('Endpoint')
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
