/** The language server's process, from idle to running, and what it last said about itself. */
import { commands, EventEmitter, workspace, type CancellationToken, type LogOutputChannel } from 'vscode';
import {
  CodeLensRequest,
  LanguageClient,
  RevealOutputChannelOn,
  State,
  TransportKind,
} from 'vscode-languageclient/node';
import type { InitializationOptions, Requests, Status, StatusMethod } from '../../server/src/lsp/protocol';
import { batchedReports, reportIfGone } from './file-events';
import { CODE_LENS_SETTING, middleware } from './middleware';

export type ServerState = { readonly kind: 'idle' | 'stopped' } | ({ readonly kind: 'running' } & Status);

/** Every file whose unsaved text can change a route, or that can hold a URL. */
export const DOCUMENTS = [
  ...['csharp', 'typescript', 'typescriptreact', 'javascript', 'javascriptreact'].map((language) => ({ language })),
  { pattern: '**/*.{cshtml,razor,vue,svelte,html,http,rest,csproj,props,targets}' },
  { pattern: '**/{routesense,launchSettings,appsettings,appsettings.*,host,package,tsoa}.json' },
].map((filter) => ({ scheme: 'file', ...filter }));

const STARTING: ServerState = { kind: 'running', isIndexing: true, applications: 0, routes: 0, gaps: 0 };

export class Server {
  state: ServerState = { kind: 'idle' };
  private readonly changed = new EventEmitter<void>();
  /** Fires when the state changes, and after each edit has been checked. */
  readonly onDidChange = this.changed.event;
  private client: LanguageClient | undefined;
  /** Starts and stops wait for each other. */
  private steps: Promise<void> = Promise.resolve();

  constructor(
    private readonly module: string,
    private readonly output: LogOutputChannel,
  ) {}

  /** Does nothing unless it is idle. */
  start(): Promise<void> {
    return this.state.kind === 'idle' ? this.restart() : this.steps;
  }

  restart(): Promise<void> {
    void this.stop();
    this.setState(STARTING);
    void commands.executeCommand('setContext', 'routesense.isAwake', true);
    return this.step(() => (this.client = this.newClient()).start());
  }

  stop(): Promise<void> {
    return this.step(async () => {
      const { client } = this;
      this.client = undefined;
      await client?.dispose();
    });
  }

  /** Wakes an idle server. */
  async ask<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    token?: CancellationToken,
  ): Promise<Requests[Method]['result']> {
    await this.start();
    if (!this.client || this.state.kind === 'stopped')
      throw new Error('The RouteSense server has stopped. Run "RouteSense: Restart Server".');
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  private newClient(): LanguageClient {
    // VS Code takes a file's semantic tokens from one extension only, so colours.ts draws ours.
    const initializationOptions: InitializationOptions = { status: true, semanticTokens: 'none' };
    const client: LanguageClient = new LanguageClient(
      'routesense',
      'RouteSense',
      { module: this.module, args: ['lsp'], transport: TransportKind.stdio },
      {
        documentSelector: DOCUMENTS,
        diagnosticCollectionName: 'routesense',
        outputChannel: this.output,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions,
        middleware: {
          ...middleware,
          didOpen: (document, next) => next(document).then(() => reportIfGone(client, document)),
          workspace: { didChangeWatchedFile: batchedReports(() => client) },
        },
      },
    );
    client.onNotification('routesense/status' satisfies StatusMethod, (status: Status) => {
      if (client === this.client) this.setState({ kind: 'running', ...status });
    });
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client || newState === State.Running) return;
      this.setState(newState === State.Starting ? STARTING : { kind: 'stopped' });
    });
    return client;
  }

  /** The lenses are drawn again when their setting changes. */
  followSettings(): { dispose(): void } {
    return workspace.onDidChangeConfiguration((event) => {
      const lenses = this.client?.getFeature(CodeLensRequest.method);
      for (const document of workspace.textDocuments)
        if (event.affectsConfiguration(CODE_LENS_SETTING, document))
          lenses?.getProvider(document)?.onDidChangeCodeLensEmitter.fire();
    });
  }

  private step(action: () => Promise<void>): Promise<void> {
    return (this.steps = this.steps.then(action).catch((error: unknown) => this.output.error(String(error))));
  }

  private setState(state: ServerState): void {
    this.state = state;
    this.changed.fire();
  }
}
