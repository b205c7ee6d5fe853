/** The few places where VS Code needs something other than the server's standard answer. */
import { workspace } from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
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
