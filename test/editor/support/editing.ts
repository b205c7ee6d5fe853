/** Documents and commands, through the extension API. Places are given as text with a `¦`. */
import { ok } from 'node:assert';
import { dirname, join } from 'node:path';
import * as vscode from 'vscode';
import { page } from './screen';
import { eventually } from './waiting';

export const command = vscode.commands.executeCommand;

/** Names start with a workspace folder's: `shop-api/Program.cs`. */
export function uriOf(name: string) {
  return vscode.Uri.file(join(dirname(vscode.workspace.workspaceFolders![0]!.uri.fsPath), name));
}

export function positionOf(document: vscode.TextDocument, marked: string) {
  const start = document.getText().indexOf(marked.replace('¦', ''));
  ok(start >= 0, `${document.fileName} does not hold ${marked}`);
  return document.positionAt(start + Math.max(marked.indexOf('¦'), 0));
}

/** Shows the file with the cursor at the mark, ready for keys. */
export async function open(name: string, marked = '') {
  const document = await vscode.workspace.openTextDocument(uriOf(name));
  const position = positionOf(document, marked);
  const editor = await vscode.window.showTextDocument(document, { selection: new vscode.Range(position, position) });
  await page.locator('.editor-instance .monaco-editor.focused').waitFor();
  return { editor, document, position, uri: document.uri };
}

/** Replaces some text, unsaved, and leaves the cursor at the mark in the new text. */
export async function replace(name: string, old: string, marked: string) {
  const { document, position, uri } = await open(name, old);
  const edit = new vscode.WorkspaceEdit();
  const end = document.positionAt(document.offsetAt(position) + old.length);
  edit.replace(uri, new vscode.Range(position, end), marked.replace('¦', ''));
  ok(await vscode.workspace.applyEdit(edit));
  return open(name, marked);
}

/** Such as `unknown-constraint «itn»`. */
export async function squiggles(name: string) {
  const ours = vscode.languages.getDiagnostics(uriOf(name)).filter(({ source }) => source === 'RouteSense');
  if (ours.length === 0) return [];
  const document = await vscode.workspace.openTextDocument(uriOf(name));
  return ours.map(({ code, range }) => `${(code as { value: string }).value} «${document.getText(range)}»`);
}

/** The file's name and the cursor's line, with a `¦` at the cursor. */
export function cursor() {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return '';
  const { line, character } = editor.selection.active;
  const { text } = editor.document.lineAt(line);
  return `${editor.document.uri.path.split('/').at(-1)}: ${`${text.slice(0, character)}¦${text.slice(character)}`.trim()}`;
}

export function setSetting(name: string, value: unknown) {
  return vscode.workspace.getConfiguration().update(name, value, vscode.ConfigurationTarget.Global);
}

/** Closes widgets and editors, and drops what is unsaved. */
export async function tidy() {
  await command('workbench.action.closeQuickOpen');
  await page.keyboard.press('Escape');
  await page.mouse.move(0, 0);
  await eventually(async () => {
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document);
      await command('workbench.action.revertAndCloseActiveEditor');
    }
    ok(vscode.workspace.textDocuments.every(({ isDirty }) => !isDirty));
  });
  await command('workbench.action.closeAllEditors');
}

/** What the output panel shows. */
export function outputText() {
  const shown = vscode.workspace.textDocuments.filter(({ uri }) => uri.scheme === 'output');
  return shown.map((document) => document.getText()).join('');
}
