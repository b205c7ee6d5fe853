/** Runs the rules on every application, and applies severities and suppression comments. */
import type { Application } from '../../routing/application';
import { RULES } from '../../rules/registry';
import type { Diagnostic, Finding, Rule } from '../../rules/rule';
import { remember, uniqueBy } from '../../text/keyed';
import type { Lines } from '../../text/lines';
import { folderOf } from '../../text/paths';
import { compareSpans, spanKey } from '../../text/span';
import { closestNames } from '../../text/spelling';
import { CONFIGURATION_FILE, configurationAt } from '../../workspace/configuration';
import type { Workspace } from '../../workspace/workspace';
import { checkFiles } from './file-checks';
import { isSuppressed } from './suppression';

/** Faults of files themselves. They are not rules, and cannot be turned off. */
const INVALID_CONFIGURATION = 'invalid-configuration';
const UNREADABLE_FILE = 'unreadable-file';

const found = new WeakMap<Application, Map<Rule, readonly Finding[]>>();

/** In the order of the source. Code that several applications share is reported once. */
export function diagnosticsOf(workspace: Workspace, file?: string): Diagnostic[] {
  const ofRoutes = [...workspace.applications.each(file)].flatMap((each) => checkApplication(workspace, each, file));
  const ofFiles = workspace.problems().map(({ file, message }): Diagnostic => ({
    rule: UNREADABLE_FILE,
    severity: 'information',
    at: { file, start: 0, end: 0 },
    message,
  }));
  const ofCalls = checkFiles(workspace).filter((diagnostic) => !isSuppressed(workspace, diagnostic));
  const all = [...configurationFaults(workspace), ...ofFiles, ...ofRoutes, ...ofCalls].filter(
    ({ at }) => file === undefined || at.file === file,
  );
  return uniqueBy(all, ({ rule, at }) => `${rule} ${spanKey(at)}`).sort((a, b) => compareSpans(a.at, b.at));
}

/** With `file`, those in other files may be left out. */
export function checkApplication(workspace: Workspace, application: Application, file?: string): Diagnostic[] {
  const levels = configurationAt(workspace.sources, application.folder).rules;
  const kept = remember(found, application, () => new Map<Rule, readonly Finding[]>());
  const lines = (path: string): Lines => workspace.lines(path);
  return RULES.flatMap((rule) => {
    const severity = levels[rule.id] ?? rule.severity;
    if (severity === 'off') return [];
    const check = (only?: string): readonly Finding[] =>
      workspace.guard(`The rule ${rule.id}`, () => [...rule.check(application, { lines, file: only })]) ?? [];
    return (rule.reports ? check(file) : remember(kept, rule, check))
      .map((finding) => ({ rule: rule.id, severity, ...finding }))
      .filter((diagnostic) => !isSuppressed(workspace, diagnostic));
  });
}

export function configurationFaults({ sources }: Workspace): Diagnostic[] {
  const ids = RULES.map(({ id }) => id);
  return sources.pathsEnding(`/${CONFIGURATION_FILE}`).flatMap((path) => {
    const { problems, ruleSpans } = configurationAt(sources, folderOf(path));
    const unknownRules = [...ruleSpans].flatMap(([id, at]) => {
      const [meant] = closestNames(id, ids);
      return ids.includes(id)
        ? []
        : [{ at, message: `No rule is named "${id}".${meant ? ` Did you mean "${meant}"?` : ''}` }];
    });
    return [...problems, ...unknownRules].map((problem): Diagnostic => ({
      ...problem,
      rule: INVALID_CONFIGURATION,
      severity: 'error',
    }));
  });
}
