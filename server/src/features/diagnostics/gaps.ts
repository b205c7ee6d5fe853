/** The gaps of the workspace as they are told to the user, each with the rules that it holds back. */
import type { Application } from '../../routing/application';
import type { Gap } from '../../routing/gap';
import { rulesHeldBackBy } from '../../rules/held-back';
import { compareSpans } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';

export interface ReportedGap extends Gap {
  readonly application: Application;
  readonly rules: readonly string[];
}

/** By application, then in the order of the source. */
export function reportedGaps(workspace: Workspace): ReportedGap[] {
  return workspace.applications.all().flatMap((application) =>
    application
      .gaps()
      .filter(({ isDeclared }) => !isDeclared)
      .map((gap) => ({ ...gap, application, rules: rulesHeldBackBy(gap) }))
      .sort((a, b) => compareSpans(a.at, b.at)),
  );
}
