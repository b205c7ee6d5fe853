/** Starts the language server. */
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

export async function activate(context: ExtensionContext): Promise<void> {
  const server = {
    module: context.asAbsolutePath('dist/routesense.mjs'),
    args: ['lsp'],
    transport: TransportKind.stdio,
  };
  const client = new LanguageClient('routesense', 'RouteSense', server, {
    documentSelector: [{ scheme: 'file', language: 'csharp' }],
  });
  context.subscriptions.push(client);
  await client.start();
}
