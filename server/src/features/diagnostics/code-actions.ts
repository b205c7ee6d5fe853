/** What can be done about a finding: its rule's fixes, a declaration in `routesense.json`, or a silencing comment. */
import { modify, type JSONPath } from 'jsonc-parser';
import type { Application } from '../../routing/application';
import { RULES } from '../../rules/registry';
import type { Diagnostic } from '../../rules/rule';
import { uniqueBy } from '../../text/keyed';
import { isWithin } from '../../text/paths';
import { overlaps, spanKey, type Edit, type Fix, type Span } from '../../text/span';
import { CONFIGURATION_FILE, configurationAt, configurationFileAt } from '../../workspace/configuration';
import type { Workspace } from '../../workspace/workspace';
import { checkApplication, diagnosticsOf } from './diagnostics';
import { suppressionEdit } from './suppression';

export interface CodeAction extends Fix {
  readonly diagnostic: Diagnostic;
  /** True for a finding's only repair, which an editor may apply without asking. */
  readonly isPreferred?: boolean;
  /** A file that must be created before the edits apply. */
  readonly creates?: string;
}

/** For the findings that touch the span: all repairs first, then the ways to live with them. */
export function codeActionsAt(workspace: Workspace, span: Span): CodeAction[] {
  const touched = diagnosticsOf(workspace).filter(({ at }) => overlaps(at, span));
  const actions = [
    ...touched.flatMap(repairsOf),
    ...touched.flatMap((diagnostic) => declarationOf(workspace, diagnostic) ?? []),
    ...touched.flatMap((diagnostic) => silencingOf(workspace, diagnostic) ?? []),
  ];
  return uniqueBy(actions, ({ title, edits }) => [title, ...edits.map(({ at }) => spanKey(at))].join());
}

function repairsOf(diagnostic: Diagnostic): CodeAction[] {
  const { fixes = [] } = diagnostic;
  return fixes.map((fix) => ({ ...fix, diagnostic, isPreferred: fixes.length === 1 }));
}

function declarationOf(workspace: Workspace, diagnostic: Diagnostic): CodeAction | undefined {
  const application = diagnostic.declarable && applicationOf(workspace, diagnostic);
  // A configuration with a fault counts for nothing, so a declaration in it would change nothing.
  if (!application || configurationAt(workspace.sources, application.folder).problems.length > 0) return undefined;
  if (diagnostic.declarable.section === 'prefix') return undefined;
  const { section, name } = diagnostic.declarable;
  const file = configurationFileFor(workspace, application.folder);
  if (file === undefined) return undefined;
  return {
    title: `Declare the ${section === 'tokens' ? 'token' : 'constraint'} '${name}' in ${CONFIGURATION_FILE}`,
    edits: settingEdits(workspace, file, [section, name], section === 'tokens' ? null : {}),
    creates: workspace.sources.has(file) ? undefined : file,
    diagnostic,
  };
}

function applicationOf(workspace: Workspace, diagnostic: Diagnostic): Application | undefined {
  return workspace.applications
    .all()
    .find((each) => checkApplication(workspace, each).some(({ at }) => at === diagnostic.at));
}

/** The one that applies to the folder, or else a new one in its root. */
function configurationFileFor({ sources }: Workspace, folder: string): string | undefined {
  const root = sources.roots.find((each) => isWithin(each, folder));
  return configurationFileAt(sources, folder) ?? (root === undefined ? undefined : `${root}/${CONFIGURATION_FILE}`);
}

/** Keeps the file's comments, indent and line breaks. */
function settingEdits(workspace: Workspace, file: string, path: JSONPath, value: unknown): Edit[] {
  const { text, lineBreak } = workspace.lines(file);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: lineBreak };
  return modify(text, path, value, { formattingOptions }).map(({ offset, length, content }) => ({
    at: { file, start: offset, end: offset + length },
    text: text === '' ? content + lineBreak : content,
  }));
}

function silencingOf(workspace: Workspace, diagnostic: Diagnostic): CodeAction | undefined {
  const { rule } = diagnostic;
  const edit = RULES.some(({ id }) => id === rule) ? suppressionEdit(workspace, diagnostic) : undefined;
  return edit && { title: `Silence ${rule} for this line`, edits: [edit], diagnostic };
}
