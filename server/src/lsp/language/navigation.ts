/** Hover, and the requests that lead from one place to another. */
import {
  DocumentHighlightKind,
  SymbolKind,
  type Location,
  type LocationLink,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { LinkTo } from '../../features/hover/markdown';
import type { Session } from '../session';
import { atPosition, markupOf } from './requests';

export function registerNavigation(session: Session): ServerCapabilities {
  const { connection, places, client } = session;
  const linkTo: LinkTo = (at) => `${places.uri(at.file)}#L${places.range(at).start.line + 1}`;
  connection.onHover(
    atPosition(session, async (position) => {
      const formats = client.textDocument?.hover?.contentFormat;
      const hover = await session.service.hover(position, formats?.includes('markdown') ? linkTo : undefined);
      const caveat = session.isReading ? '\n\nThe workspace is still being read, so this may change.' : '';
      return hover && { range: places.range(hover.at), contents: markupOf(hover.markdown + caveat, formats) };
    }),
  );
  connection.onDefinition(
    atPosition(session, async (position): Promise<Location[] | LocationLink[]> => {
      const definitions = await session.service.definitions(position);
      if (!client.textDocument?.definition?.linkSupport) return definitions.map(({ to }) => places.location(to));
      return definitions.map(({ from, to }) => ({
        originSelectionRange: places.range(from),
        targetUri: places.uri(to.file),
        targetRange: places.range(to),
        targetSelectionRange: places.range(to),
      }));
    }),
  );
  connection.onReferences(
    atPosition(
      session,
      async (position, { context }) =>
        (await session.service.references(position))
          .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
          .map(({ at }) => places.location(at)),
      'fully',
    ),
  );
  connection.onDocumentHighlight(
    atPosition(session, (position) => {
      const highlights = session.service.highlights(position).map(({ at, isDeclaration }) => ({
        range: places.range(at),
        kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
      // An editor takes the first answer that it gets, and an empty one would hide the language's own.
      return highlights.length > 0 ? highlights : undefined;
    }),
  );
  connection.onWorkspaceSymbol(
    session.answer(
      ({ query }) =>
        session.service.symbols(query).map(({ name, container, at }) => ({
          name,
          containerName: container,
          kind: SymbolKind.Method,
          location: places.location(at),
        })),
      'briefly',
    ),
  );
  return {
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    workspaceSymbolProvider: true,
  };
}
