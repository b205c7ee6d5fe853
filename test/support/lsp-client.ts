/** A plain LSP client with few capabilities, for the server in this process or for the bundled one. */
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PassThrough } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { diskHost } from '../../server/src/cli/disk';
import { serve, type ServerOptions } from '../../server/src/lsp/server';
import { Lines } from '../../server/src/text/lines';

export interface ClientOptions extends Partial<ServerOptions> {
  /** Starts `dist/routesense.mjs lsp --stdio`, which must be built. */
  bundled?: boolean;
  capabilities?: lsp.ClientCapabilities;
  /** Replaces fields of `initialize`, given the URI of each name in the temporary folder. */
  initialize?(uri: (name: string) => string): Partial<lsp.InitializeParams>;
}

export const RICH: lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true } },
    definition: { linkSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } }, isPreferredSupport: true },
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, dataSupport: true },
  },
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create'] } },
  window: { showDocument: { support: true } },
};

/** Writes the files to a temporary folder and starts a server there. Both go when the test ends. */
export async function connect(files: Record<string, string>, options: ClientOptions = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'routesense ')));
  const path = (name: string) => join(folder, name);
  const uri = (name: string) => (/^\w+:/.test(name) ? name : pathToFileURL(path(name)).href);
  const write = (name: string, text: string) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);

  const { connection, child } = options.bundled ? bundledServer() : serverInProcess(options);
  const events = new EventEmitter();
  const received: { method: string; params: unknown }[] = [];
  const diagnostics = new Map<string, lsp.PublishDiagnosticsParams>();
  const record = (method: string, params: unknown) => {
    received.push({ method, params });
    const published = params as lsp.PublishDiagnosticsParams;
    if (method === 'textDocument/publishDiagnostics') diagnostics.set(published.uri, published);
    events.emit('message');
    return method === 'workspace/applyEdit' ? { applied: true } : null;
  };
  connection.onNotification(record);
  connection.onRequest(record);
  connection.onUnhandledProgress((params) => record('$/progress', params));
  connection.listen();
  onTestFinished(() => {
    connection.dispose();
    child?.kill();
    rmSync(folder, { recursive: true, force: true });
  });

  const { capabilities } = await connection.sendRequest(lsp.InitializeRequest.type, {
    processId: null,
    rootUri: uri(''),
    capabilities: options.capabilities ?? {},
    ...options.initialize?.(uri),
  });
  await connection.sendNotification('initialized', {});

  const texts = new Map<string, string>();
  let version = 0;
  const until = async (condition: () => unknown) => {
    while (!condition()) await once(events, 'message');
  };
  const diagnosticsOf = (name: string) => diagnostics.get(uri(name))?.diagnostics ?? [];
  return {
    connection,
    child,
    capabilities,
    path,
    uri,
    write,
    /** Waits for the message from the server that makes the condition hold. */
    until,
    /** The parameters of each request or notification with this method that the server has sent. */
    received: <Params>(method: string) =>
      received.flatMap((message) => (message.method === method ? [message.params as Params] : [])),
    request: <Result>(method: string, params: object) => connection.sendRequest<Result>(method, params),
    diagnosticsOf,
    /** Opens the document or replaces its text, and gives the diagnostics of that version. */
    async type(name: string, text = files[name]!) {
      const textDocument = { uri: uri(name), version: ++version };
      await (texts.has(name)
        ? connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
        : connection.sendNotification('textDocument/didOpen', {
            textDocument: { ...textDocument, languageId: name.endsWith('.cs') ? 'csharp' : 'typescript', text },
          }));
      texts.set(name, text);
      await until(() => diagnostics.get(uri(name))?.version === textDocument.version);
      return diagnosticsOf(name);
    },
    close(name: string) {
      texts.delete(name);
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri: uri(name) } });
    },
    /** Reports what the test did on disk. */
    changed: (type: lsp.FileChangeType, ...names: string[]) =>
      connection.sendNotification('workspace/didChangeWatchedFiles', {
        changes: names.map((name) => ({ uri: uri(name), type })),
      }),
    /** The place of `¦` in a piece of the file's text: `at('Program.cs', '{i¦d}')`. */
    at(name: string, marked: string): lsp.TextDocumentPositionParams {
      const text = texts.get(name) ?? files[name]!;
      const start = text.indexOf(marked.replace('¦', ''));
      if (start < 0) throw new Error(`${name} does not hold ${marked}`);
      const { line, column } = new Lines(text).positionAt(start + Math.max(marked.indexOf('¦'), 0));
      return { textDocument: { uri: uri(name) }, position: { line, character: column } };
    },
  };
}

function serverInProcess({ host = diskHost(), rulesPage }: ClientOptions) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  serve(lsp.createConnection(new lsp.StreamMessageReader(up), new lsp.StreamMessageWriter(down)), { host, rulesPage });
  return { connection: lsp.createMessageConnection(down, up), child: undefined };
}

function bundledServer() {
  const bundle = fileURLToPath(new URL('../../dist/routesense.mjs', import.meta.url));
  const child = spawn(process.execPath, [bundle, 'lsp', '--stdio', `--clientProcessId=${process.pid}`], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  return { connection: lsp.createMessageConnection(child.stdout, child.stdin), child };
}
