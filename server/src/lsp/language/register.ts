/** Registers the standard language requests. */
import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from '../session';

export function registerLanguage(session: Session): ServerCapabilities {
  const { connection, places } = session;
  connection.onHover(
    session.answer((params) => {
      const position = places.position(params);
      const hover = position && session.service.hover(position);
      return hover ? { range: places.range(hover.at), contents: { kind: 'markdown', value: hover.markdown } } : null;
    }),
  );
  return { hoverProvider: true };
}
