/** Constraints that no value passes. */
import { isUsable, resolveConstraint, type Constraint } from '../../templates/constraints/constraint';
import { isUnsatisfiable } from '../../templates/constraints/solver';
import { asOneSearch } from '../../templates/constraints/words';
import type { Application } from '../../routing/application';
import type { ConstraintUse, Repair } from '../../templates/tree';
import { listOf } from '../../text/prose';
import { defineRule, exampleOf, type Finding } from '../rule';
import { constrainedParameters, findingAt } from './findings';

export const unsatisfiableConstraint = defineRule({
  id: 'unsatisfiable-constraint',
  severity: 'warning',
  summary: 'Constraints that no value passes.',
  doc: 'The route accepts no value for the parameter, so requests get a 404. It is reported only where that is proved.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/staff/{id:min(1000):max(100)}", (int id) => id);',
    'min(1000):max(100)',
    'min(100):max(1000)',
  ),
  check: (application) => asOneSearch(() => [...findings(application)]),
});

function* findings(application: Application): Generator<Finding> {
  for (const [checked, parameter] of constrainedParameters(application)) {
    const { template } = checked;
    const constraints = parameter.constraints
      .map((use) => resolveConstraint(checked.constraints, use))
      .filter(isUsable);
    if (constraints.length < 2 && !constraints.some(({ isPatternExact }) => isPatternExact)) continue;
    if (!isUnsatisfiable(constraints, parameter.isCatchAll)) continue;
    const range = {
      start: parameter.constraints[0]?.start ?? parameter.start,
      end: parameter.constraints.at(-1)?.end ?? parameter.end,
    };
    const repairs = parameter.constraints.flatMap((use) => slashRepair(use, template.text.value));
    yield findingAt(
      checked,
      range,
      `${describe(constraints, parameter.isCatchAll)}, so requests for this route get a 404.`,
      repairs,
    );
  }
}

function describe(constraints: readonly Constraint[], isCatchAll: boolean): string {
  if (!isCatchAll && !isUnsatisfiable(constraints, true))
    return "Only a value with '/' in it would pass, and a segment never holds one";
  return `No value is ${constraints.length === 2 ? 'both ' : ''}${listOf(constraints.map(({ meaning }) => meaning))}`;
}

function slashRepair({ start, end, argument }: ConstraintUse, value: string): Repair[] {
  const delimited = argument && /^\/[^/]+(\/[gi]*)$/.exec(value.slice(argument.start, argument.end));
  if (argument && delimited) {
    const opening = { start: argument.start, end: argument.start + 1, text: '' };
    const closing = { start: argument.end - (delimited[1]?.length ?? 0), end: argument.end, text: '' };
    return [{ title: 'Remove the slashes around the regex', edits: [opening, closing] }];
  }
  const edits = [...value.slice(start, end).matchAll(/\/(?=[dws.])/gi)].map(({ index }) => ({
    start: start + index,
    end: start + index + 1,
    text: '\\',
  }));
  return edits.length > 0 ? [{ title: "Write '\\' for '/'", edits }] : [];
}
