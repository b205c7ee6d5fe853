/** Quick fixes. Each comes with its edit, so a client needs neither `codeAction/resolve` nor commands. */
import { CodeActionKind, type ServerCapabilities, type WorkspaceEdit } from 'vscode-languageserver';
import type { CodeAction } from '../../features/diagnostics/code-actions';
import { toLspDiagnostic } from '../diagnostics';
import type { Session } from '../session';

export function registerCodeActions(session: Session): ServerCapabilities {
  const kind = CodeActionKind.QuickFix;
  session.connection.onCodeAction(
    session.answer(({ textDocument, range, context }) => {
      const span = session.places.span(textDocument, range);
      const isWanted = context.only?.some((only) => only === kind || only === CodeActionKind.Empty) ?? true;
      return (span && isWanted ? session.service.codeActions(span) : []).map((action) => ({
        title: action.title,
        kind,
        isPreferred: action.isPreferred,
        diagnostics: [toLspDiagnostic(session, action.diagnostic)],
        edit: editOf(session, action),
      }));
    }),
  );
  return { codeActionProvider: { codeActionKinds: [kind] } };
}

/** A client that cannot be asked to create a file gets the edit of an empty one. */
function editOf({ places, client }: Session, { edits, creates }: CodeAction): WorkspaceEdit {
  const { documentChanges, resourceOperations } = client.workspace?.workspaceEdit ?? {};
  if (creates === undefined || !documentChanges || !resourceOperations?.includes('create'))
    return places.workspaceEdit(edits);
  const uri = places.uri(creates);
  return {
    documentChanges: [
      { kind: 'create', uri },
      { textDocument: { uri, version: null }, edits: edits.map((edit) => places.textEdit(edit)) },
    ],
  };
}
