/** Edits in the richest form that the client knows. */
import type { WorkspaceEdit } from 'vscode-languageserver';
import { groupBy } from '../../text/keyed';
import type { Edit } from '../../text/span';
import type { Session } from '../session';

/**
 * With the versions of the open documents, so that the client refuses edits for a text that has changed since.
 * One that cannot be asked to create a file gets the edit of an empty one.
 */
export function workspaceEditOf(session: Session, edits: readonly Edit[], creates?: string): WorkspaceEdit {
  const { places, client, versions } = session;
  const { documentChanges, resourceOperations } = client.workspace?.workspaceEdit ?? {};
  const changes = [...groupBy(edits, ({ at }) => at.file)].map(([file, own]) => ({
    textDocument: { uri: places.uri(file), version: versions.get(file) ?? null },
    edits: own.map((edit) => places.textEdit(edit)),
  }));
  if (!documentChanges)
    return { changes: Object.fromEntries(changes.map((change) => [change.textDocument.uri, change.edits])) };
  const isCreating = creates !== undefined && resourceOperations?.includes('create');
  return { documentChanges: isCreating ? [{ kind: 'create', uri: places.uri(creates) }, ...changes] : changes };
}
