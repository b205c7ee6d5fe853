/** How an application's JSON names properties and enum members. */
import { pathsMatching } from '../../../languages/csharp/code-search';
import type { Compilation } from '../../../languages/csharp/compilation';

export interface JsonStyle {
  nameOf(property: string): string;
  /** Whether enums are written by name. A number is what is read otherwise. */
  readonly hasNamedEnums: boolean;
}

/** Controllers and minimal APIs each have options of their own, which these calls set. */
const SET_BY = {
  controllers: ['AddJsonOptions', 'AddNewtonsoftJson'],
  endpoints: ['ConfigureHttpJsonOptions', 'UseFastEndpoints'],
} as const;
const NEXT_SETTER = Object.values(SET_BY).flat().join('|');

export function jsonStyleOf(compilation: Compilation, served: keyof typeof SET_BY): JsonStyle {
  const words = SET_BY[served];
  const has = (setting: string): boolean =>
    pathsMatching(compilation, words, new RegExp(`(?:${words.join('|')})(?:(?!${NEXT_SETTER})[^]){0,1000}?${setting}`))
      .length > 0;
  const separator = has('SnakeCase') ? '_' : has('KebabCase') ? '-' : undefined;
  return {
    nameOf: (name) =>
      separator
        ? name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, separator).toLowerCase()
        : camelCase(name),
    hasNamedEnums: has('StringEnumConverter'),
  };
}

/** `URLPath` becomes `urlPath`. */
export function camelCase(name: string): string {
  return name.replace(/^[A-Z](?:[A-Z]*(?![a-z]))?/, (start) => start.toLowerCase());
}
