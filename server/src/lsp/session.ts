/** One client's workspace: it takes in changes in their order, and lets no request see them half done. */
import { setImmediate } from 'node:timers/promises';
import {
  Emitter,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import { Service } from '../service';
import { isWithin } from '../text/paths';
import { messageOf } from '../text/prose';
import type { Host } from '../workspace/host';
import { narrowedTo, scopeOf } from './lone-files';
import { Places } from './places';
import { beginIndexing } from './progress';
import { Uris } from './uris';
import { fewerPaths } from './watching';

export class Session {
  readonly uris = new Uris();
  readonly places = new Places(this.uris, (path) => this.service.lines(path));
  private readonly settled = new Emitter<void>();
  /** Fires when a run of changes has been taken in and every application is checked. */
  readonly onSettled = this.settled.event;
  private readonly indexing = new Emitter<void>();
  /** Fires when the folders are about to be read afresh. */
  readonly onIndexing = this.indexing.event;
  /** A new one takes its place when the folders change. */
  service: Service;
  folders: readonly string[] = [];
  /** The folders or, without any, the projects of the files that have been opened. */
  private scopes: readonly string[] = [];
  private readonly openTexts = new Map<string, string>();
  private readonly changedOnDisk = new Set<string>();
  private pending: Promise<void> = Promise.resolve();
  private isSettling = false;

  constructor(
    readonly connection: Connection,
    readonly client: ClientCapabilities,
    private readonly host: Host,
  ) {
    this.service = this.newService();
  }

  /** Wraps a request's handler: it runs on a whole, current index, unless it is cancelled first. Failures are logged. */
  answer<Params, Result>(
    handler: (params: Params) => Result | Promise<Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result> {
    return async (params, token) => {
      await Promise.race([this.caughtUp(), new Promise((resolve) => token.onCancellationRequested(resolve))]);
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
      try {
        return await handler(params);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        this.logFailure('A request failed', error);
        throw new ResponseError(ErrorCodes.InternalError, `RouteSense failed: ${messageOf(error)}`);
      }
    };
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.index(folders.length > 0 ? folders : [...this.openTexts.keys()].map((path) => scopeOf(this.host, path)));
  }

  setText(path: string, text: string): void {
    this.openTexts.set(path, text);
    if (this.folders.length === 0 && !this.scopes.some((scope) => isWithin(scope, path))) this.setFolders([]);
    this.enqueue(() => this.service.setText(path, text));
  }

  forgetText(path: string): void {
    this.openTexts.delete(path);
    this.enqueue(() => this.service.forgetText(path));
  }

  /** What comes in while the disk is being read is read in one go afterwards. */
  refresh(paths: readonly string[]): void {
    for (const path of paths) this.changedOnDisk.add(path);
    this.enqueue(async () => {
      const changed = fewerPaths([...this.changedOnDisk], this.scopes);
      this.changedOnDisk.clear();
      if (changed.length > 0) await this.service.refresh(changed);
    });
  }

  logFailure(message: string, error: unknown): void {
    this.connection.console.error(`${message}\n${(error instanceof Error && error.stack) || messageOf(error)}`);
  }

  private index(scopes: readonly string[]): void {
    this.scopes = scopes;
    this.enqueue(async () => {
      this.indexing.fire();
      const progress = beginIndexing(this.connection);
      try {
        this.service = this.newService();
        await Promise.all([...this.openTexts].map(([path, text]) => this.service.setText(path, text)));
        await this.service.load(progress.report);
        await this.service.settle();
        progress.end(this.service.applications());
      } catch (error) {
        progress.end([]);
        throw error;
      }
    });
  }

  private newService(): Service {
    return new Service({
      ...(this.folders.length > 0 ? { host: this.host, roots: this.folders } : narrowedTo(this.host, this.scopes)),
      onFailure: (message, error) => this.logFailure(message, error),
    });
  }

  private enqueue(change: () => void | Promise<void>): void {
    this.pending = this.pending.then(change).catch((error) => this.logFailure('Taking in a change failed', error));
    if (!this.isSettling) void this.settle();
  }

  private async caughtUp(): Promise<void> {
    for (let awaited; awaited !== this.pending;) await (awaited = this.pending);
  }

  /** No timer: checking starts at once, and starts over when the next keystroke overtakes it. */
  private async settle(): Promise<void> {
    this.isSettling = true;
    try {
      for (let checked; checked !== this.pending;) {
        await (checked = this.pending);
        // The connection hands over one message a turn, so edits that are already waiting get in first.
        await setImmediate();
        if (checked === this.pending) await this.service.settle();
      }
      this.settled.fire();
    } catch (error) {
      this.logFailure('Checking the routes failed', error);
    } finally {
      this.isSettling = false;
    }
  }
}
