/** Hover, and the requests that lead from one place to another. */
import { SymbolKind, type ServerCapabilities } from 'vscode-languageserver';
import type { Session } from '../session';
import { atPosition, markupOf } from './requests';

export function registerNavigation(session: Session): ServerCapabilities {
  const { connection, places, client } = session;
  connection.onHover(
    atPosition(session, (position) => {
      const hover = session.service.hover(position);
      const formats = client.textDocument?.hover?.contentFormat;
      return hover && { range: places.range(hover.at), contents: markupOf(hover.markdown, formats) };
    }),
  );
  connection.onWorkspaceSymbol(
    session.answer(({ query }) =>
      session.service.symbols(query).map(({ name, container, at }) => ({
        name,
        containerName: container,
        kind: SymbolKind.Method,
        location: places.location(at),
      })),
    ),
  );
  return { hoverProvider: true, workspaceSymbolProvider: true };
}
