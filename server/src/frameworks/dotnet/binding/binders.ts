/** Where the binders of minimal APIs, MVC, Razor Pages, Web API 2, MVC 5 and Azure Functions differ. */
import { scopeOf, type TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import type { FunctionValue } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { textOf } from '../../../languages/sources';
import { PLAIN_TRAITS, type BinderTraits } from '../../../routing/binding';
import { remember } from '../../../text/keyed';
import type { Span } from '../../../text/span';
import type { Project } from '../projects/projects';
import { isApiAssembly, isSuppressed } from './settings';

export type BinderKind = 'minimal' | 'mvc' | 'page' | 'webapi' | 'mvc5' | 'isolated' | 'in-process';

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

const CULTURE = ['culture', 'ui-culture'];

export const TRAITS: Readonly<Record<BinderKind, BinderTraits>> = {
  minimal: { reservedNames: [], ownNames: CULTURE, isStrict: true, takesEmptyCatchAll: true, unsharedValue: 'query' },
  mvc: {
    reservedNames: ['action', 'controller', 'area'],
    ownNames: ['format', ...CULTURE],
    isStrict: false,
    takesEmptyCatchAll: true,
    unsharedValue: 'empty',
  },
  page: {
    reservedNames: ['page', 'area'],
    ownNames: ['format', ...CULTURE],
    isStrict: false,
    takesEmptyCatchAll: true,
  },
  webapi: { ...PLAIN_TRAITS, choosesByParameters: true },
  mvc5: PLAIN_TRAITS,
  isolated: PLAIN_TRAITS,
  'in-process': PLAIN_TRAITS,
};

const apiControllers = new WeakMap<Machine, Map<TypeSymbol, boolean>>();

/** `[ApiController]` infers sources, and answers 400 by itself when binding fails. */
export function isApiController({ machine, kind, owner }: Site): boolean {
  if (kind !== 'mvc' || !owner) return false;
  const known = remember(apiControllers, machine, () => new Map<TypeSymbol, boolean>());
  return remember(known, owner, () => {
    const { compilation } = machine;
    const parts = lineageOf(compilation, owner).classes.flatMap((type) => type.parts);
    const own = parts.flatMap((part) => readAttributes(machine, part.attributes, scopeOf(part)));
    return (
      own.some((attribute) => attribute.is('ApiControllerAttribute')) || isApiAssembly(compilation, owner.assembly)
    );
  });
}

/** An Azure function, whose parameters take route values by their names alone. */
export function isFunction({ kind }: Site): boolean {
  return kind === 'isolated' || kind === 'in-process';
}

/** Whether `[ApiController]` works out where each parameter comes from. */
export function infersSources(site: Site): boolean {
  return isApiController(site) && !isSuppressed(site.machine.compilation, 'SuppressInferBindingSourcesForParameters');
}

/** What happens to a request that has no value for a parameter; nothing if the handler runs all the same. */
export function whenMissing(site: Site, emptiness: Emptiness): string | undefined {
  const { at, isValueType, isNullable, hasDefault } = emptiness;
  if (hasDefault) return undefined;
  if (site.kind === 'webapi') return 'no action is found and the request fails with 404';
  if (site.kind === 'mvc5') return isValueType && !isNullable ? 'the request fails with 500' : undefined;
  if (isFunction(site)) return isValueType && !isNullable ? 'the function fails' : undefined;
  const isNeeded =
    site.kind === 'minimal'
      ? !isNullable && (isValueType || hasNullableAnnotations(site, at))
      : isApiController(site) &&
        failsValidation(site, emptiness) &&
        !isSuppressed(site.machine.compilation, 'SuppressModelStateInvalidFilter');
  return isNeeded ? 'the request fails with 400' : undefined;
}

/** Whether MVC finds fault with it when it has no value. */
export function failsValidation(site: Site, { at, isValueType, isNullable, isDemanded }: Emptiness): boolean {
  return (
    isDemanded ||
    (!isNullable &&
      !isValueType &&
      hasNullableAnnotations(site, at) &&
      !isSuppressed(site.machine.compilation, 'SuppressImplicitRequiredAttributeForNonNullableReferenceTypes'))
  );
}

/** Without them `string` may be null, and so is optional. */
function hasNullableAnnotations({ machine: { compilation } }: Site, { file, start }: Span): boolean {
  const before = compilation.sources.read(file, textOf)?.slice(0, start) ?? '';
  const directive = [...before.matchAll(/^\s*#nullable\s+(enable|disable|restore)(?![ \t]+warnings)/gm)].at(-1)?.[1];
  if (directive && directive !== 'restore') return directive === 'enable';
  const project: Partial<Project> | undefined = compilation.assemblyOf(file);
  return /^(enable|annotations)$/i.test(project?.build?.properties.get('nullable') ?? '');
}
