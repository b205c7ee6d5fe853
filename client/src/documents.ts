/** Opens the documents that commands lead to. */
import { commands, Location, Range, Uri, window, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import type * as lsp from 'vscode-languageclient';

export async function openAt({ uri, range: { start } }: lsp.Location, preserveFocus: boolean = false): Promise<void> {
  await window.showTextDocument(Uri.parse(uri), { selection: toRange({ start, end: start }), preserveFocus });
}

/** The command of the lens that counts them. */
export async function showCallers(uri: string, start: lsp.Position, callers: readonly lsp.Location[]): Promise<void> {
  const locations = callers.map((each) => new Location(Uri.parse(each.uri), toRange(each.range)));
  const { start: position } = toRange({ start, end: start });
  await commands.executeCommand('editor.action.showReferences', Uri.parse(uri), position, locations);
}

export function toRange({ start, end }: lsp.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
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
