/** Gaps as an editor shows them: a hint on the code that starts each. */
import type { Application } from '../../routing/application';
import type { Gap } from '../../routing/gap';
import { rulesHeldBackBy } from '../../rules/held-back';
import type { Diagnostic } from '../../rules/rule';
import { uniqueBy } from '../../text/keyed';
import { listOf } from '../../text/prose';
import { spanKey } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';

export interface GapHint extends Diagnostic {
  readonly application: Application;
  readonly gap: Gap;
}

/** A limit has a finding of its own already. */
export function gapHintsIn(workspace: Workspace, file?: string): GapHint[] {
  const hints = [...workspace.applications.each(file)].flatMap((application) =>
    (workspace.guard(`Finding the gaps of ${application.name}`, () => application.gaps()) ?? [])
      .filter(({ kind, at, isDeclared }) => !isDeclared && kind !== 'limit' && at.file === (file ?? at.file))
      .map((gap): GapHint => ({
        rule: 'gap',
        severity: 'hint',
        at: gap.at,
        message: [gap.message, ...effectsOf(gap)].join(' '),
        application,
        gap,
      })),
  );
  return uniqueBy(hints, ({ at, gap }) => `${gap.subject} ${spanKey(at)}`);
}

const MOST_PATHS = 3;

/** Sentences on what is in doubt because of it. */
export function effectsOf(gap: Gap): string[] {
  const [rules, { paths = [] }] = [rulesHeldBackBy(gap), gap.reach];
  const named = paths.length > MOST_PATHS ? [...paths.slice(0, MOST_PATHS), 'more'] : paths;
  return [
    ...(paths.length > 0 ? [`It may serve ${listOf(named)}.`] : []),
    ...(rules.length > 0 ? [`Within its reach it holds back ${listOf(rules)}.`] : []),
  ];
}
