/** One client's workspace: it takes in changes in their order, and lets no request see them half done. */
import {
  Emitter,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import type { Diagnostic } from '../rules/rule';
import { Service } from '../service';
import { isWithin } from '../text/paths';
import { messageOf } from '../text/prose';
import type { Host } from '../workspace/host';
import { ChangeQueue, type GiveWay } from './change-queue';
import { narrowedTo, scopeOf } from './lone-files';
import { OpenDocuments } from './open-documents';
import { Places } from './places';
import { beginIndexing, type Indexing } from './progress';
import { listedPath } from './spelling';
import { Uris } from './uris';
import { fewerPaths } from './watching';

/** How long a request that holds up typing waits for the workspace to be read. */
const PATIENCE_MILLISECONDS = 1000;

export interface Checked {
  /** Present when this file alone was checked. */
  readonly path?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export class Session {
  readonly uris = new Uris((path) => listedPath(this.host, this.folders, path));
  readonly places = new Places(this.uris, (path) => this.service.lines(path));
  /** Of the open documents, by path. */
  readonly versions = new Map<string, number>();
  private readonly checked = new Emitter<Checked>();
  /** Fires for each edited file, and then for the whole workspace. */
  readonly onChecked = this.checked.event;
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
  private readonly documents: OpenDocuments;
  private progress: Indexing | undefined;
  /** Until the folders have been read, an answer may lack routes. */
  isReading = false;
  isShutDown = false;
  /** Opened or edited, and not checked since; the latest last. */
  private readonly edited = new Set<string>();
  private readonly changedOnDisk = new Set<string>();
  private readonly changes = new ChangeQueue({
    check: (giveWay) => this.check(giveWay),
    conclude: () => this.conclude(),
    logFailure: (message, error) => this.logFailure(message, error),
  });

  constructor(
    readonly connection: Connection,
    readonly client: ClientCapabilities,
    private readonly host: Host,
  ) {
    this.documents = new OpenDocuments(host);
    this.service = this.newService();
  }

  /**
   * Wraps a request's handler: it runs on a whole, current index, unless it is cancelled first. Failures are logged.
   * An editor waits for all its servers before it shows a hover or a list, so those requests wait only `briefly` for a
   * large workspace to be read, and then run on the files read so far.
   */
  answer<Params, Result>(
    handler: (params: Params) => Result | Promise<Result>,
    waits: 'fully' | 'briefly' = 'fully',
  ): (params: Params, token: CancellationToken) => Promise<Result> {
    const run = async (params: Params, token: CancellationToken): Promise<Result> => {
      if (this.isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
      await this.changes.turn(token, waits === 'briefly' ? PATIENCE_MILLISECONDS : Infinity);
      if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
      try {
        return await handler(params);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        this.logFailure('A request failed', error);
        throw new ResponseError(ErrorCodes.InternalError, `RouteSense failed: ${messageOf(error)}`);
      }
    };
    return (params, token) => this.changes.ahead(run(params, token));
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.index(folders.length > 0 ? folders : this.documents.texts().map(([path]) => scopeOf(this.host, path)));
  }

  setText(path: string, text: string, version: number): void {
    this.versions.set(path, version);
    this.edited.delete(path);
    this.edited.add(path);
    this.documents.set(path, text);
    if (this.folders.length === 0 && !this.scopes.some((scope) => isWithin(scope, path))) this.setFolders([]);
    this.applyText(path, text);
  }

  forgetText(path: string): void {
    this.versions.delete(path);
    this.edited.delete(path);
    this.documents.delete(path);
    this.applyText(path, undefined);
  }

  /** What comes in while the disk is being read is read in one go afterwards. */
  refresh(paths: readonly string[]): void {
    for (const path of paths) this.changedOnDisk.add(path);
    this.changes.add(async () => {
      const changed = fewerPaths([...this.changedOnDisk], this.scopes);
      this.changedOnDisk.clear();
      for (const [path, text] of this.documents.review(changed)) this.applyText(path, text);
      if (changed.length > 0) await this.service.refresh(changed);
    });
  }

  logFailure(message: string, error: unknown): void {
    this.connection.console.error(`${message}\n${(error instanceof Error && error.stack) || messageOf(error)}`);
  }

  /** At once, and not in its turn, so that a request during a long read sees the text that it speaks of. */
  private applyText(path: string, text: string | undefined): void {
    const apply = async (): Promise<void> =>
      text === undefined ? this.service.forgetText(path) : this.service.setText(path, text);
    const applied = apply().catch((error) => this.logFailure('Taking in an edit failed', error));
    this.changes.add(() => applied);
  }

  private index(scopes: readonly string[]): void {
    this.scopes = scopes;
    this.changes.add(async () => {
      this.indexing.fire();
      const progress = (this.progress ??= beginIndexing(this.connection));
      this.service = this.newService();
      this.isReading = true;
      try {
        await Promise.all(this.documents.texts().map(([path, text]) => this.service.setText(path, text)));
        await this.service.load((files) => {
          progress.report(files);
          this.changes.pause();
        });
      } finally {
        this.isReading = false;
      }
    });
  }

  private newService(): Service {
    return new Service({
      ...(this.folders.length > 0 ? { host: this.host, roots: this.folders } : narrowedTo(this.host, this.scopes)),
      onFailure: (message, error) => this.logFailure(message, error),
    });
  }

  /** The edited files come first. It stops at a change, since the queue then starts it again. */
  private async check(giveWay: GiveWay): Promise<void> {
    const { service } = this;
    for (const path of [...[...this.edited].reverse(), undefined]) {
      const findings = await service.check(giveWay, path);
      if (!findings || service !== this.service || this.isShutDown) return;
      if (path !== undefined) this.edited.delete(path);
      this.checked.fire({ path, diagnostics: [...findings, ...service.gapHints(path)] });
      await giveWay(true);
    }
  }

  private conclude(): void {
    if (this.isShutDown) return;
    this.progress?.end(this.service.applications());
    this.progress = undefined;
    this.settled.fire();
  }
}
