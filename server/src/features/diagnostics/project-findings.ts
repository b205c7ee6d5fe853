/** The findings that concern the applications at or under one folder. */
import { RULES } from '../../rules/registry';
import type { Diagnostic } from '../../rules/rule';
import { isWithin } from '../../text/paths';
import { spanKey } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { checkRule, diagnosticsOf } from './diagnostics';

/** They may lie outside it: in a library that it references, or in a front end whose call is meant for one of its routes. */
export function diagnosticsUnder(workspace: Workspace, folder: string): Diagnostic[] {
  const keyOf = ({ rule, at }: Diagnostic): string => `${rule} ${spanKey(at)}`;
  const [own, foreign] = [new Set<string>(), new Set<string>()];
  for (const application of workspace.applications.all())
    for (const rule of RULES)
      for (const diagnostic of checkRule(workspace, application, rule))
        (isWithin(folder, application.folder) ? own : foreign).add(keyOf(diagnostic));
  const touchesFolder = ({ at, related = [] }: Diagnostic): boolean =>
    [at, ...related.map((other) => other.at)].some(({ file }) => isWithin(folder, file));
  return diagnosticsOf(workspace).filter(
    (diagnostic) => own.has(keyOf(diagnostic)) || (!foreign.has(keyOf(diagnostic)) && touchesFolder(diagnostic)),
  );
}
