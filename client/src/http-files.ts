/** Adds a request to a .http file, as an edit that can be undone. */
import { Range, RelativePattern, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { openOrCreate } from './documents';
import { withoutIcons } from './labels';

const NEW_FILE = 'requests.http';

/** It goes to the application's only such file, or to a new one. Of several, the user chooses. The entry fits its text. */
export async function appendToHttpFile(folder: string, entryFor: (text: string) => Promise<string>): Promise<void> {
  const uri = await chooseFile(Uri.parse(folder));
  if (!uri) return;
  const document = await openOrCreate(uri, '');
  const entry = await entryFor(document.getText());
  const text = document.getText();
  const gap = text.trim() === '' || /\n\r?\n$/.test(text) ? '' : text.endsWith('\n') ? '\n' : '\n\n';
  const end = document.positionAt(text.length);
  const edit = new WorkspaceEdit();
  edit.insert(uri, end, gap + entry);
  if (!(await workspace.applyEdit(edit))) throw new Error(`${workspace.asRelativePath(uri)} cannot be changed.`);
  const line = end.line + gap.length + 1;
  await window.showTextDocument(document, { selection: new Range(line, 0, line, 0) });
}

async function chooseFile(folder: Uri): Promise<Uri | undefined> {
  const found = await workspace.findFiles(
    new RelativePattern(folder, '**/*.{http,rest}'),
    '**/{node_modules,bin,obj}/**',
  );
  if (found.length <= 1) return found[0] ?? Uri.joinPath(folder, NEW_FILE);
  const items = found
    .map((uri) => ({ label: withoutIcons(workspace.asRelativePath(uri)), uri }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return (await window.showQuickPick(items, { placeHolder: 'Add the request to which file?' }))?.uri;
}
