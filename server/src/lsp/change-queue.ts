/** Runs changes in their order, checks the result whenever they run out, and tells requests when it is their turn. */
import { setImmediate } from 'node:timers/promises';
import { Emitter, type CancellationToken, type Disposable } from 'vscode-languageserver';

/** Lets messages in and out: `now`, or when checking has gone on for a while. */
export type GiveWay = (now?: boolean) => Promise<void>;

export interface Checker {
  /** Awaits `giveWay` between its steps, and may give up when another change comes. */
  check(giveWay: GiveWay): Promise<void>;
  /** Every change has been taken in and checked. */
  conclude(): void;
  logFailure(message: string, error: unknown): void;
}

/** How long checking goes on before it looks for messages. */
const SLICE_MILLISECONDS = 2;
/** The connection takes a turn of the event loop each to read a message, to decode it and to hand it over. */
const TURNS_OF_A_MESSAGE = 4;

export class ChangeQueue {
  private pending: Promise<void> = Promise.resolve();
  private isSettling = false;
  private readonly answering = new Set<Promise<unknown>>();
  private sliceEnd = 0;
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

  /** Checking stands still until this request has its answer. */
  async ahead<Result>(answer: Promise<Result>): Promise<Result> {
    this.answering.add(answer);
    try {
      return await answer;
    } finally {
      this.answering.delete(answer);
    }
  }

  /** Ends when the messages that have come are handled, and the answers to them are written. */
  private async idle(): Promise<void> {
    for (let turn = 0; turn < TURNS_OF_A_MESSAGE; turn++) {
      await setImmediate();
      if (this.answering.size === 0) continue;
      await Promise.allSettled(this.answering);
      turn = -1;
    }
    this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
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
        await this.idle();
        if (checked === this.pending)
          await this.checker.check(async (now) => (now || performance.now() > this.sliceEnd ? this.idle() : undefined));
      }
      this.checker.conclude();
    } catch (error) {
      this.checker.logFailure('Checking the routes failed', error);
    } finally {
      this.isSettling = false;
    }
  }
}
