/** The built language server in a process of its own, driven as an editor drives it. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type Range,
} from 'vscode-languageserver/node';
import { COMMAND } from './timing';

export interface Memory {
  /** The most that the process has had resident. */
  readonly peakBytes: number;
  /** The heap after a full collection. */
  readonly liveBytes: number;
}

export class Server {
  private readonly process: ChildProcess;
  private readonly connection: MessageConnection;
  private version = 0;

  constructor(readonly uri: string) {
    const probe = new URL('memory-probe.mjs', import.meta.url).href;
    this.process = spawn(process.execPath, ['--expose-gc', '--import', probe, COMMAND, 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    });
    const { stdout, stdin } = this.process;
    if (!stdout || !stdin) throw new Error('The language server did not start.');
    this.connection = createMessageConnection(stdout, stdin);
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  async open(folder: string, text: string): Promise<void> {
    await this.request('initialize', { processId: process.pid, rootUri: pathToFileURL(folder).href, capabilities: {} });
    await this.connection.sendNotification('initialized', {});
    const languageId = this.uri.endsWith('.cs') ? 'csharp' : 'typescript';
    await this.checked('textDocument/didOpen', {
      textDocument: { uri: this.uri, languageId, version: ++this.version, text },
    });
  }

  /** Gives the diagnostics of the edited text. */
  edit(range: Range, text: string): Promise<PublishDiagnosticsParams> {
    return this.checked('textDocument/didChange', this.change(range, text));
  }

  /** Waits for no answer. */
  type(range: Range, text: string): Promise<void> {
    return this.connection.sendNotification('textDocument/didChange', this.change(range, text));
  }

  request(method: string, params: object): Promise<unknown> {
    return this.connection.sendRequest(method, params);
  }

  async memory(): Promise<Memory> {
    this.process.send('report');
    const [memory] = (await once(this.process, 'message')) as [Memory];
    return memory;
  }

  stop(): void {
    this.connection.dispose();
    this.process.kill();
  }

  private change(range: Range, text: string): object {
    return { textDocument: { uri: this.uri, version: ++this.version }, contentChanges: [{ range, text }] };
  }

  private checked(method: string, params: object): Promise<PublishDiagnosticsParams> {
    return new Promise((resolve, reject) => {
      this.connection.onNotification('textDocument/publishDiagnostics', (published: PublishDiagnosticsParams) => {
        if (published.uri === this.uri && published.version === this.version) resolve(published);
      });
      this.connection.sendNotification(method, params).catch(reject);
    });
  }
}
