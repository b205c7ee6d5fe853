/** Converts between the server's spans and the protocol's positions. Both count UTF-16 code units. */
import type * as lsp from 'vscode-languageserver';
import type { Lines } from '../text/lines';
import type { Edit, Position, Span } from '../text/span';
import type { Uris } from './uris';

export class Places {
  constructor(
    private readonly uris: Uris,
    private readonly linesOf: (path: string) => Lines,
  ) {}

  /** Nothing for a document that is not a file. */
  position({ textDocument, position }: lsp.TextDocumentPositionParams): Position | undefined {
    const file = this.uris.pathOf(textDocument.uri);
    return file === undefined ? undefined : { file, offset: this.offset(file, position) };
  }

  span({ uri }: lsp.TextDocumentIdentifier, { start, end }: lsp.Range): Span | undefined {
    const file = this.uris.pathOf(uri);
    return file === undefined ? undefined : { file, start: this.offset(file, start), end: this.offset(file, end) };
  }

  uri(path: string): string {
    return this.uris.uriOf(path);
  }

  range({ file, start, end }: Span): lsp.Range {
    const lines = this.linesOf(file);
    const at = (offset: number): lsp.Position => {
      const { line, column } = lines.positionAt(offset);
      return { line, character: column };
    };
    return { start: at(start), end: at(end) };
  }

  location(span: Span): lsp.Location {
    return { uri: this.uri(span.file), range: this.range(span) };
  }

  textEdit({ at, text }: Edit): lsp.TextEdit {
    return { range: this.range(at), newText: text };
  }

  private offset(file: string, { line, character }: lsp.Position): number {
    return this.linesOf(file).offsetAt({ line, column: character });
  }
}
