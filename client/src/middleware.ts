/** The few places where VS Code needs something other than the server's standard answer. */
import { workspace, type TextDocument } from 'vscode';
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
  type LanguageClient,
  type Middleware,
} from 'vscode-languageclient/node';
import { isMissing } from './documents';
import { ruleLink } from './rule-pages';

export const CODE_LENS_SETTING = 'routesense.codeLens.enabled';

/** What the language client throws when the server has nothing to rename at a place. */
const NOTHING_TO_RENAME = "The element can't be renamed.";

export const middleware: Middleware = {
  provideCodeLenses: (document, token, next) =>
    workspace.getConfiguration(undefined, document).get(CODE_LENS_SETTING) ? next(document, token) : [],

  // The server links to the Markdown file, which VS Code would open as source and at its first line.
  handleDiagnostics(uri, diagnostics, next) {
    for (const diagnostic of diagnostics) {
      const rule = typeof diagnostic.code === 'object' ? diagnostic.code.value : diagnostic.code;
      if (typeof rule === 'string') diagnostic.code = { value: rule, target: ruleLink(rule) };
    }
    next(uri, diagnostics);
  },

  // VS Code would add that sentence to the refusals of the language's own extension.
  async prepareRename(document, position, token, next) {
    try {
      return await next(document, position, token);
    } catch (error) {
      if (error instanceof Error && error.message === NOTHING_TO_RENAME) return undefined;
      throw error;
    }
  },
};

/** VS Code keeps documents open whose files are gone, and a server that starts later has not seen them go. */
export async function reportIfGone(client: LanguageClient, { uri, isDirty }: TextDocument): Promise<void> {
  if (isDirty || !(await isMissing(uri)) || !client.isRunning()) return;
  const changes: FileEvent[] = [{ uri: uri.toString(), type: FileChangeType.Deleted }];
  await client.sendNotification(DidChangeWatchedFilesNotification.type, { changes });
}
