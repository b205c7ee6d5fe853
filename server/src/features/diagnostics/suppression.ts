/** Reads and writes the comment that silences a finding on the line below it. */
import { RULES } from '../../rules/registry';
import type { Diagnostic } from '../../rules/rule';
import { groupBy } from '../../text/keyed';
import type { Edit, Span } from '../../text/span';
import { closestNames } from '../../text/spelling';
import { isSourceFile } from '../../workspace/file-kinds';
import type { Workspace } from '../../workspace/workspace';
import { templateUsesIn } from '../templates/template-uses';
import { commentAt } from './comment-forms';
import { SUPPRESSION, suppressionsIn, type Suppression } from './suppression-comments';

/** A fault of the file itself, and not a rule. */
const UNUSED_SUPPRESSION = 'unused-suppression';

/** The findings that no comment silences, and a hint on each comment in `file`, or in any file, that silences nothing. */
export function applySuppressions(workspace: Workspace, findings: readonly Diagnostic[], file?: string): Diagnostic[] {
  const { sources } = workspace;
  const byFile = groupBy(findings, ({ at }) => at.file);
  const { calls } = workspace.applications;
  // Scripts and request files cannot be searched by word, and have findings only where they hold calls.
  const searched = new Set(sources.derive('suppressions', (own) => own.mentioning('routesense')));
  const files = new Set(file === undefined ? [...byFile.keys(), ...searched, ...calls.files()] : [file]);
  return [...files].flatMap((path) => {
    const own = byFile.get(path) ?? [];
    const mayHave = own.length > 0 || searched.has(path) || (!isSourceFile(path) && calls.inFile(path).length > 0);
    const comments = mayHave ? (sources.read(path, suppressionsIn) ?? []) : [];
    if (comments.length === 0) return own;
    const lines = workspace.lines(path);
    const lineOf = ({ at }: Diagnostic): number => lines.positionAt(at.start).line;
    const [above, below] = [groupBy(comments, ({ line }) => line), groupBy(own, lineOf)];
    const isSilenced = (finding: Diagnostic): boolean =>
      above.get(lineOf(finding))?.some(({ ids }) => ids.length === 0 || ids.some(({ id }) => id === finding.rule)) ===
      true;
    const hints = comments.flatMap((comment) => unusedParts(comment, below.get(comment.line) ?? []));
    return [...own.filter((finding) => !isSilenced(finding)), ...hints];
  });
}

function unusedParts({ at, ids, removal }: Suppression, findings: readonly Diagnostic[]): Diagnostic[] {
  if (!removal) return [];
  const unused = ids.filter(({ id }) => !findings.some(({ rule }) => rule === id));
  const removing = (title: string, removed: Span): Diagnostic['fixes'] => [
    { title, edits: [{ at: removed, text: '' }] },
  ];
  const whole = removing('Remove the comment', removal);
  const hint = { rule: UNUSED_SUPPRESSION, severity: 'hint' } as const;
  if (ids.length === 0 && findings.length === 0)
    return [{ ...hint, at, message: 'This comment silences nothing: the next line has no finding.', fixes: whole }];
  const known = RULES.map(({ id }) => id);
  return unused.map(({ id, at: idAt, withSeparator }) => {
    const fixes = ids.length === 1 ? whole : removing(`Remove '${id}'`, withSeparator);
    if (known.includes(id))
      return { ...hint, at: idAt, message: `This silences nothing: the next line has no finding of ${id}.`, fixes };
    const meant = closestNames(id, known).map((text) => ({
      title: `Change to '${text}'`,
      edits: [{ at: idAt, text }],
    }));
    const message = `This silences nothing: no rule is named '${id}'. A reason goes after ' -- '.`;
    return { ...hint, at: idAt, message, fixes: meant.length > 0 ? meant : fixes };
  });
}

/** Nothing where no comment can stand above the finding's line. */
export function suppressionEdit(workspace: Workspace, { rule, at }: Diagnostic): Edit | undefined {
  const lines = workspace.lines(at.file);
  const { line } = lines.positionAt(at.start);
  const lineStart = { file: at.file, start: lines.startOf(line), end: lines.startOf(line) };
  const comment = commentAt(at.file, lines.text, lineStart.start, `${SUPPRESSION} ${rule}`);
  if (!comment || isInsideString(workspace, lineStart)) return undefined;
  return { at: lineStart, text: lines.indentAt(at.start) + comment + lines.lineBreak };
}

/** A comment above a line of a raw string would become part of the template. */
function isInsideString(workspace: Workspace, { file, start }: Span): boolean {
  return templateUsesIn(workspace, file).some(({ written }) =>
    written?.text.pieces.some(
      ({ literal }) => literal?.at.file === file && literal.at.start < start && start < literal.at.end,
    ),
  );
}
