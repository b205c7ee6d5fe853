/** The values that an action cannot do without. Web API chooses among actions by them. */
import { scopeAround, type Compilation } from '../../../languages/csharp/compilation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { lineageOf, type Member } from '../../../languages/csharp/hierarchy';
import type { Method, TypeRef } from '../../../languages/csharp/syntax';
import { hasAttribute, markerOf } from '../../dotnet/binding/markers';
import {
  isNullableType,
  isValueType,
  shapeOf,
  symbolOf,
  typeNameOf,
  type Declaration,
} from '../../dotnet/binding/types';
import type { Controller } from './controller';

export interface Needs {
  /** In Web API the simple parameters without a default; in MVC those that cannot be null. */
  readonly values: readonly Need[];
  /** Whether a parameter has a type from a package, which may or may not be parsed from a string. */
  readonly isUnsure: boolean;
  /** Whether a parameter is filled from the body or a form. */
  readonly hasModel: boolean;
}

export interface Need {
  readonly name: string;
  /** The name in lower case. */
  readonly key: string;
  readonly type: string;
}

type Kind = 'simple' | 'model' | 'ambient' | 'unknown';

const AMBIENT = /^(CancellationToken|HttpRequestMessage|ODataQueryOptions|IPrincipal)$/;
const FRAMEWORK_ENUM = /^(DayOfWeek|HttpStatusCode|SortOrder|ListSortDirection|CultureInfo)$/;
const MODEL =
  /^(object|dynamic|J(Object|Token|Array)|I[A-Z][a-z]\w*|Stream)$|(Model|Dto|DTO|Request|Command|Collection|FileBase|\[\])$/;

export function neededValues(
  machine: Machine,
  controller: Controller,
  { declaration, owner, scope }: Member<Method>,
): Needs {
  const { compilation } = machine;
  const parameters = declaration.parameters.map((written) => {
    const own: Declaration = { syntax: written, scope };
    const place = owner.parts[0].typeParameters.indexOf(written.type?.name ?? '');
    const typed = (place >= 0 && withTypeArgument(compilation, controller, own, owner.name, place)) || own;
    const marker = markerOf(machine, own);
    const readsUri =
      !marker || /^(FromUri|ModelBinder|Bind)$/.test(marker.name) || /ModelBinder/.test(marker.syntax.type.name);
    const kind = marker?.name === 'FromBody' ? 'model' : readsUri ? kindOf(compilation, typed) : 'ambient';
    const mayLack =
      written.defaultValue !== undefined ||
      hasAttribute(own, /^(Optional|DefaultValue)$/) ||
      (controller.framework === 'mvc5' && (isNullableType(written.type) || !isValueType(compilation, typed)));
    const name = marker?.key?.value ?? written.name;
    const type = typed.syntax.type ? typeNameOf(typed.syntax.type) : '';
    return { kind, mayLack, isFromUri: marker?.name === 'FromUri', need: { name, key: name.toLowerCase(), type } };
  });
  return {
    values: parameters.flatMap(({ kind, mayLack, need }) => (kind === 'simple' && !mayLack ? [need] : [])),
    isUnsure: parameters.some(({ kind, mayLack }) => kind === 'unknown' && !mayLack),
    hasModel: parameters.some(({ kind, isFromUri }) => (kind === 'model' || kind === 'unknown') && !isFromUri),
  };
}

function kindOf(compilation: Compilation, declaration: Declaration): Kind {
  const { type } = declaration.syntax;
  const name = type ? typeNameOf(type) : '';
  if (AMBIENT.test(name)) return 'ambient';
  const symbol = symbolOf(compilation, declaration);
  if (symbol) {
    const parts = lineageOf(compilation, symbol).classes.flatMap((each) => each.parts);
    const isConverted = parts.some(({ attributes }) =>
      attributes.some((attribute) => /TypeConverter/.test(attribute.type.name)),
    );
    return isConverted || symbol.parts[0].kind === 'enum' ? 'simple' : 'model';
  }
  if (shapeOf(compilation, declaration) === 'simple' || FRAMEWORK_ENUM.test(name)) return 'simple';
  return MODEL.test(name) || (type && !isNullableType(type) && type.typeArguments.length > 0) ? 'model' : 'unknown';
}

/** `TKey id` in `CrudController<TKey>` has the type that the derived class gives. */
function withTypeArgument(
  compilation: Compilation,
  { type }: Controller,
  { syntax }: Declaration,
  generic: string,
  place: number,
): Declaration | undefined {
  const isGeneric = ({ name }: TypeRef): boolean => name === generic || name.endsWith(`.${generic}`);
  const parts = lineageOf(compilation, type).classes.flatMap((each) => each.parts);
  const part = parts.find(({ bases }) => bases.some(isGeneric));
  const given = part?.bases.find(isGeneric)?.typeArguments[place];
  return part && given && { syntax: { ...syntax, type: given }, scope: scopeAround(part) };
}
