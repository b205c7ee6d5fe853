/** Runs the rules that judge a file against all applications at once. One that is off everywhere reads nothing. */
import { CALL_RULES } from '../../rules/calls';
import type { FileRule } from '../../rules/calls/file-rule';
import type { Diagnostic, Finding, Rule, Severity } from '../../rules/rule';
import { folderOf } from '../../text/paths';
import { CONFIGURATION_FILE, configurationAt } from '../../workspace/configuration';
import type { Workspace } from '../../workspace/workspace';

const found = new WeakMap<Workspace, { readonly version: number; readonly findings: readonly Diagnostic[] }>();

export async function prepareFileChecks(workspace: Workspace): Promise<void> {
  for (const rule of CALL_RULES)
    await rule.files.prepare(
      workspace.sources,
      filesFor(workspace, rule).map(({ path }) => path),
    );
  // What was checked while a parser was loading lacks the files that need it.
  found.delete(workspace);
}

/** Kept until the next change, since an editor asks for quick fixes whenever the cursor moves. */
export function checkFiles(workspace: Workspace): readonly Diagnostic[] {
  const { version } = workspace;
  const known = found.get(workspace);
  const findings = known?.version === version ? known.findings : findingsIn(workspace);
  found.set(workspace, { version, findings });
  return findings;
}

function findingsIn(workspace: Workspace): Diagnostic[] {
  return CALL_RULES.flatMap((rule) =>
    filesFor(workspace, rule).flatMap(({ path, severity }) => {
      const check = (): Finding[] => [...rule.files.check(path, workspace.sources, workspace.applications.all())];
      return (workspace.guard(`The rule ${rule.id}`, check) ?? []).map((finding) => ({
        rule: rule.id,
        severity,
        ...finding,
      }));
    }),
  );
}

function filesFor(
  { sources }: Workspace,
  { id, severity: usual, files }: FileRule,
): { path: string; severity: Severity }[] {
  const levelAt = (path: string): Rule['severity'] => configurationAt(sources, folderOf(path)).rules[id] ?? usual;
  const isOnSomewhere = (): boolean =>
    usual !== 'off' || sources.pathsEnding(`/${CONFIGURATION_FILE}`).some((path) => levelAt(path) !== 'off');
  return (isOnSomewhere() ? files.list(sources) : []).flatMap((path) => {
    const severity = levelAt(path);
    return severity === 'off' ? [] : [{ path, severity }];
  });
}
