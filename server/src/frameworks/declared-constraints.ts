/** Constraint definitions from `routesense.json`. */
import { labelOf, opaqueDefinition, type ConstraintDefinition } from '../templates/constraints/constraint';
import { regexConstraint } from '../templates/regex/constraint';
import type { Declarations } from './framework';

export function declaredConstraints({ constraints }: Declarations): ConstraintDefinition[] {
  return Object.entries(constraints).map(([name, { description, pattern }]) => {
    const definition = opaqueDefinition(name, description ?? 'Declared in routesense.json.');
    if (pattern === undefined) return definition;
    const constraint = regexConstraint(`^(?:${pattern})$`);
    return {
      ...definition,
      create: (argument) => ({
        ...constraint,
        label: labelOf(name, argument),
        meaning: description ?? constraint.meaning,
      }),
    };
  });
}
