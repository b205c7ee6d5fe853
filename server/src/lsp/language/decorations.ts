/** What an editor draws on a whole document: code lenses and colours. Both can change with an edit in another file. */
import {
  CodeLensRefreshRequest,
  SemanticTokensBuilder,
  SemanticTokensRefreshRequest,
  type CodeLens,
  type SemanticTokens,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { titleOf } from '../../features/overview/route-title';
import { TOKEN_TYPES, type TokenScope } from '../../features/templates/semantic-tokens';
import { statusOf } from '../../routing/route';
import type { Requests, TemplatePart } from '../protocol';
import type { Session } from '../session';

export function registerDecorations(session: Session, scope: TokenScope | undefined): ServerCapabilities {
  const { connection, client } = session;
  connection.onCodeLens(session.answer(({ textDocument }) => lensesOf(session, session.uris.pathOf(textDocument.uri))));
  if (scope)
    connection.languages.semanticTokens.on(
      session.answer(({ textDocument }) => tokensOf(session, session.uris.pathOf(textDocument.uri), scope)),
    );
  const refreshes = [
    ...(client.workspace?.codeLens?.refreshSupport ? [CodeLensRefreshRequest.method] : []),
    ...(scope && client.workspace?.semanticTokens?.refreshSupport ? [SemanticTokensRefreshRequest.method] : []),
  ];
  let drawn = '';
  session.onSettled(() => {
    const current = refreshes.length > 0 ? routeListOf(session) : '';
    if (current === drawn) return;
    drawn = current;
    for (const method of refreshes)
      connection.sendRequest(method).catch((error) => session.logFailure(`The client refused ${method}`, error));
  });
  return {
    codeLensProvider: {},
    semanticTokensProvider: scope && { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true },
  };
}

/** A refresh makes the editor ask every extension again, so it is sent only when a route has changed. */
function routeListOf({ service }: Session): string {
  return service
    .applications()
    .flatMap(({ routes }) => routes.map((route) => `${route.methods.join()} ${route.path} ${statusOf(route)}`))
    .join('\n');
}

async function lensesOf({ service, places }: Session, file: string | undefined): Promise<CodeLens[]> {
  const lenses = file === undefined ? [] : service.codeLenses(file);
  const callers = file === undefined ? [] : await service.callerLenses(file);
  return [
    ...lenses.map(({ at, title, route }): CodeLens => {
      const { uri, range } = places.location(route.at);
      return {
        range: places.range(at),
        // VS Code draws '$(name)' in a title as an icon.
        command: {
          title: title.replaceAll('$(', '\\$('),
          command: 'routesense.routeActions',
          arguments: [uri, range.start, titleOf(route)],
        },
      };
    }),
    ...callers.map(({ at, title, callers: found }): CodeLens => {
      const { uri, range } = places.location(at);
      const locations = found.map((each) => places.location(each));
      return { range, command: { title, command: 'routesense.showCallers', arguments: [uri, range.start, locations] } };
    }),
  ];
}

export function constantParts(
  { service, places, uris }: Session,
  { textDocument }: Requests['routesense/constantParts']['params'],
): TemplatePart[] {
  const file = uris.pathOf(textDocument.uri);
  const tokens = file === undefined ? [] : service.semanticTokens(file, 'constants');
  return tokens.map(({ at, type }) => ({ range: places.range(at), type }));
}

function tokensOf({ service, places }: Session, file: string | undefined, scope: TokenScope): SemanticTokens | null {
  const tokens = file === undefined ? [] : service.semanticTokens(file, scope);
  const builder = new SemanticTokensBuilder();
  for (const { at, type } of tokens) {
    const { line, character } = places.range(at).start;
    builder.push(line, character, at.end - at.start, TOKEN_TYPES.indexOf(type), 0);
  }
  return tokens.length > 0 ? { data: builder.build().data } : null;
}
