/** A default value that the parameter's own constraints refuse. */
import { isUsable, resolveConstraint } from '../../templates/constraints/constraint';
import { defineRule, exampleOf } from '../rule';
import { constrainedParameters, findingAt } from './findings';

export const defaultFailsConstraint = defineRule({
  id: 'default-fails-constraint',
  severity: 'warning',
  summary: "A default value that the parameter's own constraints refuse.",
  doc: 'Constraints are tested after defaults are filled in, so a request that leaves the value out gets a 404.',
  example: exampleOf('Program.cs', 'app.MapGet("/news/{page:int:min(1)=0}", (int page) => page);', '=0', '=1'),
  *check(application) {
    for (const [checked, { name, defaultValue, constraints }] of constrainedParameters(application)) {
      if (!defaultValue?.text) continue;
      const refusing = constraints
        .map((use) => resolveConstraint(checked.constraints, use))
        .filter(isUsable)
        .find((constraint) => constraint.accepts(defaultValue.text) === false);
      if (refusing)
        yield findingAt(
          checked,
          defaultValue,
          `The default '${defaultValue.text}' is not ${refusing.meaning}, so a request without '${name}' gets a 404.`,
        );
    }
  },
});
