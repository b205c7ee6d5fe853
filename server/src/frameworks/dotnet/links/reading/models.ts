/** The keys that a model gives when it is passed as a link's values. */
import { hasModifier, isConcreteClass, lineageOf, typesDerivedFrom } from '../../../../languages/csharp/hierarchy';
import type { Expression } from '../../../../languages/csharp/syntax';
import { publicProperties } from '../../binding/types';
import { typeOf, type Surroundings } from './surroundings';

/** Its public properties. Nothing if a class may derive from it, or if one of them names the link's target. */
export function modelKeys(around: Surroundings, written: Expression): string[] | undefined {
  const { compilation } = around.machine;
  const declared = typeOf(around, written);
  const symbol =
    declared && !declared.type.isArray
      ? compilation.resolveType(declared.type.name, declared.type.typeArguments.length, declared.scope)
      : undefined;
  if (!symbol || !isConcreteClass(symbol) || hasModifier(symbol, 'partial')) return undefined;
  const { classes, externalBase, names } = lineageOf(compilation, symbol);
  if (externalBase || names.has('IEnumerable') || typesDerivedFrom(compilation, [symbol.name]).length > 0)
    return undefined;
  const positional = classes.flatMap(({ parts }) =>
    parts.flatMap((part) => (part.isRecord ? part.primaryParameters : [])),
  );
  const properties = [...positional, ...publicProperties(compilation, symbol).map(({ syntax }) => syntax)];
  const keys = [...new Set(properties.map(({ name }) => name))];
  if (keys.some((key) => /^(area|controller|action|page)$/i.test(key))) return undefined;
  return keys;
}
