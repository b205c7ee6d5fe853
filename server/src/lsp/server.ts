/** The language server: its start, its folders and its documents. */
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { version } from '../../../package.json';
import type { Host } from '../workspace/host';
import { Publisher } from './diagnostics';
import { registerLanguage } from './language/register';
import type { InitializationOptions } from './protocol';
import { registerRoutes } from './routes/register';
import { Session } from './session';
import { pathOfUri } from './uris';
import { watchers } from './watching';

export interface ServerOptions {
  readonly host: Host;
  /** The URI of the page that has a section for each rule. */
  readonly rulesPage?: string;
}

/** Serves on standard input and output, and ends the process when the client leaves. */
export function startServer({ host }: Pick<ServerOptions, 'host'>): void {
  // Each edit leaves a route table behind as garbage, and V8 would let the heap grow fourfold before it collects them.
  setFlagsFromString('--heap-growing-percent=30');
  // The page is installed beside the bundle, so the link needs no network and fits this very version.
  const page = new URL('../docs/rules.md', import.meta.url);
  const rulesPage = host.kindOf(fileURLToPath(page)) ? page.href : undefined;
  serve(createConnection(process.stdin, process.stdout), { host, rulesPage });
}

export function serve(connection: Connection, { host, rulesPage }: ServerOptions): void {
  connection.onInitialize((params) => {
    const session = new Session(connection, params.capabilities, host);
    const publisher = new Publisher(session, rulesPage);
    session.onChecked((checked) => publisher.publish(checked));
    connection.onShutdown(() => void (session.isShutDown = true));
    followFolders(session, foldersOf(params));
    followDocuments(session);
    const options = (params.initializationOptions ?? {}) as InitializationOptions;
    registerRoutes(session, options);
    return {
      serverInfo: { name: 'RouteSense', version },
      capabilities: {
        ...registerLanguage(session, options),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.listen();
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [URI.file(rootPath).toString()] : [];
}

function followFolders(session: Session, folders: readonly string[]): void {
  const { connection, client, uris } = session;
  connection.onInitialized(() => {
    session.setFolders(folders.flatMap((uri) => uris.learn(uri) ?? []));
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: watchers() })
        .catch((error) => session.logFailure('The client does not watch files', error));
  });
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
    const gone = removed.map(({ uri }) => pathOfUri(uri));
    const kept = session.folders.filter((root) => !gone.includes(root));
    session.setFolders([...kept, ...added.flatMap(({ uri }) => uris.learn(uri) ?? [])]);
  });
}

function followDocuments(session: Session): void {
  const documents = new TextDocuments(TextDocument);
  const { uris } = session;
  const take = (document: TextDocument): void => {
    const path = uris.open(document.uri);
    if (path !== undefined) session.setText(path, document.getText(), document.version);
  };
  const drop = ({ uri }: TextDocument): void => {
    const path = uris.close(uri);
    if (path !== undefined) session.forgetText(path);
  };
  documents.onDidChangeContent(({ document }) => take(document));
  documents.onDidClose(({ document }) => drop(document));
  session.connection.onDidChangeWatchedFiles(({ changes }) => {
    const changed = changes.flatMap(({ uri }) => uris.changedPath(uri) ?? []);
    for (const document of uris.moved(changed).flatMap((uri) => documents.get(uri) ?? [])) {
      drop(document);
      take(document);
    }
    session.refresh(changed);
  });
  documents.listen(session.connection);
}
