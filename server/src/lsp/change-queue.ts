/** Runs changes in their order, checks the result whenever they run out, and tells requests when it is their turn. */
import { setImmediate } from 'node:timers/promises';
import { Emitter, type CancellationToken, type Disposable } from 'vscode-languageserver';

export interface Checker {
  /** May give up when another change comes. */
  check(): Promise<void>;
  /** Every change has been taken in and checked. */
  conclude(): void;
  logFailure(message: string, error: unknown): void;
}

export class ChangeQueue {
  private pending: Promise<void> = Promise.resolve();
  private isSettling = false;
  private readonly paused = new Emitter<void>();

  constructor(private readonly checker: Checker) {}

  add(change: () => void | Promise<void>): void {
    this.pending = this.pending
      .then(change)
      .catch((error) => this.checker.logFailure('Taking in a change failed', error));
    if (!this.isSettling) void this.settle();
  }

  /** A long change calls this between its slices, to let in the requests that have waited enough. */
  pause(): void {
    this.paused.fire();
  }

  /** Ends when no change is left, at the first pause after `patience` milliseconds, or on cancellation. */
  async turn(token: CancellationToken, patience: number): Promise<void> {
    const end = performance.now() + patience;
    const listeners: Disposable[] = [];
    await new Promise<unknown>((resolve) => {
      listeners.push(token.onCancellationRequested(resolve));
      listeners.push(this.paused.event(() => performance.now() > end && resolve(undefined)));
      void this.caughtUp().then(resolve);
    });
    for (const listener of listeners) listener.dispose();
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
        if (checked === this.pending) await this.checker.check();
      }
      this.checker.conclude();
    } catch (error) {
      this.checker.logFailure('Checking the routes failed', error);
    } finally {
      this.isSettling = false;
    }
  }
}
