/** Routes that tie only for a request that hardly anyone sends. */
import { defineRule, exampleOf } from '../rule';
import { tieFinding } from './ambiguous-route';

export const unlikelyAmbiguity = defineRule({
  id: 'unlikely-ambiguity',
  severity: 'hint',
  summary: 'Two routes tie only for an odd request.',
  doc: 'The request fails with 500, but it takes a padded number such as `0007`, a value such as `NaN`, or a request without a `Content-Type` to routes that only their content types tell apart.',
  example: exampleOf(
    'Program.cs',
    'app.MapGet("/sales/{month:range(1,12)}", (int month) => month);\napp.MapGet("/sales/{year:length(4)}", (string year) => year);',
    'length(4)',
    'min(1000)',
  ),
  reports: 'odd-tie',
  *check(application, context) {
    for (const tie of application.faults('odd-tie')) {
      const finding = tieFinding(application, tie, context);
      const isUntyped =
        tie.route.demands?.some(({ headers }) => headers?.['content-type']) && !tie.witness.headers['content-type'];
      yield isUntyped ? { ...finding, message: `Without a Content-Type, ${finding.message}` } : finding;
    }
  },
});
