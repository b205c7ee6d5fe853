/** Shows a rule's section of docs/rules.md, from the copy that is installed with the extension. */
import { commands, Range, Uri, window, workspace } from 'vscode';

export function ruleLink(rule: string): Uri {
  return Uri.from({ scheme: 'command', path: 'routesense.showRule', query: JSON.stringify([rule]) });
}

export async function showRule(extension: Uri, rule: string = ''): Promise<void> {
  const page = Uri.joinPath(extension, 'docs', 'rules.md');
  try {
    await commands.executeCommand('markdown.showPreviewToSide', page.with({ fragment: rule }));
  } catch {
    // The built-in Markdown extension is turned off.
    const document = await workspace.openTextDocument(page);
    const lines = document.getText().split('\n');
    const line = Math.max(
      lines.findIndex((text) => text.replace(/^#+ |`/g, '').trim() === rule),
      0,
    );
    await window.showTextDocument(document, { selection: new Range(line, 0, line, 0) });
  }
}
