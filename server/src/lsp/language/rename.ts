/** Rename. A refusal is the request's error, which editors show to the user. */
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { placeName } from '../../features/overview/route-title';
import type { Refusal } from '../../features/parameters/rename';
import { countOf, listOf } from '../../text/prose';
import type { Span } from '../../text/span';
import type { Session } from '../session';
import { atPosition } from './requests';
import { workspaceEditOf } from './workspace-edits';

const MOST_NAMED = 10;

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
        if (renaming?.unchanged?.length) warnOf(session, renaming.unchanged);
        return renaming && workspaceEditOf(session, renaming.edits);
      },
      'fully',
    ),
  );
  return { renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
}

function warnOf({ connection, service }: Session, unchanged: readonly Span[]): void {
  const places = [...new Set(unchanged.map((at) => placeName(service, at)))];
  const named =
    places.length > MOST_NAMED ? [...places.slice(0, MOST_NAMED), `${places.length - MOST_NAMED} more`] : places;
  const message = `${countOf(unchanged.length, 'caller')} could not be changed, and must be mended by hand: ${listOf(named)}.`;
  void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}

function unlessRefused<Result extends object>(answer: Result | Refusal | undefined): Result | undefined {
  if (answer && 'refusal' in answer) throw new ResponseError(LSPErrorCodes.RequestFailed, answer.refusal);
  return answer;
}
