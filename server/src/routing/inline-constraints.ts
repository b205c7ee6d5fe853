/** Resolves the constraints that a template names. */
import {
  isUsable,
  labelOf,
  opaqueConstraint,
  resolveConstraint,
  type Constraint,
  type ConstraintTable,
} from '../templates/constraints/constraint';
import { isRejected, nameKey, parametersOf, type Template } from '../templates/tree';
import { isHalfTyped } from '../text/traced';
import type { CheckedTemplate } from './application';

/** One that is unknown or invalid becomes opaque, so that its fault does not bring others with it. */
export function inlineConstraints(template: Template, table: ConstraintTable): Map<string, Constraint[]> {
  const constraints = new Map<string, Constraint[]>();
  for (const { name, constraints: uses } of parametersOf(template)) {
    if (uses.length === 0) continue;
    const resolved = uses.map((use) => {
      const constraint = resolveConstraint(table, use);
      return isUsable(constraint) ? constraint : opaqueConstraint(labelOf(use.name, use.argument?.text));
    });
    constraints.set(nameKey(template.syntax, name), resolved);
  }
  return constraints;
}

/** Why the framework cannot build a matcher from this template, if it cannot. */
export function templateFailure({ template, constraints }: CheckedTemplate): string | undefined {
  if (isHalfTyped(template.text) || template.errors.some(({ kind }) => kind === 'limit')) return undefined;
  if (isRejected(template)) return `The template '${template.text.value}' is invalid.`;
  const uses = parametersOf(template).flatMap((parameter) => parameter.constraints);
  const broken = uses.find((use) => !isUsable(resolveConstraint(constraints, use)));
  return broken && `The constraint '${broken.name}' in '${template.text.value}' cannot be created.`;
}
