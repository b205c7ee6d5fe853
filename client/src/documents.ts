/** Opens the documents that commands lead to. */
import { Range, Uri, window, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import type { RouteSummary } from '../../server/src/lsp/protocol';

export async function openHandler({ location }: RouteSummary, preserveFocus: boolean = false): Promise<void> {
  const { line, character } = location.range.start;
  const selection = new Range(line, character, line, character);
  await window.showTextDocument(Uri.parse(location.uri), { selection, preserveFocus });
}

/** A file that exists stays as it is. */
export async function openOrCreate(uri: Uri, text: string): Promise<TextDocument> {
  const edit = new WorkspaceEdit();
  if (await isMissing(uri)) edit.createFile(uri, { contents: Buffer.from(text) });
  await workspace.applyEdit(edit);
  return workspace.openTextDocument(uri);
}

export function isMissing(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => false,
    () => true,
  );
}

/** The `routesense.json` at the root of a workspace folder, which is created if there is none. */
export async function openConfiguration(): Promise<void> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) return void window.showInformationMessage('Open a folder first.');
  const folder = folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick();
  if (!folder) return;
  const text = '{\n  // Press Ctrl+Space to see what can be set.\n  "rules": {}\n}\n';
  await window.showTextDocument(await openOrCreate(Uri.joinPath(folder.uri, 'routesense.json'), text));
}
