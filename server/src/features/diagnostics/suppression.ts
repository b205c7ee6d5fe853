/** Reads and writes the comment that silences a finding on the line below it. */
import type { Diagnostic } from '../../rules/rule';
import type { Edit, Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { templateUsesIn } from '../templates/template-uses';

const SUPPRESSION = 'routesense-disable-next-line';

/** The comment names rules, parted by commas or spaces, and may give a reason after `--`. Several may be stacked. */
export function isSuppressed(workspace: Workspace, { rule, at }: Diagnostic): boolean {
  const lines = workspace.lines(at.file);
  for (let line = lines.positionAt(at.start).line - 1; line >= 0; line--) {
    const [, listed] = lines.textOf(line).split(SUPPRESSION);
    if (listed === undefined) return false;
    const ids = listed.replace(/\s--.*/, '').match(/[a-z][\w-]*/gi);
    if (!ids || ids.includes(rule)) return true;
  }
  return false;
}

/** Nothing where no comment can stand above the finding's line. */
export function suppressionEdit(workspace: Workspace, { rule, at }: Diagnostic): Edit | undefined {
  const lines = workspace.lines(at.file);
  const { line } = lines.positionAt(at.start);
  const lineStart = { file: at.file, start: lines.startOf(line), end: lines.startOf(line) };
  const comment = commentFor(at.file, lines.textOf(line), `${SUPPRESSION} ${rule}`);
  if (!comment || isInsideString(workspace, lineStart)) return undefined;
  return { at: lineStart, text: lines.indentAt(at.start) + comment + lines.lineBreak };
}

function commentFor(file: string, nextLine: string, text: string): string | undefined {
  if (/\.(cshtml|razor)$/i.test(file)) return `@* ${text} *@`;
  if (/\.(http|rest)$/i.test(file)) return `# ${text}`;
  if (/\.[jt]sx$/i.test(file) && /^\s*</.test(nextLine)) return `{/* ${text} */}`;
  return /\.(cs|[mc]?[jt]s|[jt]sx)$/i.test(file) ? `// ${text}` : undefined;
}

/** A comment above a line of a raw string would become part of the template. */
function isInsideString(workspace: Workspace, { file, start }: Span): boolean {
  return templateUsesIn(workspace, file).some(({ written }) =>
    written?.text.pieces.some(
      ({ literal }) => literal?.at.file === file && literal.at.start < start && start < literal.at.end,
    ),
  );
}
