/** A fix as an editor offers it, where the user looks at one file and may not expect a change in another. */
import { Lines, type LineColumn } from '../../text/lines';
import { fileNameOf } from '../../text/paths';
import { countOf, listOf } from '../../text/prose';
import { compareSpans, type Fix } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';

export interface OfferedFix extends Fix {
  /** A file that must be created before the edits apply. */
  readonly creates?: string;
  /** What to open afterwards, in the edited text. The user then sees the change, and undoes it where it was made. */
  readonly shows?: { readonly file: string; readonly from: LineColumn; readonly to: LineColumn };
}

const MOST_NAMED = 2;

/** Its title names the other files that it changes. If it changes nothing in `file`, it shows its first edit. */
export function offeredIn(workspace: Workspace, file: string, { title, edits }: Fix): OfferedFix {
  const elsewhere = edits.filter(({ at }) => at.file !== file).sort((a, b) => compareSpans(a.at, b.at));
  const [first] = elsewhere;
  if (!first) return { title, edits };
  const names = [...new Set(elsewhere.map(({ at }) => at.file))].map(fileNameOf);
  const named =
    names.length > MOST_NAMED ? [fileNameOf(first.at.file), countOf(names.length - 1, 'other file')] : names;
  if (elsewhere.length < edits.length) return { title: `${title}, also in ${listOf(named)}`, edits };
  const { start, file: other } = first.at;
  const lines = new Lines(workspace.lines(other).text.slice(0, start) + first.text.trimEnd());
  return {
    title: `${title} in ${listOf(named)}`,
    edits,
    shows: { file: other, from: lines.positionAt(start), to: lines.positionAt(lines.text.length) },
  };
}
