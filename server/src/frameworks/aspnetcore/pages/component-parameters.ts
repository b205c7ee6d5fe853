/** The `[Parameter]` properties of a Blazor component: in its `@code`, its code-behind and its base classes. */
import type { Compilation, TypeSymbol } from '../../../languages/csharp/compilation';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { placeOf, type Field } from '../../../languages/csharp/syntax';
import { directiveTexts, type RazorFile } from '../../../languages/razor/file';
import { withImports } from '../../../languages/razor/imports';
import type { HandlerParameter } from '../../../routing/route';
import { fileNameOf } from '../../../text/paths';
import { attributeName } from '../../dotnet/binding/markers';
import { typeNameOf } from '../../dotnet/binding/types';
import { scopeOfView } from '../../dotnet/links/views';
import type { Project } from '../../dotnet/projects/projects';

export interface ComponentParameters {
  readonly parameters: readonly HandlerParameter[];
  /** Its properties that are not parameters. */
  readonly others: readonly Field[];
  /** False when it may take more: through a base class from a package, or by setting its parameters itself. */
  readonly isComplete: boolean;
}

const PLAIN_BASE = /^(Owning|Layout)?ComponentBase$/;

export function componentParameters(compilation: Compilation, file: RazorFile, project: Project): ComponentParameters {
  const { sources } = compilation;
  const scope = scopeOfView(sources, file, project);
  const own = compilation.typesNamed(fileNameOf(file.path).replace(/\..*/, ''));
  const behind = own.filter(
    ({ fullName, name, parts }) =>
      fullName === `${scope.namespace.name}.${name}` || parts.some((part) => part.file === `${file.path}.cs`),
  );
  const [inherited] = withImports(sources, file, project.folder).flatMap((each) => directiveTexts(each, 'inherits'));
  const [baseName = '', typeArguments] = inherited?.split('<') ?? [];
  const base = inherited ? compilation.resolveType(baseName, typeArguments?.split(',').length ?? 0, scope) : undefined;
  const lineages = [...behind, ...(base ? [base] : [])].map((type) => lineageOf(compilation, type));
  const classes = lineages.flatMap((lineage) => lineage.classes);
  const parts = [...file.members().filter(({ outer }) => !outer), ...classes.flatMap((type) => type.parts)];
  const properties = parts.flatMap(({ fields }) => fields).filter(({ isProperty }) => isProperty);
  const isParameter = ({ attributes }: Field): boolean =>
    attributes.some((attribute) => attributeName(attribute).includes('Parameter'));
  const hasMarkup = (type: TypeSymbol): boolean =>
    !behind.includes(type) && sources.pathsEnding(`/${type.name}.razor`).length > 0;
  const isComplete =
    (!inherited || base !== undefined || PLAIN_BASE.test(baseName)) &&
    lineages.every(({ externalBase }) => externalBase === undefined || PLAIN_BASE.test(externalBase)) &&
    !classes.some(hasMarkup) &&
    !parts.some(({ methods }) => methods.some(({ name }) => name === 'SetParametersAsync')) &&
    !properties.some(({ attributes }) =>
      attributes.some((attribute) => attribute.properties.some(({ name }) => name === 'CaptureUnmatchedValues')),
    );
  return {
    parameters: properties.filter(isParameter).map(({ name, nameAt, type }) => ({
      name,
      at: placeOf(nameAt),
      type: type && typeNameOf(type),
      source: 'inferred',
      isOptional: type?.isNullable === true,
    })),
    others: properties.filter((property) => !isParameter(property)),
    isComplete,
  };
}
