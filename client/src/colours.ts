/** Colours the templates in constants, which no grammar can know. Decorations lie on top of any extension's tokens. */
import { Disposable, languages, ThemeColor, window, type TextEditor } from 'vscode';
import type { TemplatePart } from '../../server/src/lsp/protocol';
import { toRange } from './documents';
import { DOCUMENTS, type Server } from './server';

const COLOURS: Readonly<Record<TemplatePart['type'], string>> = {
  parameter: 'routesense.parameterForeground',
  function: 'routesense.constraintForeground',
  keyword: 'routesense.punctuationForeground',
  number: 'routesense.argumentForeground',
  regexp: 'routesense.regexForeground',
  macro: 'routesense.punctuationForeground',
};

export function colourConstants(server: Server): Disposable {
  const styles = Object.entries(COLOURS).map(
    ([type, id]) => [type, window.createTextEditorDecorationType({ color: new ThemeColor(id) })] as const,
  );
  const colour = async (editor: TextEditor): Promise<void> => {
    const { uri, version } = editor.document;
    const textDocument = { uri: uri.toString() };
    const parts = await server.ask('routesense/constantParts', { textDocument }).catch(() => []);
    if (editor.document.version !== version) return;
    for (const [type, style] of styles)
      editor.setDecorations(
        style,
        parts.filter((part) => part.type === type).map(({ range }) => toRange(range)),
      );
  };
  const update = (): void => {
    if (server.state.kind !== 'running' || server.state.isIndexing) return;
    for (const editor of window.visibleTextEditors)
      if (languages.match(DOCUMENTS, editor.document) > 0) void colour(editor);
  };
  return Disposable.from(
    server.onDidChange(update),
    window.onDidChangeVisibleTextEditors(update),
    ...styles.map(([, style]) => style),
  );
}
