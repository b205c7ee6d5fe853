/** Rename. A refusal is the request's error, which editors show to the user. */
import { LSPErrorCodes, ResponseError, type ServerCapabilities } from 'vscode-languageserver';
import type { Refusal } from '../../features/parameters/rename';
import type { Session } from '../session';
import { atPosition } from './requests';
import { workspaceEditOf } from './workspace-edits';

export function registerRename(session: Session): ServerCapabilities {
  const { connection, places, client } = session;
  connection.onPrepareRename(
    atPosition(
      session,
      (position) => {
        const target = unlessRefused(session.service.renameTarget(position));
        return target && { range: places.range(target.at), placeholder: target.name };
      },
      'fully',
    ),
  );
  connection.onRenameRequest(
    atPosition(
      session,
      (position, { newName }) => {
        const renaming = unlessRefused(session.service.rename(position, newName));
        return renaming && workspaceEditOf(session, renaming.edits);
      },
      'fully',
    ),
  );
  return { renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
}

function unlessRefused<Result extends object>(answer: Result | Refusal | undefined): Result | undefined {
  if (answer && 'refusal' in answer) throw new ResponseError(LSPErrorCodes.RequestFailed, answer.refusal);
  return answer;
}
