/** Quick fixes. Each comes with its edit, so a client needs no `codeAction/resolve`. */
import {
  CodeActionKind,
  ErrorCodes,
  ResponseError,
  type CodeAction as LspCodeAction,
  type Command,
  type ServerCapabilities,
  type ShowDocumentParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { CodeAction } from '../../features/diagnostics/code-actions';
import { toLspDiagnostic } from '../diagnostics';
import type { Session } from '../session';
import { workspaceEditOf } from './workspace-edits';

const KIND = CodeActionKind.QuickFix;
/** Does the part of a fix that the client does not do by itself. */
const FINISH = 'routesense.finishFix';

interface Rest {
  readonly edit?: WorkspaceEdit;
  readonly shown?: ShowDocumentParams;
}

export function registerCodeActions(session: Session): ServerCapabilities {
  const { connection, client } = session;
  const hasLiterals = client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  const canApply = hasLiterals || client.workspace?.applyEdit === true;
  connection.onCodeAction(
    session.answer(({ textDocument, range, context }) => {
      const span = session.places.span(textDocument, range);
      const isWanted = context.only?.some((only) => only === KIND || only === CodeActionKind.Empty) ?? true;
      const actions = span && isWanted && canApply ? session.service.codeActions(span) : [];
      return actions.map((action) => (hasLiterals ? literalOf(session, action) : commandOf(session, action)));
    }),
  );
  // Checking goes on while the client is being asked.
  const read = session.answer((rest: Rest | undefined) => rest);
  connection.onExecuteCommand(async ({ command, arguments: given }, token) => {
    const rest = await read(given?.[0] as Rest | undefined, token);
    if (command !== FINISH || !rest) throw new ResponseError(ErrorCodes.InvalidParams, `${command} names no fix.`);
    if (rest.edit && !(await connection.workspace.applyEdit(rest.edit)).applied) return null;
    if (rest.shown) await connection.window.showDocument(rest.shown);
    return null;
  });
  return {
    codeActionProvider: hasLiterals ? { codeActionKinds: [KIND] } : canApply,
    executeCommandProvider: { commands: [FINISH] },
  };
}

function literalOf(session: Session, action: CodeAction): LspCodeAction {
  const { title, edits, creates, isPreferred, diagnostic } = action;
  const shown = shownBy(session, action);
  return {
    title,
    kind: KIND,
    isPreferred: session.client.textDocument?.codeAction?.isPreferredSupport ? isPreferred : undefined,
    diagnostics: [toLspDiagnostic(session, diagnostic)],
    edit: workspaceEditOf(session, edits, creates),
    command: shown && { title, command: FINISH, arguments: [{ shown } satisfies Rest] },
  };
}

function commandOf(session: Session, action: CodeAction): Command {
  const rest: Rest = { edit: workspaceEditOf(session, action.edits, action.creates), shown: shownBy(session, action) };
  return { title: action.title, command: FINISH, arguments: [rest] };
}

function shownBy({ client, places }: Session, { shows }: CodeAction): ShowDocumentParams | undefined {
  if (!shows || !client.window?.showDocument?.support) return undefined;
  const { file, from, to } = shows;
  return {
    uri: places.uri(file),
    takeFocus: true,
    selection: { start: { line: from.line, character: from.column }, end: { line: to.line, character: to.column } },
  };
}
