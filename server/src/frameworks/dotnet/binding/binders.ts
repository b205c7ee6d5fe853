/** Where the binders of minimal APIs, MVC, Razor Pages, Web API 2 and MVC 5 differ. */
import { scopeOf, type TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { FunctionValue } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { lastName } from '../../../languages/csharp/syntax';
import { textOf } from '../../../languages/sources';
import { remember } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import type { Project } from '../projects/projects';

export type BinderKind = 'minimal' | 'mvc' | 'page' | 'webapi' | 'mvc5';

/** The code that serves one route. */
export interface Site {
  readonly machine: Machine;
  readonly kind: BinderKind;
  readonly methods: readonly Pick<FunctionValue, 'code' | 'scope' | 'closure'>[];
  readonly owner?: TypeSymbol;
}

export interface Emptiness {
  readonly at: Span;
  readonly isValueType: boolean;
  readonly isNullable: boolean;
  readonly hasDefault: boolean;
  /** `[Required]` or `[BindRequired]`. */
  readonly isDemanded: boolean;
}

export const RESERVED_NAMES: Readonly<Record<BinderKind, readonly string[]>> = {
  minimal: [],
  mvc: ['action', 'controller', 'area'],
  page: ['page', 'area'],
  webapi: [],
  mvc5: [],
};

const RELAXING_OPTIONS = [
  'SuppressModelStateInvalidFilter',
  'SuppressImplicitRequiredAttributeForNonNullableReferenceTypes',
  'SuppressInferBindingSourcesForParameters',
];

const apiControllers = new WeakMap<TypeSymbol, boolean>();

/** `[ApiController]` infers sources, and answers 400 by itself when binding fails. */
export function isApiController({ machine, kind, owner }: Site): boolean {
  if (kind !== 'mvc' || !owner) return false;
  return remember(apiControllers, owner, () => {
    const { compilation } = machine;
    const parts = lineageOf(compilation, owner).classes.flatMap((type) => type.parts);
    const own = parts.flatMap((part) => readAttributes(machine, part.attributes, scopeOf(part)));
    return (
      own.some((attribute) => attribute.is('ApiControllerAttribute')) ||
      compilation
        .filesMentioning('ApiController')
        .some(
          ({ path, assemblyAttributes }) =>
            assemblyAttributes.some(({ type }) => lastName(type.name) === 'ApiController') &&
            compilation.assemblyOf(path) === owner.assembly,
        )
    );
  });
}

/** What happens to a request that has no value for a parameter; nothing if the handler runs all the same. */
export function whenMissing(site: Site, emptiness: Emptiness): string | undefined {
  const { at, isValueType, isNullable, hasDefault, isDemanded } = emptiness;
  if (hasDefault) return undefined;
  if (site.kind === 'webapi') return 'no action is found and the request fails with 404';
  if (site.kind === 'mvc5') return isValueType && !isNullable ? 'the request fails with 500' : undefined;
  const isNeeded =
    site.kind === 'minimal'
      ? !isNullable && (isValueType || hasNullableAnnotations(site, at))
      : isApiController(site) && (isDemanded || (!isNullable && !isValueType && hasNullableAnnotations(site, at)));
  return isNeeded && (site.kind === 'minimal' || !isRelaxed(site)) ? 'the request fails with 400' : undefined;
}

/** Whether an option may turn off what `[ApiController]` infers or refuses. */
export function isRelaxed({ machine: { compilation } }: Site): boolean {
  return compilation.pathsMentioning(...RELAXING_OPTIONS).length > 0;
}

/** Without them `string` may be null, and so is optional. */
function hasNullableAnnotations({ machine: { compilation } }: Site, { file, start }: Span): boolean {
  const before = compilation.sources.read(file, textOf)?.slice(0, start) ?? '';
  const directive = [...before.matchAll(/^\s*#nullable\s+(enable|disable|restore)(?![ \t]+warnings)/gm)].at(-1)?.[1];
  if (directive && directive !== 'restore') return directive === 'enable';
  const project: Partial<Project> | undefined = compilation.assemblyOf(file);
  return /^(enable|annotations)$/i.test(project?.build?.properties.get('nullable') ?? '');
}
