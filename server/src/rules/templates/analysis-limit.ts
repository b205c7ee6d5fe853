/** Something too large or too deep to analyse. */
import type { Application } from '../../routing/application';
import { MOST_NEIGHBOURS } from '../../routing/conflicts/ties';
import { isUsable, resolveConstraint } from '../../templates/constraints/constraint';
import { defineRule, exampleOf, type Finding } from '../rule';
import { constrainedParameters, findingAt, parserFindings } from './findings';

const DOUBLING = ['"/aaaaaaaaaaaaaaaaaaaaaaaa"', ...[...'abcd'].map((name) => `${name} + ${name} + ${name} + ${name}`)];

export const analysisLimit = defineRule({
  id: 'analysis-limit',
  severity: 'information',
  summary: 'Something is too large or too deep to analyse.',
  doc: 'The item is left out or taken as unknown, and the rest is analysed. Regexes are run and compared within a number of steps; look-behinds, atomic groups and back-references are run but not compared, and conditionals and balancing groups are taken as unknown.',
  example: exampleOf(
    'Program.cs',
    `${DOUBLING.map((value, index) => `const string ${'abcde'[index]} = ${value};`).join('\n')}\napp.MapGet(e, () => "long");`,
    'MapGet(e',
    'MapGet(a',
  ),
  check: (application) => [
    ...parserFindings(application, 'limit'),
    ...regexNotices(application),
    ...application
      .gaps()
      .flatMap(({ kind, at, message, isDeclared }) => (kind === 'limit' && !isDeclared ? [{ at, message }] : [])),
  ],
});

function* regexNotices(application: Application): Generator<Finding> {
  for (const [checked, { constraints }] of constrainedParameters(application)) {
    for (const use of constraints) {
      const resolved = resolveConstraint(checked.constraints, use);
      if (isUsable(resolved) && resolved.unread)
        yield findingAt(
          checked,
          use,
          `This constraint is not analysed, because ${resolved.unread}. It may accept any value.`,
        );
    }
  }
  for (const { route, other, cause } of application.faults('unsettled-tie')) {
    const message =
      cause === 'regex'
        ? `The regexes of this route and of '${other.path}' are too complex to compare, so a tie between them may go unreported.`
        : `More than ${MOST_NEIGHBOURS} other routes differ from this one only in their parameters, so it is not checked for conflicts.`;
    yield { at: route.at, message, related: [{ at: other.at, message: other.path }] };
  }
}
