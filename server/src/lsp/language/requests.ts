/** What the handlers of language requests share. */
import type { CancellationToken, MarkupContent, MarkupKind, TextDocumentPositionParams } from 'vscode-languageserver';
import { withoutMarkup } from '../../features/hover/markdown';
import type { Position } from '../../text/span';
import type { Session } from '../session';

/** A handler for a request about one place. The answer is null where there is nothing to say. */
export function atPosition<Params extends TextDocumentPositionParams, Result>(
  session: Session,
  handler: (position: Position, params: Params) => Result | undefined | Promise<Result | undefined>,
  waits: 'fully' | 'briefly' = 'briefly',
): (params: Params, token: CancellationToken) => Promise<Result | null> {
  return session.answer(async (params: Params) => {
    const position = session.places.position(params);
    return (position && (await handler(position, params))) ?? null;
  }, waits);
}

/** Plain text, unless the client says that it shows Markdown. */
export function markupOf(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
  return !formats?.includes('markdown')
    ? { kind: 'plaintext', value: withoutMarkup(markdown) }
    : { kind: 'markdown', value: markdown };
}
