/** What can be done about a finding: its rule's fixes, a declaration in `routesense.json`, or a silencing comment. */
import { RULES } from '../../rules/registry';
import type { Diagnostic } from '../../rules/rule';
import { uniqueBy } from '../../text/keyed';
import { folderOf } from '../../text/paths';
import { overlaps, spanKey, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { declaration, settingsClosing, settingsFor, type Setting } from './declarations';
import { checkRule, diagnosticsOf } from './diagnostics';
import { gapHintsIn } from './gap-hints';
import { offeredIn, type OfferedFix } from './offered-fix';
import { suppressionEdit } from './suppression';

export interface CodeAction extends OfferedFix {
  readonly diagnostic: Diagnostic;
  /** True for a finding's only repair, which an editor may apply without asking. */
  readonly isPreferred?: boolean;
}

/** A selection may hold thousands, which no menu can show. */
const MOST_FINDINGS = 50;

/** For the findings and gaps that touch the span: all repairs first, then the ways to live with them. */
export function codeActionsAt(workspace: Workspace, span: Span): CodeAction[] {
  const isTouched = ({ at }: Diagnostic): boolean => overlaps(at, span);
  const touched = diagnosticsOf(workspace, span.file).filter(isTouched).slice(0, MOST_FINDINGS);
  const actions = [
    ...touched.flatMap((diagnostic) => repairsOf(workspace, diagnostic)),
    ...touched.flatMap((diagnostic) => declarationsOf(workspace, diagnostic)),
    ...gapHintsIn(workspace, span.file)
      .filter(isTouched)
      .flatMap((hint) => declaring(workspace, hint, hint.application.folder, settingsClosing(hint.gap))),
    ...touched.flatMap((diagnostic) => silencingOf(workspace, diagnostic) ?? []),
  ];
  return uniqueBy(actions, ({ title, edits }) => [title, ...edits.map(({ at }) => spanKey(at))].join());
}

function repairsOf(workspace: Workspace, diagnostic: Diagnostic): CodeAction[] {
  const { at, fixes = [] } = diagnostic;
  const offered = fixes.filter(({ edits }) => edits.length > 0).map((fix) => offeredIn(workspace, at.file, fix));
  return offered.map((fix) => ({ ...fix, diagnostic, isPreferred: offered.length === 1 && !fix.shows }));
}

function declarationsOf(workspace: Workspace, diagnostic: Diagnostic): CodeAction[] {
  const { declarable, at } = diagnostic;
  const rule = RULES.find(({ id }) => id === diagnostic.rule);
  if (!declarable || !rule) return [];
  const application = [...workspace.applications.each(at.file)].find((each) =>
    checkRule(workspace, each, rule, at.file).some((found) => overlaps(found.at, at)),
  );
  return declaring(
    workspace,
    diagnostic,
    (!rule.isSetByFile && application?.folder) || folderOf(at.file),
    settingsFor(declarable),
  );
}

function declaring(workspace: Workspace, diagnostic: Diagnostic, folder: string, settings: Setting[]): CodeAction[] {
  return settings
    .flatMap((setting) => declaration(workspace, folder, setting) ?? [])
    .map((fix) => ({ ...fix, diagnostic }));
}

function silencingOf(workspace: Workspace, diagnostic: Diagnostic): CodeAction | undefined {
  const { rule } = diagnostic;
  const edit = RULES.some(({ id }) => id === rule) ? suppressionEdit(workspace, diagnostic) : undefined;
  return edit && { title: `Silence ${rule} for this line`, edits: [edit], diagnostic };
}
