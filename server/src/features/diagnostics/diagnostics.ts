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
import type { RuleLevel } from '../../workspace/configuration-schema';
import type { Workspace } from '../../workspace/workspace';
import { applySuppressions } from './suppression';
import { withWholeRenames } from './whole-renames';

/** Faults of files themselves. They are not rules, and cannot be turned off. */
const INVALID_CONFIGURATION = 'invalid-configuration';
const UNREADABLE_FILE = 'unreadable-file';

const found = new WeakMap<Application, Map<Rule, readonly Finding[]>>();

/** In the order of the source. Code that several applications share is reported once. */
export function diagnosticsOf(workspace: Workspace, file?: string): Diagnostic[] {
  const steps = checkingSteps(workspace, file);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Gives what `diagnosticsOf` does, and pauses after each application is built and each rule is run. */
export function* checkingSteps(workspace: Workspace, file?: string): Generator<void, Diagnostic[]> {
  const ofRules: (readonly Diagnostic[])[] = [];
  const { applications } = workspace;
  // A call may be meant for any application.
  const isCaller = file !== undefined && applications.calls.inFile(file).length > 0;
  for (const application of applications.each(isCaller ? undefined : file)) {
    for (const rule of RULES) {
      yield;
      ofRules.push(checkRule(workspace, application, rule, file));
    }
    yield;
  }
  const ofFiles = workspace.problems().map(({ file, message }): Diagnostic => ({
    rule: UNREADABLE_FILE,
    severity: 'information',
    at: { file, start: 0, end: 0 },
    message,
  }));
  const isWanted = ({ at }: Diagnostic): boolean => file === undefined || at.file === file;
  const all = [
    ...[...configurationFaults(workspace), ...ofFiles].filter(isWanted),
    ...applySuppressions(workspace, ofRules.flat().filter(isWanted), file),
  ];
  return uniqueBy(all, ({ rule, at }) => `${rule} ${spanKey(at)}`)
    .map((diagnostic) => withWholeRenames(workspace, diagnostic))
    .sort((a, b) => compareSpans(a.at, b.at));
}

/** Before suppression. With `file`, those in other files may be left out. */
export function checkRule(workspace: Workspace, application: Application, rule: Rule, file?: string): Diagnostic[] {
  const { sources } = workspace;
  const levelAt = (folder: string): RuleLevel | undefined => configurationAt(sources, folder).rules[rule.id];
  const usual = levelAt(application.folder) ?? rule.severity;
  const others = rule.isSetByFile && usual === 'off' ? sources.pathsEnding(`/${CONFIGURATION_FILE}`) : [];
  if ([usual, ...others.map((path) => levelAt(folderOf(path)) ?? usual)].every((level) => level === 'off')) return [];
  const lines = (path: string): Lines => workspace.lines(path);
  const check = (only?: string): readonly Finding[] =>
    workspace.guard(`The rule ${rule.id}`, () => [...rule.check(application, { lines, file: only })]) ?? [];
  const kept = remember(found, application, () => new Map<Rule, readonly Finding[]>());
  const findings = rule.reports ? check(file) : remember(kept, rule, check);
  return findings.flatMap((finding) => {
    const severity = (rule.isSetByFile && levelAt(folderOf(finding.at.file))) || usual;
    return severity === 'off' ? [] : [{ rule: rule.id, severity, ...finding }];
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
