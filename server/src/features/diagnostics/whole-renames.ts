/** Turns a fix that renames a route parameter in its template into the rename that F2 would make. */
import type { Diagnostic } from '../../rules/rule';
import { once } from '../../text/keyed';
import type { Edit, Fix } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { renameAt } from '../parameters/rename';

export function withWholeRenames(workspace: Workspace, diagnostic: Diagnostic): Diagnostic {
  const { fixes } = diagnostic;
  if (!fixes?.some(({ isRename }) => isRename)) return diagnostic;
  return { ...diagnostic, fixes: fixes.map((fix) => (fix.isRename ? wholeRename(workspace, fix) : fix)) };
}

/** Its edits are worked out when they are asked for, since that reads every link. A refused rename has none. */
function wholeRename(workspace: Workspace, { title, edits: [edit] }: Fix): Fix {
  const edits = once((): readonly Edit[] => {
    const renaming = edit && renameAt(workspace, { file: edit.at.file, offset: edit.at.start }, edit.text);
    return renaming && 'edits' in renaming ? renaming.edits : [];
  });
  return {
    title,
    get edits() {
      return edits();
    },
  };
}
