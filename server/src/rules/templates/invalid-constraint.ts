/** A constraint whose arguments the framework cannot use. */
import { isUsable, resolveConstraint } from '../../templates/constraints/constraint';
import { rewrite } from '../../templates/repairs';
import { defineRule, exampleOf } from '../rule';
import { constrainedParameters, findingAt, withFailure } from './findings';

export const invalidConstraint = defineRule({
  id: 'invalid-constraint',
  severity: 'error',
  summary: 'A constraint with wrong arguments, or a regex that does not compile.',
  doc: 'Wrong arguments keep the router from being built, so every request fails. A regex is compiled late, and fails only the requests that reach it.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/age/{years:range(120,18)}", (int years) => years);',
    '120,18',
    '18,120',
  ),
  *check(application) {
    for (const [checked, parameter] of constrainedParameters(application)) {
      for (const use of parameter.constraints) {
        const resolved = resolveConstraint(checked.constraints, use);
        if (isUsable(resolved)) {
          if (resolved.throws)
            yield findingAt(checked, use.argument ?? use, withFailure(checked, resolved.throws, 'that reach it'));
        } else if (resolved) {
          const repairs = resolved.replacement
            ? [rewrite(use, resolved.replacement, `Change to '${resolved.replacement}'`)]
            : [];
          yield findingAt(checked, use, withFailure(checked, resolved.problem, 'to this application'), repairs);
        }
      }
    }
  },
});
